package org.meterwave.testbed.internal.input.time;

/** Which number of a date such as 03/04/2026 is the day. */
public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST
}
