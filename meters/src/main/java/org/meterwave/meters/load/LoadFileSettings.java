package org.meterwave.meters.load;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;

/**
 * Where recorded interval data are, and how to read them. Whoever builds the meters reads the file.
 *
 * <p>Internal: not part of the library's API.
 */
public record LoadFileSettings(
        @Setting(
                key = "file",
                doc = "Interval data to play in place of the modelled load, with a row for each reading"
                        + " or a column for each meter. Export is negative.")
        Optional<Path> file,

        @Setting(
                key = "unit",
                doc = "What that file's values are, if its headings do not say: energy in the interval, or mean power.")
        Optional<ValueUnit> unit,

        @Setting(
                key = "column",
                doc = "The heading of its values, if it has a row for each reading and several columns could be meant.")
        Optional<String> column,

        @Setting(
                key = "stamps",
                doc = "Which end of its interval a row's time is. By default the start, unless the heading says end.")
        Optional<Stamps> stamps,

        @Setting(
                key = "from",
                doc = "The time in the file that plays when the run begins. By default the scenario's"
                        + " start or, if the file lacks that, the same time of its first day.")
        Optional<String> from,

        @Setting(key = "date_order", doc = "How to read a date such as 03/04/2026 in it, if no row shows that.")
        Optional<Order> dateOrder) {

    public LoadFileSettings {
        SettingException.require(
                file.isPresent()
                        || Stream.of(unit, column, stamps, from, dateOrder).allMatch(Optional::isEmpty),
                "file",
                "is missing, but other keys say how to read it");
    }

    /** The unit of a file's values. */
    public enum ValueUnit {
        WH,
        KWH,
        W,
        KW
    }

    /** The two ends of an interval. */
    public enum Stamps {
        START,
        END
    }

    /** Which number of a date is the day. */
    public enum Order {
        DAY_FIRST,
        MONTH_FIRST
    }
}
