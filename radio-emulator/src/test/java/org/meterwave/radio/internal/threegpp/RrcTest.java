package org.meterwave.radio.internal.threegpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.radio.clock.VirtualClock.MILLISECOND;
import static org.meterwave.radio.clock.VirtualClock.SECOND;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.LinkBudget;
import org.meterwave.radio.cell.ModemEnergy;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.cell.PacketQueue;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.cell.Probe;
import org.meterwave.radio.cell.Resource;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.mac.Counters;
import org.meterwave.radio.random.Seed;
import org.meterwave.settings.Binder;

/** The shared procedures on a radio with no channels, in combinations that neither LTE nor NB-IoT has. */
class RrcTest {
    private static final Barring OPEN = new Barring.ByClass(0, Duration.ofSeconds(1));

    private final VirtualClock clock = new VirtualClock();
    private final List<String> log = new ArrayList<>();
    private Optional<Duration> wakeEvery = Optional.empty();
    private RandomAccess.Retries retries = new RandomAccess.Retries(Optional.empty(), BackoffIndicator.ALWAYS, false);
    private ConnectionSettings connection = Binder.of(ConnectionSettings.class);
    private ModemSettings modem = Binder.of(ModemSettings.class);

    @Test
    void aDeviceClimbsThroughEveryLevelBeforeItGivesUp() {
        Probe packet = new Toy(OPEN, Integer.MAX_VALUE).send(Direction.UPLINK);
        clock.runUntil(SECOND);

        // No backoff, so each attempt follows the window of the last: 10, 20, 30 and 40 ms by level.
        assertThat(log)
                .containsExactly(
                        "0 level 0",
                        "10 level 0",
                        "20 level 1",
                        "40 level 1",
                        "60 level 2",
                        "90 level 2",
                        "120 level 3",
                        "160 level 3");
        assertThat(packet.cause()).isEqualTo(DropCause.RANDOM_ACCESS_FAILED);
        assertThat(packet.latency()).isEqualTo(200 * MILLISECOND);
    }

    @Test
    void aPagedDeviceIsNotBarredAndIsReleasedWhenInactive() {
        Toy device = new Toy(new Barring.ByChance(0, Duration.ofSeconds(4), 100, false), 0);
        Probe up = device.send(Direction.UPLINK);
        device.send(Direction.DOWNLINK);
        clock.runUntil(2 * SECOND);

        assertThat(log).containsExactly("70 paged", "70 level 0", "75 connected", "1075 released");
        assertThat(up.delays().of(DelayPart.PAGING)).isEqualTo(70 * MILLISECOND);
        assertThat(up.delays().of(DelayPart.RANDOM_ACCESS)).isEqualTo(5 * MILLISECOND);
    }

    @Test
    void eachPacketForASleepingDeviceIsHeldForItsOwnTimeAndDoesNotWakeIt() {
        Toy device = new Toy(OPEN, 0);
        List<Probe> packets = new ArrayList<>();
        for (long second : new long[] {10, 11, 15}) {
            clock.runUntil(second * SECOND);
            packets.add(device.send(Direction.DOWNLINK));
        }
        clock.runUntil(60 * SECOND);

        assertThat(log).isEmpty();
        assertThat(packets).allSatisfy(packet -> {
            assertThat(packet.cause()).isEqualTo(DropCause.PAGING_FAILED);
            assertThat(packet.latency()).isEqualTo(3 * SECOND);
        });
    }

    @Test
    void aDeviceThatHasUsedUpItsPreamblesWaitsForT300AndCallsAgain() {
        retries = new RandomAccess.Retries(Optional.of(3), BackoffIndicator.ALWAYS, false);
        connection = Binder.of(ConnectionSettings.class, "t300=1s", "attempts=2");
        Probe packet = new Toy(OPEN, Integer.MAX_VALUE).send(Direction.UPLINK);
        clock.runUntil(10 * SECOND);

        assertThat(log)
                .containsExactly(
                        "0 level 0", "10 level 0", "20 level 1", "1000 level 0", "1010 level 0", "1020 level 1");
        assertThat(packet.cause()).isEqualTo(DropCause.RANDOM_ACCESS_FAILED);
        assertThat(packet.latency()).isEqualTo(2 * SECOND);
    }

