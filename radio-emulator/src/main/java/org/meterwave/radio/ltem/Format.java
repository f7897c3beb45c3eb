package org.meterwave.radio.ltem;

/**
 * The coding of one transport block or control message.
 *
 * @param bytes the size of a transport block
 * @param blocks the resource blocks that it takes in each subframe
 * @param repetitions the subframes that it takes
 * @param requiredSinrDb at which a tenth of them are lost, with all repetitions added up
 */
record Format(int bytes, int blocks, int repetitions, double requiredSinrDb) {}
