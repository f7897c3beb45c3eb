package org.meterwave.radio.cell;

import java.util.Locale;

/** Why a packet did not arrive. */
public enum DropCause {
    /** The link budget does not close. */
    OUT_OF_COVERAGE,
    /** The device had no power. */
    NO_POWER,
    /** The cell was off the air. */
    CELL_DOWN,
    /** The device did not answer paging in time, or sleeps. */
    PAGING_FAILED,
    /** Access barring kept the device out. */
    ACCESS_BARRED,
    /** Random access used up its attempts. */
    RANDOM_ACCESS_FAILED,
    /** Connection set-up timed out after random access. */
    SIGNALLING_FAILED,
    /** The queue had no room. */
    QUEUE_FULL,
    /** It waited longer than the link layer allows. */
    EXPIRED,
    /** Block errors used up the link layer's retries. */
    RETRIES_EXHAUSTED,
    /** The carrier's firewall had forgotten its flow. */
    IDLE_TIMEOUT;

    /** The name in results, such as {@code queue-full}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
