package org.meterwave.testbed.internal.input.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;
import org.meterwave.testbed.internal.input.time.DateOrder;
import org.meterwave.testbed.internal.input.time.Stamp;

/** The keys of an event that say how to read the outage record that it replays. */
public record Replay(
        @Setting(
                key = "replay",
                doc = "A record of outages to play from this time on, in CSV, JSON or xlsx: an event log,"
                        + " a list of incidents, or a series of customers out.")
        Optional<Path> file,

        @Setting(
                key = "columns",
                doc = "The record's headings, where they are not recognised. The word none leaves a column unused.")
        Optional<Columns> columns,

        @Setting(key = "from", doc = "Plays the record from this date or time, written as the record writes its own.")
        Optional<String> from,

        @Setting(key = "until", doc = "Leaves out the rows from this date or time on.")
        Optional<String> until,

        @Setting(
                key = "where",
                doc = "Plays only the rows that meet conditions such as state=Texas. Those on one column"
                        + " are alternatives.")
        List<String> where,

        @Setting(
                key = "scale",
                unit = Unit.SHARE,
                doc = "Multiplies the record's counts of customers, for a smaller fleet.")
        Optional<Double> scale,

        @Setting(key = "shape", doc = "What the record's rows are. By default its columns tell.")
        Optional<Shape> shape,

        @Setting(key = "sheet", doc = "Which sheet of a workbook, or which list of a JSON file, if several fit.")
        Optional<String> sheet,

        @Setting(key = "date_order", doc = "How to read a date such as 03/04/2026, if it matters and no row shows it.")
        Optional<DateOrder> dateOrder,

        @Setting(
                key = "duration_unit",
                doc = "The unit of the record's durations, if neither they nor their heading have one.")
        Optional<DurationUnit> durationUnit,

        @Setting(
                key = "gaps",
                doc = "What it means if a series has no row for an area at some time: that nobody is out"
                        + " there, or that the last count holds.")
        Optional<Gaps> gaps,

        @Setting(key = "outage_words", doc = "Further words or codes in the event column that mean an outage.")
        List<String> outageWords,

        @Setting(key = "restoration_words", doc = "Further words or codes that mean a restoration.")
        List<String> restorationWords,

        @Setting(
                key = "skip_unknown",
                fallback = "false",
                doc = "Skips and counts rows about meters and elements that the fleet lacks, instead of refusing them.")
        boolean skipUnknown,

        @Setting(
                key = "skip_invalid",
                fallback = "false",
                doc = "Skips and counts rows that cannot be read, such as notes, instead of refusing them.")
        boolean skipInvalid) {

    public Replay {
        SettingException.require(
                file.isPresent()
                        || (Stream.of(columns, from, until, scale, shape, sheet, dateOrder, durationUnit, gaps)
                                        .allMatch(Optional::isEmpty)
                                && Stream.of(where, outageWords, restorationWords)
                                        .allMatch(List::isEmpty)
                                && !skipUnknown
                                && !skipInvalid),
                "replay",
                "is missing, but the event has keys that only say how to read a record");
        SettingException.require(
                where.stream().allMatch(condition -> condition.indexOf('=') > 0),
                "where",
                "should be conditions such as state=Texas");
        requireTime(from, "from");
        requireTime(until, "until");
    }

    private static void requireTime(Optional<String> text, String key) {
        try {
            text.ifPresent(Stamp::parseDateOrTime);
        } catch (IllegalArgumentException e) {
            throw new SettingException(key, String.valueOf(e.getMessage()));
        }
    }

    /** The kinds of record. */
    public enum Shape {
        /** A row is a loss or a return of power. */
        EVENTS,
        /** A row is an outage, from its start to its end. */
        INCIDENTS,
        /** A row tells how many customers of an area are out at a time. */
        SERIES
    }

    /** What a series means by leaving a row out. */
    public enum Gaps {
        ZERO,
        HOLD
    }

    /** The unit of a plain number that is a duration. */
    public enum DurationUnit {
        MS,
        S,
        MIN,
        H,
        D
    }

    /** For each of our columns, the heading that the record has for it. */
    public record Columns(
            @Setting(key = "time", doc = "When the event happened, or the count was taken.")
            Optional<String> time,

            @Setting(key = "date", doc = "The date of time, if that has only the time of day.")
            Optional<String> date,

            @Setting(key = "time_s", doc = "The time in plain seconds.")
            Optional<String> timeS,

            @Setting(key = "time_ms", doc = "The time in plain milliseconds.")
            Optional<String> timeMs,

            @Setting(key = "start", doc = "When the incident began.")
            Optional<String> start,

            @Setting(key = "start_date", doc = "The date of start.")
            Optional<String> startDate,

            @Setting(key = "end", doc = "When power returned.")
            Optional<String> end,

            @Setting(key = "end_date", doc = "The date of end.")
            Optional<String> endDate,

            @Setting(key = "duration", doc = "How long power was out.")
            Optional<String> duration,

            @Setting(key = "event", doc = "What happened, as a word or a code.")
            Optional<String> event,

            @Setting(key = "customers", doc = "How many meters were out.")
            Optional<String> customers,

            @Setting(key = "meter_id", doc = "The meter.") Optional<String> meterId,

            @Setting(key = "transformer", doc = "The transformer.")
            Optional<String> transformer,

            @Setting(key = "feeder", doc = "The feeder.") Optional<String> feeder,

            @Setting(key = "substation", doc = "The substation.")
            Optional<String> substation,

            @Setting(key = "element", doc = "A meter or any element of the grid.")
            Optional<String> element,

            @Setting(key = "area", doc = "A county or the like, for rows that name nothing smaller.")
            Optional<String> area,

            @Setting(key = "incident", doc = "What tells one incident from another.")
            Optional<String> incident) {}
}
