package org.meterwave.iec61850.client;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import org.meterwave.iec61850.model.OptionalField;
import org.meterwave.iec61850.model.Trigger;
import org.meterwave.mms.data.Data;

/**
 * What a subscription writes to its control block. All else stays as the server has it. A buffered block drops its
 * entries when its report ID, data set, triggers, buffer time or integrity period is given a new value.
 */
public final class ReportSettings {
    /** The EntryID that asks for every entry in the buffer. */
    public static final Data.OctetString FROM_OLDEST = new Data.OctetString(new byte[8]);

    private static final ReportSettings UNCHANGED = new ReportSettings(new EnumMap<>(Field.class));

    /** The order is that of writing: reserve, configure, choose the entry, enable, interrogate. */
    enum Field {
        RESERVED("Resv"),
        RESERVATION_TIME("ResvTms"),
        REPORT_ID("RptID"),
        DATA_SET("DatSet"),
        OPTIONAL_FIELDS("OptFlds"),
        BUFFER_TIME("BufTm"),
        TRIGGERS("TrgOps"),
        INTEGRITY_PERIOD("IntgPd"),
        PURGE("PurgeBuf"),
        ENTRY_ID("EntryID"),
        ENABLED("RptEna"),
        INTERROGATION("GI");

        final String mmsName;

        Field(String mmsName) {
            this.mmsName = mmsName;
        }
    }

    private final EnumMap<Field, Data> fields;

    private ReportSettings(EnumMap<Field, Data> fields) {
        this.fields = fields;
    }

    /** Only enables the block. */
    public static ReportSettings unchanged() {
        return UNCHANGED;
    }

    /** The {@code RptID} by which each report names its source. */
    public ReportSettings withReportId(String reportId) {
        return with(Field.REPORT_ID, new Data.VisibleString(reportId));
    }

    /** The data set {@code LD/LN.name} or {@code @name}. */
    public ReportSettings withDataSet(String dataSet) {
        return with(Field.DATA_SET, new Data.VisibleString(Caller.name(dataSet).toString()));
    }

    /** The {@code OptFlds}: what each report carries besides its values. */
    public ReportSettings withOptionalFields(Set<OptionalField> optionalFields) {
        return with(Field.OPTIONAL_FIELDS, OptionalField.encode(optionalFields));
    }

    /** The {@code TrgOps}: what causes a report. They replace those that the block had. */
    public ReportSettings withTriggers(Set<Trigger> triggers) {
        return with(Field.TRIGGERS, Trigger.encode(triggers));
    }

    /** How long the server gathers events into one report. */
    public ReportSettings withBufferTime(Duration time) {
        return with(Field.BUFFER_TIME, new Data.Unsigned(time.toMillis()));
    }

    /** How often the server reports every member, if the triggers include {@link Trigger#INTEGRITY}. */
    public ReportSettings withIntegrityPeriod(Duration period) {
        return with(Field.INTEGRITY_PERIOD, new Data.Unsigned(period.toMillis()));
    }

    /**
     * How long a buffered block is kept for this client after the link is lost. Edition 2.1 servers demand it: without
     * it, a subscription to one takes two more round trips, and reserves for a second.
     */
    public ReportSettings withReservation(Duration time) {
        return with(Field.RESERVATION_TIME, new Data.Int(time.toSeconds()));
    }

    /** Drops what a buffered block holds. */
    public ReportSettings withPurge() {
        return with(Field.PURGE, Data.Bool.TRUE);
    }

    /** Has a buffered block go on after the last entry that the client has, or {@link #FROM_OLDEST}. */
    public ReportSettings resumingAfter(Data.OctetString entryId) {
        return with(Field.ENTRY_ID, entryId);
    }

    /** Asks for a report of every member, if the triggers include {@link Trigger#GENERAL_INTERROGATION}. */
    public ReportSettings withInterrogation() {
        return with(Field.INTERROGATION, Data.Bool.TRUE);
    }

    ReportSettings with(Field field, Data value) {
        EnumMap<Field, Data> more = new EnumMap<>(fields);
        more.put(field, value);
        return new ReportSettings(more);
    }

    Map<Field, Data> fields() {
        return fields;
    }
}
