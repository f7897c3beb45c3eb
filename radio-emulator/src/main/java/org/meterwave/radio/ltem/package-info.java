/**
 * An LTE-M cell: devices of category M1 in half duplex (3GPP Releases 13 and 14), on narrowbands within an LTE
 * carrier. Times inside it are subframes of one millisecond, counted from the start of the run; a span's end is the
 * first subframe after it. Coverage levels count from 0.
 */
@NullMarked
package org.meterwave.radio.ltem;

import org.jspecify.annotations.NullMarked;
