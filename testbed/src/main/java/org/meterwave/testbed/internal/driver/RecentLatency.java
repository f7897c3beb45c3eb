package org.meterwave.testbed.internal.driver;

import java.util.Map;
import org.HdrHistogram.Histogram;
import org.meterwave.radio.clock.Timer;
import org.meterwave.testbed.internal.text.Json;

/** The latency of the messages that were delivered in the last whole step of time. */
final class RecentLatency {
    private final Histogram filling = new Histogram(2);
    private final Timer timer;
    private final long step;
    private Map<String, Object> last = Map.of();

    RecentLatency(Run run, long step) {
        this.step = step;
        timer = run.world().clock().timer(this::endStep);
        run.ledger().addReader(outcome -> {
            if (outcome.delays().isPresent()) {
                filling.recordValue(outcome.latency());
            }
        });
        endStep();
    }

    Map<String, Object> report() {
        return last;
    }

    private void endStep() {
        last = Json.object("p50", Punctuality.millis(filling, 50), "p95", Punctuality.millis(filling, 95));
        filling.reset();
        timer.setAfter(step);
    }
}
