package org.meterwave.iec61850.model;

import java.time.Duration;

/**
 * How a logical device's setting groups start out (IEC 61850-7-2, clause 16).
 *
 * @param groups how many there are, 1 to 255
 * @param activeGroup counted from 1
 * @param reservation how long a client may keep a group for editing without writing; zero for as long as it likes
 */
public record SettingControl(int groups, int activeGroup, Duration reservation) {
    /** The control block's MMS name. Internal. */
    public static final String ITEM = "LLN0$SP$SGCB";

    public SettingControl {
        if (groups < 1 || groups > 255 || activeGroup < 1 || activeGroup > groups) {
            throw new IllegalArgumentException("there can be 1 to 255 setting groups, and the active one is among them;"
                    + " not group " + activeGroup + " of " + groups);
        }
    }
}
