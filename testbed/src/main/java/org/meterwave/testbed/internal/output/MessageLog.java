package org.meterwave.testbed.internal.output;

import java.io.Closeable;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Delays;
import org.meterwave.testbed.internal.output.file.CsvWriter;
import org.meterwave.testbed.internal.record.ledger.Entry;
import org.meterwave.testbed.internal.record.ledger.Outcome;

/** Writes messages.csv: a row for each message as it ends, with times exact to the nanosecond. */
public final class MessageLog implements Consumer<Outcome>, Closeable {
    private static final int SECONDS = 9;
    private static final int MILLISECONDS = 6;

    private final CsvWriter csv;

    /** Creates the file. */
    public MessageLog(Path file) {
        Stream<String> columns = Stream.of(
                "flow", "meter_id", "due_s", "ended_s", "outcome", "cause", "latency_ms", "downlink_ms", "uplink_ms");
        csv = new CsvWriter(
                file,
                Stream.concat(columns, DelayPart.ALL.stream().map(part -> part.label() + "_ms"))
                        .toList());
    }

    @Override
    public void accept(Outcome message) {
        csv.text(message.flow()).text(message.device()).scaled(message.dueAt(), SECONDS);
        if (message.kind() == Outcome.Kind.PENDING) {
            csv.blank();
        } else {
            csv.scaled(message.endedAt(), SECONDS);
        }
        csv.text(message.kind().label()).text(message.kind() == Outcome.Kind.FAILED ? message.cause() : "");
        Delays delays = message.delays().orElse(null);
        millis(delays == null ? Entry.NONE : message.latency());
        millis(message.downlink());
        millis(message.uplink());
        for (int i = 0; i < DelayPart.ALL.size(); i++) {
            millis(delays == null ? Entry.NONE : delays.of(DelayPart.ALL.get(i)));
        }
        csv.endRow();
    }

    @Override
    public void close() {
        csv.close();
    }

    private void millis(long nanos) {
        if (nanos == Entry.NONE) {
            csv.blank();
        } else {
            csv.scaled(nanos, MILLISECONDS);
        }
    }
}
