package org.meterwave.testbed.internal.input;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.file.Column;
import org.meterwave.testbed.internal.input.file.CsvFile;
import org.meterwave.testbed.internal.input.file.Row;
import org.meterwave.testbed.internal.input.file.TextFile;

/** Reads outages and restorations from CSV, as an outage system or a spreadsheet exports them. */
public final class Recording {
    private static final int MAX_ROWS = 10_000_000;
    private static final Column EVENT = Column.required("event", "event_type", "event_name");
    private static final Column METER = Column.optional("meter_id", "meter", "device_id", "device");
    private static final Column FEEDER = Column.optional("feeder", "feeder_id");
    private static final Column SUBSTATION = Column.optional("substation", "substation_id");
    private static final Column ELEMENT = Column.optional("element", "grid_element", "target", "asset");
    private static final List<Column> COLUMNS = List.of(
            EVENT,
            METER,
            FEEDER,
            SUBSTATION,
            ELEMENT,
            RecordedTimes.TIME,
            RecordedTimes.DATE,
            RecordedTimes.SECONDS,
            RecordedTimes.MILLIS);

    /** One row: so long after the start of the replay, an area loses power or regains it. */
    public record Step<A>(Duration after, A area, boolean restores) {}

    /** Finds what a name stands for, or throws an {@code IllegalArgumentException} with a hint. */
    public interface Names<A> {
        A meter(String id);

        /** The name may be written {@code SUBSTATION/FEEDER}. */
        A feeder(String name);

        A substation(String name);

        /** The one meter, feeder or substation of that name. */
        A any(String name);
    }

    private Recording() {}

    /** The rows in the file's order, which need not be that of their times. */
    public static <A> List<Step<A>> read(Path file, Names<A> areas) {
        RecordedTimes times = new RecordedTimes();
        List<Step<A>> untimed = new ArrayList<>();
        CsvFile.read(file, COLUMNS, row -> {
            if (untimed.size() == MAX_ROWS) {
                throw row.refusal(EVENT, "more rows than the limit of " + MAX_ROWS);
            }
            times.add(row);
            untimed.add(new Step<>(Duration.ZERO, area(row, areas), restores(row)));
        });
        if (untimed.isEmpty()) {
            throw new SettingException(TextFile.origin(file, 0), "", "has no events to replay");
        }
        List<Duration> offsets = times.offsets();
        return IntStream.range(0, untimed.size())
                .mapToObj(i -> new Step<>(
                        offsets.get(i), untimed.get(i).area(), untimed.get(i).restores()))
                .toList();
    }

    /** The smallest thing that the row names: beside a meter, its feeder only says where it is. */
    private static <A> A area(Row row, Names<A> areas) {
        Optional<String> substation = row.text(SUBSTATION);
        return row.parsed(METER, areas::meter)
                .or(() -> row.parsed(ELEMENT, areas::any))
                .or(() -> row.parsed(
                        FEEDER,
                        name -> areas.feeder(
                                substation.map(above -> above + "/").orElse("") + name)))
                .or(() -> row.parsed(SUBSTATION, areas::substation))
                .orElseThrow(() ->
                        new SettingException(row.origin(), "", "names no meter_id, feeder, substation or element"));
    }

    private static boolean restores(Row row) {
        return PowerEvent.of(row.required(EVENT))
                        .orElseThrow(() -> row.refusal(
                                EVENT,
                                "'" + row.required(EVENT) + "' is neither an outage (or power down, off, last gasp)"
                                        + " nor a restoration (or power up, on, restored)"))
                == PowerEvent.RESTORATION;
    }
}
