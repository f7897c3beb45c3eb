/**
 * Synthetic traffic, which shares a cell with real connections and runs on any technology. Internal: not part of the
 * library's API.
 */
@NullMarked
package org.meterwave.radio.traffic;

import org.jspecify.annotations.NullMarked;
