package org.meterwave.testbed.internal.output;

/**
 * The command that would repeat a run.
 *
 * @param options what follows the scenario and the seed, as a shell reads it, with a space in front
 */
public record Repetition(String command, String options) {}
