package org.meterwave.mdms.profile;

/** What validation makes of one logged value of a register. */
public enum Finding {
    VALID,
    /** The meter itself doubts it. */
    BAD_QUALITY,
    /** It is below the last valid value, by more than export explains. */
    BACKWARDS,
    /** It is further above the last valid value than the connection can carry. */
    SPIKE,
    /** Its date is far after that of the last valid value, or not after it although the register has gone on. */
    DATE_JUMP,
    /** It does not follow from the last valid value, but the register has kept to its new level. It is accepted. */
    RESET
}
