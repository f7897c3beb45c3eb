/**
 * The procedures that all 3GPP cells share: connection states, attach, random access, paging with power saving, and
 * barring. They decide what a device does next and when it gives up. A radio states their numbers in {@link
 * org.meterwave.radio.internal.threegpp.Procedures}, and carries their messages over its own channels as a {@link
 * org.meterwave.radio.internal.threegpp.Modem}. Internal: not part of the library's API.
 */
@NullMarked
package org.meterwave.radio.internal.threegpp;

import org.jspecify.annotations.NullMarked;
