package org.meterwave.radio.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.radio.cell.Direction.DOWNLINK;
import static org.meterwave.radio.cell.Direction.UPLINK;
import static org.meterwave.radio.clock.VirtualClock.MILLISECOND;
import static org.meterwave.radio.clock.VirtualClock.SECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Priority;
import org.meterwave.radio.cell.Radio;
import org.meterwave.radio.cell.Resource;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.lte.LteRadio;
import org.meterwave.radio.ltem.LteMRadio;
import org.meterwave.radio.nbiot.NbIotRadio;
import org.meterwave.radio.random.Seed;
import org.meterwave.radio.wimax.WimaxRadio;
import org.meterwave.settings.Binder;

/** What every technology promises. Add a new radio to {@link Subject}. */
@ParameterizedClass
@EnumSource(CellContractTest.Subject.class)
class CellContractTest {
    /** More seeds, with {@code -Dcontract.seeds=500}, hunt further. */
    private static final int SEEDS = Integer.getInteger("contract.seeds", 3);

    /**
     * Each radio as it comes, and with its other options. The peak rates are the standards': the largest transport
     * block in the shortest time, or every slot of a frame at 64-QAM 3/4.
     */
    enum Subject {
        LTE(18_336e3, 18_336e3, LteRadio.class, "bandwidth=5MHz"),
        LTE_NARROW(
                4_392e3,
                4_392e3,
                LteRadio.class,
                "bandwidth=1.4MHz",
                "scheduler=priority",
                "signalling=light",
                "inactivity_timer=100ms"),
        LTE_BARRED(
                18_336e3,
                18_336e3,
                LteRadio.class,
                "bandwidth=5MHz",
                "scheduler=proportional-fair",
                "barring.factor=50%"),
        LTE_COMMERCIAL(
                18_336e3,
                18_336e3,
                LteRadio.class,
                "preset=commercial",
                "inactivity_timer=2s",
                "connection.drx_cycle=320ms",
                "paging.edrx_cycle=5120ms"),
        NB_IOT(258e3, 254e3, NbIotRadio.class),
        NB_IOT_FRUGAL(
                258e3,
                254e3,
                NbIotRadio.class,
                "preset=commercial",
                "connection.t300=2500ms",
                "connection.drx_cycle=2048ms",
                "connection.release_assistance=after-reply",
                "barring.classes=5"),
        NB_IOT_COMMERCIAL(258e3, 254e3, NbIotRadio.class, "preset=commercial"),
        NB_IOT_TWO_CARRIERS(
                2 * 258e3,
                2 * 254e3,
                NbIotRadio.class,
                "carriers=2",
                "category=nb2",
                "scheduler=sptf",
                "inactivity_timer=1s"),
        LTE_M(1e6, 1e6, LteMRadio.class),
        LTE_M_DEEP(
                2e6,
                2e6,
                LteMRadio.class,
                "bandwidth=3MHz",
                "narrowbands=2",
                "host_load=30%",
                "signalling=light",
                "inactivity_timer=2s",
                "connection.drx_cycle=320ms",
                "connection.release_assistance=after-reply",
                "paging.edrx_cycle=5120ms",
                "barring.factor=80%",
                "random_access.level_thresholds=105dB, 120dB, 140dB",
                "random_access.configuration=3, 3, 3, 3",
                "random_access.preambles=8, 8, 8, 8",
                "random_access.repetitions=1, 2, 16, 128",
                "random_access.attempts=3, 3, 3, 3",
                "random_access.control_repetitions=2, 8, 32, 256",
                "random_access.control_period_factor=1.5",
                "random_access.response_window=20ms, 80ms, 240ms, 400ms",
                "random_access.contention_timer=80ms, 200ms, 480ms, 960ms"),
        WIMAX(128 * 27 * 8 * 200, 133 * 27 * 8 * 200, WimaxRadio.class),
        WIMAX_IDLE_MODE(
                128 * 27 * 8 * 200,
                133 * 27 * 8 * 200,
                WimaxRadio.class,
                "inactivity_timer=100ms",
                "scheduler=priority",
                "header_compression=true",
                "persistent_scheduling=true",
                "link.fading_deviation=6dB",
                "retransmission.harq_transmissions=2",
                "random_access.attempts=4",
                "random_access.expedited.implied_size=50B",
                "random_access.assured.target_load=10%");

