package org.meterwave.mdms.store;

import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A row of one of the tables, which the migrations define. Times are milliseconds since 1970 UTC. */
public sealed interface Row {
    /** Where it goes. */
    Table table();

    /** Gives its values in the order of the table's columns. */
    void fill(Columns columns) throws SQLException;

    /** How far the data of one meter are stored. */
    sealed interface Cursor extends Row {
        /** Whose data. */
        String meter();
    }

    /** A meter of the list. */
    record Meter(String meter, String substation, String feeder) implements Row {
        @Override
        public Table table() {
            return Table.METER;
        }

        @Override
        public void fill(Columns columns) throws SQLException {
            columns.text(meter).text(substation).text(feeder);
        }
    }

    /**
     * A poll of the built-in meter's eight measured data objects, with a bit for each whose quality is not good. They
     * give nine values, as the impedance has a magnitude and an angle.
     */
    @SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
    record Reading(long dueAt, String meter, long measuredAt, long receivedAt, float[] values, int badQuality)
            implements Row {
        @Override
        public Table table() {
            return Table.READING;
        }

        @Override
        public void fill(Columns columns) throws SQLException {
            columns.integer(dueAt).text(meter).integer(measuredAt).integer(receivedAt);
            for (float value : values) {
                columns.real(value);
            }
            columns.integer(badQuality);
        }
    }

    /** Any other attribute that was read: a number, or else NaN and a text. */
    record PointValue(
            long dueAt,
            String meter,
            String reference,
            long receivedAt,
            double number,
            @Nullable String text) implements Row {
        @Override
        public Table table() {
            return Table.POINT_VALUE;
        }

        @Override
        public void fill(Columns columns) throws SQLException {
            columns.integer(dueAt)
                    .text(meter)
                    .text(reference)
                    .integer(receivedAt)
                    .real(number)
                    .text(text);
        }
    }

    /** A reported event. It comes after a gap if the meter's buffer had overflowed. */
    record Event(
            String meter,
            long occurredAt,
            String entryId,
            String reference,
            String kind,
            @Nullable Long code,
            long receivedAt,
            boolean afterGap)
            implements Row {
        @Override
        public Table table() {
            return Table.METER_EVENT;
        }

        @Override
        public void fill(Columns columns) throws SQLException {
            columns.text(meter)
                    .integer(occurredAt)
                    .text(entryId)
                    .text(reference)
                    .text(kind)
                    .integerOrNull(code);
            columns.integer(receivedAt).integer(afterGap ? 1 : 0);
        }
    }

    /** An event that may be stored already under the EntryID of another block.  */
    record EventUnlessKnown(Event event) implements Row {

        @Override
        public Table table() {
            return Table.METER_EVENT_UNLESS_KNOWN;
        }

        @Override
        public void fill(Columns columns) throws SQLException {
            event.fill(columns);
        }
    }

    /** The last report of a meter that is stored, with the block that sent it and its date. */
    record ReportCursor(String meter, String entryId, String block, long at) implements Cursor {
        /** One of which only the EntryID is known. */
        public ReportCursor(String meter, String entryId) {
            this(meter, entryId, "", 0);
        }

        @Override
        public Table table() {
            return Table.REPORT_CURSOR;
        }

        @Override
        public void fill(Columns columns) throws SQLException {
            columns.text(meter).text(entryId).text(block).integer(at);
        }
    }

    /** An outage of a transformer, a feeder or a substation. A later row closes it. */
    record GridOutage(
            String substation,
            String feeder,
            String transformer,
            long startedAt,
            long detectedAt,
            int lastGasps,
            String verdict,
            @Nullable Long closedAt)
            implements Row {
        @Override
        public Table table() {
            return transformer.isEmpty() ? Table.GRID_OUTAGE : Table.TRANSFORMER_OUTAGE;
        }

        @Override
        public void fill(Columns columns) throws SQLException {
            columns.text(substation).text(feeder);
            if (!transformer.isEmpty()) {
                columns.text(transformer);
            }
            columns.integer(startedAt).integer(detectedAt).integer(lastGasps);
            columns.text(verdict).integerOrNull(closedAt);
        }
    }

    /** An entry of a meter's log as it came, with what validation found. */
    record LogEntry(String meter, long at, String entryId, long energyWh, String finding, long receivedAt)
            implements Row {
        @Override
        public Table table() {
            return Table.LOG_ENTRY;
        }

        @Override
        public void fill(Columns columns) throws SQLException {
            columns.text(meter)
                    .integer(at)
                    .text(entryId)
                    .integer(energyWh)
                    .text(finding)
                    .integer(receivedAt);
        }
    }

    /** A value of the load profile. It replaces an estimate, and never a measured value. */
    record ProfileValue(String meter, long at, long energyWh, String source) implements Row {
        @Override
        public Table table() {
            return Table.LOAD_PROFILE;
        }

        @Override
        public void fill(Columns columns) throws SQLException {
            columns.text(meter).integer(at).integer(energyWh).text(source);
        }
    }

    /** Takes back the values of a load profile after a time. The log entries that they came from stay. */
    record Retraction(String meter, long after) implements Row {

        @Override
        public Table table() {
            return Table.RETRACTION;
        }

        @Override
        public void fill(Columns columns) throws SQLException {
            columns.text(meter).integer(after);
        }
    }

    /** The last log entry of a meter that is stored, and what was known by then of jumps of its clock. */
    record LogCursor(String meter, long at, String entryId, long shift, long gapFrom, long gapFromWh, long gapTo)
            implements Cursor {
        /** One of a clock that has not jumped. */
        public LogCursor(String meter, long at, String entryId) {
            this(meter, at, entryId, 0, 0, 0, 0);
        }

        @Override
        public Table table() {
            return Table.LOG_CURSOR;
        }

        @Override
        public void fill(Columns columns) throws SQLException {
            columns.text(meter).integer(at).text(entryId).integer(shift);
            columns.integer(gapFrom).integer(gapFromWh).integer(gapTo);
        }
    }

    /** A row that the database would not take, and why. */
    record Refused(Row row, String reason) implements Row {

        @Override
        public Table table() {
            return Table.REFUSED_ROW;
        }

        @Override
        public void fill(Columns columns) throws SQLException {
            String values = Literals.of(row);
            String table = row.table().sqlName();
            columns.text(UUID.nameUUIDFromBytes((table + values).getBytes(StandardCharsets.US_ASCII))
                    .toString());
            columns.text(table).text(values).text(Literals.ascii(reason));
        }
    }

    /** A command. A later row gives its outcome. */
    record Command(
            String meter,
            long issuedAt,
            long serial,
            String flow,
            String argument,
            String outcome,
            @Nullable Long endedAt)
            implements Row {
        @Override
        public Table table() {
            return Table.COMMAND;
        }

        @Override
        public void fill(Columns columns) throws SQLException {
            columns.text(meter)
                    .integer(issuedAt)
                    .integer(serial)
                    .text(flow)
                    .text(argument)
                    .text(outcome);
            columns.integerOrNull(endedAt);
        }
    }
}