    @Test
    void aDeviceThatOutlastsItsLimitSendsPreamblesUntilT300RunsOut() {
        retries = new RandomAccess.Retries(Optional.of(3), BackoffIndicator.ALWAYS, true);
        connection = Binder.of(ConnectionSettings.class, "t300=300ms", "attempts=1");
        Probe packet = new Toy(OPEN, Integer.MAX_VALUE).send(Direction.UPLINK);
        clock.runUntil(10 * SECOND);

        assertThat(log).endsWith("200 level 3", "240 level 3", "280 level 3");
        assertThat(packet.latency()).isEqualTo(300 * MILLISECOND);
    }

    @Test
    void aDeviceThatIsBarredByClassIsStillPaged() {
        Toy device = new Toy(new Barring.ByClass(9, Duration.ofMinutes(1)), 0);
        Probe up = device.send(Direction.UPLINK);
        device.send(Direction.DOWNLINK);
        clock.runUntil(SECOND);

        assertThat(log).containsExactly("70 paged", "70 level 0", "75 connected");
        assertThat(up.wasDelivered()).isTrue();
    }

    @Test
    void theNewestPacketsAreHeldUntilASleepingDeviceWakesUp() {
        wakeEvery = Optional.of(Duration.ofMinutes(1));
        Toy device = new Toy(OPEN, 0);
        clock.runUntil(10 * SECOND);
        List<Probe> packets =
                Stream.generate(() -> device.send(Direction.DOWNLINK)).limit(3).toList();
        clock.runUntil(100 * SECOND);

        // Its identity puts the first update at 1 ms. The next is a minute after its release.
        assertThat(log).containsSubsequence("1006 released", "61011 connected");
        assertThat(packets).extracting(Probe::wasDelivered).containsExactly(false, true, true);
    }

    @Test
    void wakingTakesLongerFromSleepAndEachStateDrawsItsOwnPower() {
        modem = Binder.of(ModemSettings.class, "reads_broadcast=true", "call_delay=100ms", "wake_delay=700ms");
        connection = Binder.of(ConnectionSettings.class, "drx_cycle=1s", "drx_after=200ms");
        Toy device = new Toy(OPEN, 0);
        clock.runUntil(10 * SECOND);
        device.send(Direction.UPLINK);
        device.rrc.noteTransmission(11_000 * MILLISECOND, 11_004 * MILLISECOND, 1);
        clock.runUntil(13 * SECOND);
        device.setPowered(false);
        clock.runUntil(20 * SECOND);

        assertThat(log).containsExactly("11000 level 0", "11005 connected", "12005 released");
        ModemEnergy energy = device.energy().orElseThrow();
        Offset<Double> exact = Offset.offset(1e-12);
        assertThat(energy.joules(ModemEnergy.State.TRANSMIT)).isCloseTo(0.004, exact);
        assertThat(energy.joules(ModemEnergy.State.RECEIVE)).isCloseTo(0.1 * (1 + 0.001 + 0.2), exact);
        assertThat(energy.joules(ModemEnergy.State.STANDBY)).isCloseTo(0.01 * 0.8, exact);
        assertThat(energy.joules(ModemEnergy.State.IDLE)).isCloseTo(0.001 * (5 + 0.995), exact);
        assertThat(energy.joules(ModemEnergy.State.SLEEP)).isCloseTo(0.0001 * 5, exact);
    }

    private void note(String what) {
        log.add(clock.now() / MILLISECOND + " " + what);
    }

