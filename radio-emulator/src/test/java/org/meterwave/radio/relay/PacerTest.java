package org.meterwave.radio.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.radio.clock.VirtualClock.MILLISECOND;
import static org.meterwave.radio.clock.VirtualClock.SECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.network.Network;
import org.meterwave.radio.network.Transport;
import org.meterwave.radio.tcp.TcpSettings;
import org.meterwave.settings.Binder;

/** What a pacer does when it has fallen behind the wall. */
class PacerTest {
    private final VirtualClock clock = new VirtualClock();
    private final Network network = new Network(clock, Transport.MEMORY, Binder.of(TcpSettings.class));
    private final Pacer pacer = new Pacer(network, 1, late -> {});

    @AfterEach
    void close() {
        pacer.close();
        network.close();
    }

    @Test
    void whatArrivesDuringAStallDoesNotEnterBeforeItsTime() {
        clock.at(MILLISECOND, () -> {
            stall(50 * MILLISECOND);
            pacer.execute(network::stop);
        });

        long began = System.nanoTime();
        assertThat(pacer.runUntil(60 * SECOND)).isFalse();
        long took = System.nanoTime() - began;

        // Only a machine that itself stalls for a second gives the pacer leave to do otherwise.
        assertThat(clock.now()).isGreaterThanOrEqualTo(took < SECOND ? 51 * MILLISECOND : 0);
    }

    @Test
    void arrivalsThatAStallHeldUpKeepTheirDistance() {
        List<Long> entered = new ArrayList<>();
        clock.at(MILLISECOND, () -> {
            pacer.execute(() -> entered.add(clock.now()));
            stall(30 * MILLISECOND);
            pacer.execute(() -> entered.add(clock.now()));
            pacer.execute(network::stop);
        });

        long began = System.nanoTime();
        assertThat(pacer.runUntil(60 * SECOND)).isFalse();
        long took = System.nanoTime() - began;

        assertThat(entered.get(1) - entered.get(0)).isGreaterThanOrEqualTo(took < SECOND ? 30 * MILLISECOND : 0);
    }

    @Test
    void aClockThatCannotCatchUpStillHearsAStop() {
        fallBehind(clock, 1000);
        clock.at(1, () -> pacer.execute(network::stop));

        assertThat(pacer.runUntil(60 * SECOND)).isFalse();

        assertThat(clock.now()).isLessThan(1000);
    }

    /** Fills the next nanoseconds with an event each, which takes 10 ms on the wall. */
    static void fallBehind(VirtualClock clock, int events) {
        for (int i = 1; i <= events; i++) {
            clock.after(i, () -> stall(10 * MILLISECOND));
        }
    }

    private static void stall(long nanos) {
        long end = System.nanoTime() + nanos;
        for (long left = nanos; left > 0; left = end - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
    }
}
