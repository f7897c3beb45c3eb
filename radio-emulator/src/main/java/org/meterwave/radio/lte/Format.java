package org.meterwave.radio.lte;

/**
 * The shape of one transport block.
 *
 * @param blocks the resource blocks that it takes
 * @param bytes what it carries, with headers
 * @param marginDb the SINR above the threshold of its MCS
 */
record Format(int blocks, int bytes, double marginDb) {}
