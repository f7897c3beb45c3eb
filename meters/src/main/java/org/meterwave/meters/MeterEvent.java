package org.meterwave.meters;

/** What a meter can report besides losing and regaining power. */
public enum MeterEvent {
    /** The cover was opened, which may be tampering. */
    COVER_OPENED(1),
    /** A strong magnetic field was detected, which may be tampering. */
    MAGNETIC_FIELD(2),
    /** The voltage fell below its normal range. */
    VOLTAGE_SAG(3),
    /** The voltage rose above its normal range. */
    VOLTAGE_SWELL(4),
    /** The meter's clock was set. */
    CLOCK_ADJUSTED(5),
    /** The load was above its limit, so the service switch opened. The meter raises this itself. */
    LOAD_LIMIT_EXCEEDED(6),
    /** A verified firmware image was activated. The meter raises this itself. */
    FIRMWARE_ACTIVATED(7),
    /** A firmware image failed verification. The meter raises this itself. */
    FIRMWARE_REJECTED(8);

    private final int code;

    MeterEvent(int code) {
        this.code = code;
    }

    /** The value of {@code EvtGGIO1.IntIn1}. */
    public int code() {
        return code;
    }
}
