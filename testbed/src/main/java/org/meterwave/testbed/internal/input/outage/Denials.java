package org.meterwave.testbed.internal.input.outage;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.meterwave.testbed.internal.input.file.Column;
import org.meterwave.testbed.internal.input.file.Row;

/** Finds the unused cells that take an outage back: an alarm's state is Clear, or a job's status is Cancelled. */
final class Denials {
    private static final Pattern STATE =
            Pattern.compile(".*(status|state|transition|condition)|(event|alarm)?(value|action)|(is)?active");
    private static final Pattern NEVER_WAS =
            Pattern.compile("(?i)cancel.*|postponed|withdrawn|rejected|void|duplicate|false alarm");
    private static final Pattern OVER =
            Pattern.compile("(?i)clear(ed)?|reset|end(ed)?|stop|restored|resolved|inactive|normal|false|0");

    private final List<String> headings;
    private final List<Integer> states;

    Denials(List<String> headings, List<Integer> unused) {
        this.headings = headings;
        states = unused.stream()
                .filter(place ->
                        STATE.matcher(Column.letters(headings.get(place))).matches())
                .toList();
    }

    /** The heading and the cell. That an outage is over denies nothing, if the row says when it ended. */
    Optional<String> in(Row row, boolean ends) {
        return states.stream()
                .filter(place -> NEVER_WAS.matcher(row.cell(place)).matches()
                        || (!ends && OVER.matcher(row.cell(place)).matches()))
                .findFirst()
                .map(place -> headings.get(place) + "=" + row.cell(place));
    }
}