        private final double uplinkPeak;
        private final double downlinkPeak;

        @SuppressWarnings("ImmutableEnumChecker") // Every radio is a record of settings.
        private final Radio radio;

        Subject(double uplinkPeak, double downlinkPeak, Class<? extends Radio> type, String... settings) {
            this.uplinkPeak = uplinkPeak;
            this.downlinkPeak = downlinkPeak;
            radio = Binder.of(type, settings);
        }
    }

    private final Subject subject;
    private final VirtualClock clock = new VirtualClock();
    private final Cell cell;

    CellContractTest(Subject subject) {
        this.subject = subject;
        cell = subject.radio.open(clock, new Seed(1));
    }

    private Link near(int number) {
        return cell.attach(Terminal.of("near-" + number, Terminal.Kind.METER).withCouplingLossDb(90));
    }

    private List<Parcel> bothWays(Link link, int count, int bytes) {
        return IntStream.range(0, 2 * count)
                .mapToObj(i -> Parcel.send(clock, link, i % 2 == 0 ? UPLINK : DOWNLINK, bytes, Priority.BEST_EFFORT))
                .toList();
    }

    @Test
    void afterAStormEveryPacketHasEndedAndTheCellFallsSilent() {
        for (int seed = 1; seed <= SEEDS; seed++) {
            Storm storm = new Storm(subject.radio, seed, 0).blow(true);
            assertThat(storm.parcels.stream()
                            .filter(parcel -> !parcel.hasEnded())
                            .limit(3))
                    .as("seed %d", seed)
                    .isEmpty();
            assertThat(storm.parcels.stream().anyMatch(Parcel::wasDelivered))
                    .as("seed %d", seed)
                    .isTrue();
            assertThat(storm.cell.packetsHeld()).as("seed %d", seed).isZero();
            assertThat(storm.reservationsAnswered).as("seed %d", seed).isEqualTo(storm.reservationsAsked);
            assertThat(storm.clock.nextEventAt()).as("seed %d", seed).isEqualTo(VirtualClock.NEVER);
        }
    }

    @Test
    void afterAStormEveryDeviceWithAGoodLinkIsServedAgain() {
        for (int seed = 1; seed <= SEEDS; seed++) {
            Storm storm = new Storm(subject.radio, seed, 0).blow(true);
            for (Link link : storm.links) {
                link.setExtraLossDb(90 - link.budget().couplingLossDb());
                for (Direction direction : Direction.values()) {
                    // Barring and misdetection may turn a device away, but not five times running.
                    assertThat(IntStream.range(0, 5).anyMatch(attempt -> {
                                storm.clock.runUntil(storm.clock.now() + 300 * SECOND);
                                Parcel parcel = Parcel.send(storm.clock, link, direction, 100, Priority.BEST_EFFORT);
                                storm.clock.runUntil(storm.clock.now() + 300 * SECOND);
                                return parcel.wasDelivered();
                            }))
                            .as("seed %d, %s, %s", seed, link.id(), direction)
                            .isTrue();
                }
            }
        }
    }

