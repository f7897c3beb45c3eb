/**
 * The distribution grid: which meters hang on which transformer, feeder and substation. Internal: not part of the
 * library's API.
 */
@NullMarked
package org.meterwave.meters.grid;

import org.jspecify.annotations.NullMarked;
