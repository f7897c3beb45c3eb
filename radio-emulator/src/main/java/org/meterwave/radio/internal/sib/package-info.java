/**
 * Reads a cell's decoded system information blocks (SIB, TS 36.331), as tools print them, into values for a radio's
 * keys. Start at {@link org.meterwave.radio.internal.sib.SystemInformation}. Internal: not part of the library's API.
 */
@NullMarked
package org.meterwave.radio.internal.sib;

import org.jspecify.annotations.NullMarked;
