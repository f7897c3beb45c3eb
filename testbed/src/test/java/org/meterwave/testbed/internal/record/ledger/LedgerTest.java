package org.meterwave.testbed.internal.record.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.meterwave.radio.clock.VirtualClock.MILLISECOND;
import static org.meterwave.radio.clock.VirtualClock.SECOND;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.clock.VirtualClock;

class LedgerTest {
    private final VirtualClock clock = new VirtualClock();
    private final Ledger ledger = new Ledger(clock, 0, Set.of());
    private final int meter = ledger.addParty("SM000001");

    @Test
    void latenciesOfOneToAHundredGiveTheirOwnPercentiles() {
        for (int ms = 1; ms <= 100; ms++) {
            Entry entry = begin();
            clock.advanceTo(clock.now() + ms * MILLISECOND);
            entry.delivered(air(ms * MILLISECOND));
        }
        FlowAccount flow = ledger.flow("poll");

        assertThat(flow.latency().meanMs()).isEqualTo(50.5);
        assertThat(flow.latency().percentileMs(95)).isCloseTo(95, withinPercentage(0.1));
        assertThat(flow.latency().percentileMs(100)).isEqualTo(100);
        assertThat(flow.jitterMs()).isEqualTo(1);
    }

    @Test
    void messagesDueInTheWarmUpAreLeftOut() {
        Ledger late = new Ledger(clock, SECOND, Set.of());
        late.open(new Entry(late, late.flow("poll"), late.addParty("SM000001"), 0))
                .failed("timeout");

        assertThat(late.flows()).isEmpty();
    }

    @Test
    void anAccountThatDoesNotAddUpOrEndsTwiceStopsTheRun() {
        Entry entry = begin();

        assertThatIllegalStateException().isThrownBy(() -> entry.delivered(air(1)));
        entry.failed("timeout");
        assertThatIllegalStateException().isThrownBy(() -> entry.failed("timeout"));
    }

    private Entry begin() {
        return ledger.open(new Entry(ledger, ledger.flow("poll"), meter, clock.now()));
    }

    private static Delays air(long time) {
        Delays delays = new Delays();
        delays.add(DelayPart.AIR, time);
        return delays;
    }
}
