package org.meterwave.testbed.internal.cli;

import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.meterwave.mdms.Cause;
import org.meterwave.mdms.Exchange;
import org.meterwave.mdms.Flow;
import org.meterwave.mdms.MdmsListener;
import org.meterwave.mdms.MeterEntry;
import org.meterwave.mdms.MeterEvent;
import org.meterwave.mdms.OutageConclusion;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.text.Format;

/** Tells an operator what changes: when a meter's flow starts to fail, when it works again, and about outages. */
public final class Diary implements MdmsListener {
    private final List<MeterEntry> meters;
    private final PrintWriter log;
    private final Map<Trouble, Cause> troubles = new HashMap<>();
    private final Map<Flow, Count> counts = new EnumMap<>(Flow.class);
    private long events;

    private record Trouble(int meter, Flow flow) {}

    private static final class Count {
        long delivered;
        long failed;
    }

    /** A diary of these meters. */
    public Diary(List<MeterEntry> meters, PrintWriter log) {
        this.meters = meters;
        this.log = log;
    }

    @Override
    public void ended(Exchange exchange) {
        Count count = counts.computeIfAbsent(exchange.flow(), flow -> new Count());
        Trouble trouble = new Trouble(exchange.meter(), exchange.flow());
        Cause cause = exchange.cause().orElse(null);
        if (cause == null) {
            count.delivered++;
            if (troubles.remove(trouble) != null) {
                note(exchange, "works again");
            }
            return;
        }
        count.failed++;
        // These follow from something that has its own line.
        boolean echo = cause == Cause.NOT_ASSOCIATED || cause == Cause.PREVIOUS_PENDING || cause == Cause.STORE_BEHIND;
        if (!echo && troubles.put(trouble, cause) != cause) {
            note(exchange, "failed, " + cause.label() + (exchange.detail().isEmpty() ? "" : ": " + exchange.detail()));
        }
    }

    @Override
    public void reported(MeterEvent event) {
        events++;
    }

    @Override
    public void concluded(OutageConclusion conclusion) {
        String element = !conclusion.transformer().isEmpty()
                ? "transformer " + conclusion.transformer()
                : conclusion.feeder().isEmpty()
                        ? "substation " + conclusion.substation()
                        : "feeder " + conclusion.feeder();
        note(conclusion.concludedAt(), element + ": " + Spelling.label(conclusion.verdict()));
    }

    /** Prints a line for each flow, and one for events. Call it once the MDMS is closed. */
    public void printTotals(PrintWriter out) {
        counts.forEach((flow, count) ->
                out.println(flow.label() + ": " + count.delivered + " delivered, " + count.failed + " failed"));
        out.println("events: " + events + " received");
    }

    private void note(Exchange exchange, String text) {
        note(
                exchange.endedAt().orElseThrow(),
                meters.get(exchange.meter()).id() + ": " + exchange.flow().label() + " " + text);
    }

    private void note(Instant time, String text) {
        log.println(time.truncatedTo(ChronoUnit.SECONDS) + " " + Format.printable(text));
    }
}
