package org.meterwave.radio.ltem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.radio.clock.VirtualClock.SECOND;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Probe;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.Seed;
import org.meterwave.settings.Binder;

/** A cell with no neighbours and no core delay, on a clock. */
final class Bench {
    /** Four levels, of which the last has the most repetitions that the standard allows. */
    static final List<String> DEEP = List.of(
            "random_access.level_thresholds=130dB, 140dB, 150dB",
            "random_access.configuration=3, 3, 3, 3",
            "random_access.preambles=8, 8, 8, 8",
            "random_access.repetitions=1, 4, 32, 128",
            "random_access.attempts=3, 3, 3, 3",
            "random_access.control_repetitions=8, 8, 32, 128",
            "random_access.response_window=50ms, 80ms, 240ms, 400ms",
            "random_access.contention_timer=480ms, 480ms, 960ms, 960ms",
            "grants.uplink_repetitions=32, 2048",
            "grants.downlink_repetitions=32, 2048");

    final VirtualClock clock = new VirtualClock();
    final Cell cell;
    private int devices;

    Bench(String... settings) {
        this(1, List.of(settings));
    }

    Bench(long seed, List<String> settings) {
        String[] all = Stream.concat(Stream.of("link.neighbour_load=0%", "core_delay=0s"), settings.stream())
                .toArray(String[]::new);
        cell = Binder.of(LteMRadio.class, all).open(clock, new Seed(seed));
    }

    Link meter(double lossDb) {
        return cell.attach(Terminal.of("m" + devices++, Terminal.Kind.METER).withCouplingLossDb(lossDb));
    }

    /** Sends a packet and runs until it has ended. */
    Probe carry(Link link, Direction direction, int bytes) {
        Probe probe = Probe.send(clock, link, direction, bytes);
        while (!probe.hasEnded()) {
            assertThat(clock.runNext(probe.sentAt() + 3600 * SECOND))
                    .as("the packet ends within an hour")
                    .isTrue();
        }
        return probe;
    }

    void pass(long seconds) {
        clock.runUntil(clock.now() + seconds * SECOND);
    }

    long count(String counter) {
        return Objects.requireNonNull(cell.counters().get(counter));
    }
}
