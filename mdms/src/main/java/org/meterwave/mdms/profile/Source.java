package org.meterwave.mdms.profile;

/** Where a value of the load profile comes from. */
public enum Source {
    /** The meter's log. */
    MEASURED,
    /** The meter's log, while its clock was days off. The date is counted on from the last value before that. */
    REDATED,
    /** A straight line between the measured values on either side. */
    INTERPOLATED,
    /** The recent load, carried on from the last measured value. */
    EXTRAPOLATED
}
