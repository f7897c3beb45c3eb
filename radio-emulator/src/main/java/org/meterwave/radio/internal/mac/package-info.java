/** What the link layers of several technologies do alike. Internal: not part of the library's API. */
@NullMarked
package org.meterwave.radio.internal.mac;

import org.jspecify.annotations.NullMarked;
