package org.meterwave.radio.ltem;

/** The subframes from {@code start} until just before {@code end}. */
record Span(long start, long end) {}