    @Test
    void noResourceIsUsedBeyondWhatIsOffered() {
        for (int seed = 1; seed <= SEEDS; seed++) {
            List<List<Resource>> readings = new Storm(subject.radio, seed, 0).blow(true).readings;
            for (int i = 1; i < readings.size(); i++) {
                for (int r = 0; r < readings.get(0).size(); r++) {
                    Resource before = readings.get(i - 1).get(r);
                    Resource after = readings.get(i).get(r);
                    assertThat(after.name()).isEqualTo(before.name());
                    assertThat(after.used())
                            .as("seed %d, second %d, %s", seed, i, after)
                            .isBetween(before.used(), after.offered());
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Direction.class)
    void anOverloadedCellCarriesNoMoreThanItsCarrierCan(Direction direction) {
        double peak = direction == UPLINK ? subject.uplinkPeak : subject.downlinkPeak;
        long seconds = peak < 1e6 ? 60 : 4;
        List<Link> links = IntStream.range(0, 20).mapToObj(this::near).toList();
        List<Parcel> parcels = new ArrayList<>();
        // Packets of 500 bytes at twice the peak rate.
        for (long time = 0; time < seconds * SECOND; time += Math.round(2000 * 1e9 / peak)) {
            clock.runUntil(time);
            parcels.add(Parcel.send(clock, links.get(parcels.size() % 20), direction, 500, Priority.BEST_EFFORT));
        }
        assertThat(4000.0 * parcels.stream().filter(Parcel::wasDelivered).count() / (double) seconds)
                .isBetween(peak / 20, peak);
        assertThat(cell.resources()).allMatch(resource -> resource.used() <= 1.01 * resource.offered());
        clock.runUntil(6 * 3600 * SECOND);
        assertThat(parcels.stream().allMatch(Parcel::hasEnded)).isTrue();
        assertThat(cell.packetsHeld()).isZero();
    }

    @Test
    void theSameSeedGivesTheSameRunAndAnotherSeedAnother() {
        List<String> trace = new Storm(subject.radio, 1, 0).blow(true).trace();
        assertThat(new Storm(subject.radio, 1, 0).blow(true).trace().equals(trace))
                .isTrue();
        assertThat(new Storm(subject.radio, 2, 0).blow(true).trace().equals(trace))
                .isFalse();
    }

    @Test
    void idleDevicesChangeNothingForTheOthers() {
        List<String> alone = new Storm(subject.radio, 1, 0).blow(false).trace();
        assertThat(new Storm(subject.radio, 1, 100).blow(false).trace().equals(alone))
                .isTrue();
    }

    @Test
    void anIdleCellSetsNoTimerAndCountsItsAccessAttempts() {
        IntStream.range(0, 10).forEach(this::near);
        assertThat(clock.nextEventAt()).isEqualTo(VirtualClock.NEVER);
        assertThat(cell.counters()).containsEntry(Cell.ACCESS_ATTEMPTS, 0L).containsEntry(Cell.ACCESS_COLLISIONS, 0L);
    }

    @Test
    void aCellOffersNothingForTheTimeBeforeItOpened() {
        clock.runUntil(60 * SECOND);
        Cell late = subject.radio.open(clock, new Seed(1));

        assertThat(late.resources()).extracting(Resource::offered).containsOnly(0.0);
    }

    @ParameterizedTest
    @EnumSource(names = {"NO_POWER", "CELL_DOWN", "OUT_OF_COVERAGE"})
    void anObstacleDropsWhatWaitsAndWhatComesAndNamesItself(DropCause cause) {
        Link link = near(0);
        List<Parcel> parcels = new ArrayList<>(bothWays(link, 3, 1000));
        clock.runUntil(MILLISECOND);
        switch (cause) {
            case NO_POWER -> link.setPowered(false);
            case CELL_DOWN -> cell.setOnAir(false);
            default -> link.setExtraLossDb(200);
        }
        parcels.addAll(bothWays(link, 1, 100));
        clock.runUntil(SECOND);
        assertThat(parcels).extracting(Parcel::cause).containsOnly(cause);
    }

    @Test
    void aDeviceThatJoinsACellOffTheAirRegistersWhenTheCellReturns() {
        cell.setOnAir(false);
        Link link = near(0);
        clock.runUntil(60 * SECOND);
        assertThat(cell.counters()).containsEntry(Cell.ACCESS_ATTEMPTS, 0L);

        cell.setOnAir(true);
        clock.runUntil(600 * SECOND);
        assertThat(cell.counters().get(Cell.ACCESS_ATTEMPTS)).isPositive();
        List<Parcel> parcels = bothWays(link, 1, 100);
        clock.runUntil(900 * SECOND);
        assertThat(parcels).allMatch(Parcel::wasDelivered);
    }

    @Test
    void aQueueIsBounded() {
        List<Parcel> parcels = bothWays(near(0), 2000, 1500);
        clock.runUntil(SECOND);
        assertThat(parcels.stream()
                        .filter(parcel -> parcel.cause() == DropCause.QUEUE_FULL)
                        .map(Parcel::direction)
                        .distinct())
                .containsExactlyInAnyOrder(UPLINK, DOWNLINK);
    }
}
