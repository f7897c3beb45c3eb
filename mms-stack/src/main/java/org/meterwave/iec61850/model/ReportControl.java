package org.meterwave.iec61850.model;

import java.time.Duration;
import java.util.Set;

/**
 * How one instance of a report control block starts out (IEC 61850-7-2, clause 17).
 *
 * @param name with its instance number, if it has one
 * @param reportId empty to use the block's reference
 * @param dataSet the MMS name of a data set of the same logical device, or empty
 */
public record ReportControl(
        String name,
        boolean buffered,
        String reportId,
        String dataSet,
        long configRevision,
        Set<OptionalField> optionalFields,
        Set<Trigger> triggers,
        Duration bufferTime,
        Duration integrityPeriod,
        ReportAccess access) {
    public ReportControl {
        optionalFields = Flags.copyOf(optionalFields);
        triggers = Flags.copyOf(triggers);
    }

    /** A block with {@link ReportAccess#OPEN}. */
    public ReportControl(
            String name,
            boolean buffered,
            String reportId,
            String dataSet,
            long configRevision,
            Set<OptionalField> optionalFields,
            Set<Trigger> triggers,
            Duration bufferTime,
            Duration integrityPeriod) {
        this(
                name,
                buffered,
                reportId,
                dataSet,
                configRevision,
                optionalFields,
                triggers,
                bufferTime,
                integrityPeriod,
                ReportAccess.OPEN);
    }
}