    /** Four levels; a device listens 70 ms into every 100, and sleeps after 5 s. */
    private Procedures procedures(Barring barring) {
        List<RandomAccess.Rules> levels = Stream.of(10, 20, 30, 40)
                .map(window -> new RandomAccess.Rules(2, 0, 1, window * MILLISECOND, SECOND))
                .toList();
        Drx drx = new Drx(
                Duration.ofMillis(100),
                1,
                index -> 70,
                Optional.empty(),
                Optional.of(new Drx.Psm(Duration.ofSeconds(5), wakeEvery, 2)));
        Paging.Rules paging = new Paging.Rules(drx, 0, 3, Optional.of(Duration.ofSeconds(3)));
        return new Procedures(
                clock,
                new Counters<>(Event.class),
                levels,
                retries,
                barring,
                paging,
                Duration.ofSeconds(1),
                connection,
                modem,
                new Draw(1, 0.1, 0.01, 0.001, 0.0001));
    }

    private final class Site extends Cell {
        Site() {
            super(RrcTest.this.clock, Duration.ZERO);
        }

        @Override
        public double radiusM() {
            return 1;
        }

        @Override
        public List<Resource> resources() {
            return List.of();
        }

        @Override
        public Map<String, Long> counters() {
            return Map.of();
        }

        @Override
        protected Link newLink(Terminal terminal) {
            return new Toy(OPEN, 0);
        }
    }

    /** All that waits crosses as soon as it is connected. */
    private final class Toy extends Modem {
        private final Map<Direction, PacketQueue> queues = new EnumMap<>(Direction.class);
        private final int heardFromLevel;

        Toy(Barring barring, int heardFromLevel) {
            super(
                    new Site(),
                    procedures(barring),
                    Terminal.of("toy", Terminal.Kind.METER),
                    new Position(0, 0),
                    0,
                    new Seed(1).stream("access"));
            this.heardFromLevel = heardFromLevel;
        }

        Probe send(Direction direction) {
            return Probe.send(clock, this, direction, 100);
        }

        @Override
        public LinkBudget budget() {
            return new LinkBudget(100, 20, 20, 0, 0, 0);
        }

        @Override
        protected void updateBudget() {}

        @Override
        protected void enqueue(Packet packet) {
            queue(packet.direction()).offer(packet);
            rrc.packetQueued(packet);
        }

        @Override
        protected void forEachQueue(Direction direction, Consumer<PacketQueue> action) {
            action.accept(queue(direction));
        }

        @Override
        protected void page(Paging call) {
            clock.at(Subframes.start(call.occasion()), () -> {
                note("paged");
                rrc.pageHeard(clock.now());
            });
        }

        @Override
        protected RandomAccess newAccess() {
            return new RandomAccess(rrc, 0) {
                @Override
                protected long preambleTime(long readyAt) {
                    return readyAt;
                }

                @Override
                protected void sendPreamble() {
                    note("level " + level());
                    awaitResponse(clock.now());
                    if (level() >= heardFromLevel) {
                        onAirUntil(clock.now() + 5 * MILLISECOND, this::succeed);
                    }
                }

                @Override
                protected void withdraw() {}

                @Override
                protected void setUp() {
                    note("connected");
                    rrc.setUpDone();
                    queues.values().forEach(queue -> queue.drain(Toy.this::deliver));
                    rrc.noteActivity();
                }
            };
        }

        @Override
        protected Optional<Attach> newAttach() {
            return Optional.empty();
        }

        @Override
        protected long broadcastTime(boolean afterSleep) {
            return (afterSleep ? 200 : 20) * MILLISECOND;
        }

        @Override
        protected boolean isBusy() {
            return false;
        }

        @Override
        protected void release() {
            note("released");
        }

        @Override
        protected void abandon(DropCause cause) {
            queues.values().forEach(queue -> queue.drain(packet -> discard(packet, cause)));
        }

        private PacketQueue queue(Direction direction) {
            return queues.computeIfAbsent(direction, unused -> new PacketQueue(1000));
        }
    }
}
