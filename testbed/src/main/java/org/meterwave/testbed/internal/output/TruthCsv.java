package org.meterwave.testbed.internal.output;

import java.io.Closeable;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.input.file.Column;
import org.meterwave.testbed.internal.input.file.CsvFile;
import org.meterwave.testbed.internal.input.stored.Kind;
import org.meterwave.testbed.internal.output.file.CsvWriter;
import org.meterwave.testbed.internal.record.Fact;

/** Writes and reads truth.csv: all that happened at the meters, for an audit after the run. */
final class TruthCsv implements Consumer<Fact>, Closeable {
    static final String NAME = "truth.csv";

    private static final Column METER = Column.required("meter_id");
    private static final Column EVENT = Column.required("event");
    private static final Column TIME = Column.required("time");
    private static final Column ENTERED_AT = Column.required("entered_at");
    private static final Column VALUE = Column.required("value");
    private static final Column FATE = Column.required("fate");
    private static final Column CAUSE = Column.required("cause");
    private static final Column DELIVERED_AT = Column.required("delivered_at");
    private static final Column KNOWABLE = Column.required("knowable");
    private static final Column TRUE_TIME = Column.required("true_time");
    private static final List<Column> COLUMNS =
            List.of(METER, EVENT, TIME, VALUE, FATE, CAUSE, DELIVERED_AT, KNOWABLE, ENTERED_AT, TRUE_TIME);

    private final CsvWriter csv;

    TruthCsv(Path file) {
        csv = new CsvWriter(file, COLUMNS.stream().map(Column::name).toList());
    }

    static List<Fact> read(Path file) {
        List<Fact> facts = new ArrayList<>();
        CsvFile.read(
                file,
                COLUMNS,
                row -> facts.add(new Fact(
                        row.parsed(EVENT, Kind::named).orElseThrow(() -> row.refusal(EVENT, "is empty")),
                        row.required(METER),
                        row.parsed(TIME, TruthCsv::instant).orElseThrow(() -> row.refusal(TIME, "is empty")),
                        row.parsed(ENTERED_AT, TruthCsv::instant)
                                .orElseThrow(() -> row.refusal(ENTERED_AT, "is empty")),
                        row.parsed(VALUE, Long::valueOf),
                        row.parsed(FATE, fate -> Fact.Fate.valueOf(fate.toUpperCase(Locale.ROOT)))
                                .orElseThrow(() -> row.refusal(FATE, "is empty")),
                        row.text(CAUSE).orElse(""),
                        row.parsed(DELIVERED_AT, TruthCsv::instant),
                        Boolean.parseBoolean(row.required(KNOWABLE)),
                        row.parsed(TRUE_TIME, TruthCsv::instant)
                                .orElseThrow(() -> row.refusal(TRUE_TIME, "is empty")))));
        return facts;
    }

    @Override
    public void accept(Fact fact) {
        csv.text(fact.meter()).text(fact.kind().label()).text(fact.time().toString());
        fact.value().ifPresentOrElse(csv::number, csv::blank);
        csv.text(Spelling.label(fact.fate()))
                .text(fact.cause())
                .text(fact.deliveredAt().map(Instant::toString).orElse(""))
                .text(Boolean.toString(fact.knowable()))
                .text(fact.enteredAt().toString())
                .text(fact.trueTime().toString())
                .endRow();
    }

    @Override
    public void close() {
        csv.close();
    }

    static Instant instant(String text) {
        try {
            return Instant.parse(text);
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException("'" + text + "' is not a time as Meterwave writes it", e);
        }
    }
}
