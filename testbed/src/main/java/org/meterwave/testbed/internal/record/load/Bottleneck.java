package org.meterwave.testbed.internal.record.load;

/**
 * The resource that held the run back.
 *
 * @param cell the cell in which it ran out for longest
 * @param resource its name, such as {@code PDCCH}
 * @param purpose what it is for
 * @param key the scenario key that gives more of it
 * @param saturatedSeconds for how long at least 90 % of it was in use
 */
public record Bottleneck(String cell, String resource, String purpose, String key, double saturatedSeconds) {}
