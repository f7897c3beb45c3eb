package org.meterwave.tests.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.meterwave.iec61850.client.IedClient;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.mms.data.Data;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.network.Transport;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.emulation.fleet.Meters;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.record.ledger.Entry;
import org.meterwave.testbed.internal.record.ledger.Outcome;

/**
 * Holds every row against times from the two ends, which owe nothing to the recorder: the client's clock as it writes
 * and reads, and the time stamp, good to a microsecond, that the meter puts into each answer.
 */
class RecorderPropertyTest {
    private static final long MS = VirtualClock.MILLISECOND;
    private static final long BUSY = 60_000 * MS;
    private static final Duration PATIENT = Duration.ofHours(1);
    private static final Reference STAMP = Reference.parse("SM000001MET/MMXN1.Vol.t[MX]");
    private static final Reference EVENTS = Reference.parse("SM000001MET/LLN0.brcbEvents[BR]");

    /** Small segments and windows, so that PDUs share segments and span them. */
    private static final ScenarioSource LINK = ScenarioSource.defaults()
            .with(
                    "duration=30min",
                    "radio.cell_radius=300m",
                    "meters.detection=0s",
                    "meters.hold_up=1h",
                    "tcp.mss=100B",
                    "tcp.initial_window=1",
                    "tcp.max_rto=2s",
                    "tcp.retries=100");

    private record Answer(long answeredAt, long readAt) {}

    private final List<Outcome> rows = new ArrayList<>();

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("recorder.seeds", 24));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anOutsideClientsRowsAreWhatItsTwoEndsSaw(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ScenarioSource source =
                LINK.with("seed=" + seed, "meters.count=1", "radio.technology=" + (seed % 2 == 0 ? "lte" : "wimax"));
        try (Run run = new Run(source, Run.Options.open(Optional.empty(), false))) {
            World world = run.world();
            run.ledger().addReader(rows::add);
            Chopper chopper = new Chopper(random.split(), world.clock());
            IedConnection meter = connect(run, chopper);
            List<Long> reportsReadAt = new ArrayList<>();
            meter.subscribe(
                    EVENTS,
                    ReportSettings.unchanged(),
                    report -> reportsReadAt.add(world.clock().now()));
            world.network().runUntil(10_000 * MS);
            chopper.leftAt.replaceAll(time -> -1L);

            List<Answer> answers = new ArrayList<>();
            for (long at : instants(random, 40)) {
                int burst = 1 + random.nextInt(5);
                world.clock()
                        .at(
                                at,
                                () -> IntStream.range(0, burst)
                                        .forEach(i -> meter.read(STAMP)
                                                .thenAccept(stamp -> answers.add(new Answer(
                                                        world.timeOf(((Data.UtcTime) stamp).toInstant()),
                                                        world.clock().now())))));
            }
            long[] news = makeNewsAndFades(world, random);
            world.network().runUntil(world.endsAt());

            List<Long> asked = chopper.leftAt.stream().filter(time -> time >= 0).toList();
            List<Outcome> polls = of("poll");
            assertThat(polls).hasSameSizeAs(asked).hasSameSizeAs(answers);
            for (int i = 0; i < polls.size(); i++) {
                assertPoll(polls.get(i), asked.get(i), answers.get(i), VirtualClock.MILLISECOND / 1000);
            }
            List<Outcome> reports = of("last-gasp", "restoration", "meter-event");
            assertThat(reports).hasSize(news.length).hasSameSizeAs(reportsReadAt);
            for (int i = 0; i < reports.size(); i++) {
                assertReport(reports.get(i), news[i], reportsReadAt.get(i), 0);
            }
            assertThat(world.network().counters().get("retransmissions")).isPositive();
            assertThat(answers.stream().map(Answer::readAt).distinct().count())
                    .as("answers that came together")
                    .isLessThan(answers.size());
        }
    }

    /** The MDMS's database has the same times, to the millisecond. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theBundledMdmssRowsAreWhatItStored(int seed, @TempDir Path folder) throws SQLException {
        ScenarioSource source = LINK.with(
                "seed=" + seed,
                "duration=3min",
                "meters.count=1",
                "meters.security.tls=" + (seed % 3 == 0),
                "mdms={poll_interval: 1s, timeout: 1h}");
        Instant start = source.scenario().start();
        try (Run run = new Run(source, Run.Options.closed(Transport.MEMORY, Optional.of(folder), false))) {
            run.ledger().addReader(rows::add);
            makeNewsAndFades(run.world(), new SplittableRandom(seed));
            run.runToEnd(step -> {});
            run.finish();
        }

        List<Outcome> polls = of("poll");
        List<long[]> readings = times(folder, start, "due_at_ms, measured_at_ms, received_at_ms FROM reading");
        assertThat(polls).hasSizeGreaterThan(50).hasSameSizeAs(readings);
        for (int i = 0; i < polls.size(); i++) {
            assertPoll(polls.get(i), readings.get(i)[0], new Answer(readings.get(i)[1], readings.get(i)[2]), 2 * MS);
        }
        List<Outcome> reports = of("last-gasp", "restoration", "meter-event");
        List<long[]> events = times(folder, start, "occurred_at_ms, received_at_ms, received_at_ms FROM meter_event");
        assertThat(reports).hasSize(20).hasSameSizeAs(events);
        for (int i = 0; i < reports.size(); i++) {
            assertReport(reports.get(i), events.get(i)[0], events.get(i)[1], MS);
        }
    }

    private static void assertPoll(Outcome row, long askedAt, Answer answer, long tolerance) {
        assertThat(row.dueAt()).isCloseTo(askedAt, within(tolerance));
        assertThat(row.downlink()).as("%s", row).isCloseTo(answer.answeredAt - askedAt, within(tolerance));
        assertThat(row.uplink()).as("%s", row).isCloseTo(answer.readAt - answer.answeredAt, within(tolerance));
        assertThat(row.delays().orElseThrow().of(DelayPart.APPLICATION)).isZero();
    }

    private static void assertReport(Outcome row, long happenedAt, long readAt, long tolerance) {
        assertThat(row.dueAt()).isCloseTo(happenedAt, within(tolerance));
        assertThat(row.uplink()).as("%s", row).isCloseTo(readAt - happenedAt, within(tolerance));
        assertThat(row.downlink()).isEqualTo(Entry.NONE);
        assertThat(row.delays().orElseThrow().of(DelayPart.APPLICATION)).isZero();
    }

    /** Returns when the meter will have something to report. */
    private static long[] makeNewsAndFades(World world, SplittableRandom random) {
        long[] news = instants(random, 20);
        Meters meters = world.meters();
        for (long at : news) {
            boolean power = random.nextBoolean();
            world.clock()
                    .at(
                            at,
                            power
                                    ? () -> meters.setMains(0, !meters.meter(0).hasMains(), true)
                                    : () -> meters.tamperWith(0));
        }
        Link link = world.fleet().meters().get(0).device().link();
        for (long at : instants(random, 15)) {
            world.clock().at(at, () -> link.setExtraLossDb(150));
            world.clock().at(at + random.nextInt(50, 2500) * MS, () -> link.setExtraLossDb(0));
        }
        return news;
    }

    private static long[] instants(SplittableRandom random, int count) {
        return random.longs(10_000, 10_000 + BUSY / MS)
                .distinct()
                .limit(count)
                .map(ms -> ms * MS)
                .sorted()
                .toArray();
    }

    private static IedConnection connect(Run run, Chopper chopper) {
        Platform plain = run.platform();
        Platform chopped = run.world()
                .platform(() -> plain.clientChannels()
                        .newChannel()
                        .pipeline()
                        .addFirst(chopper)
                        .channel());
        CompletableFuture<IedConnection> opening = new IedClient(
                        ClientOptions.DEFAULT.withTimeouts(PATIENT, PATIENT).withIdleProbe(Duration.ZERO))
                .connect(chopped, run.world().meters().address(0));
        run.world().network().runUntil(5000 * MS);
        assertThat(opening).isCompleted();
        return opening.join();
    }

    private List<Outcome> of(String... flows) {
        return rows.stream()
                .filter(row -> List.of(flows).contains(row.flow()) && row.kind() == Outcome.Kind.DELIVERED)
                .toList();
    }

    private static List<long[]> times(Path folder, Instant start, String threeColumns) throws SQLException {
        List<long[]> found = new ArrayList<>();
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("mdms.db"));
                Statement statement = database.createStatement();
                ResultSet row = statement.executeQuery("SELECT " + threeColumns + " ORDER BY 1")) {
            while (row.next()) {
                found.add(LongStream.of(row.getLong(1), row.getLong(2), row.getLong(3))
                        .map(ms -> (ms - start.toEpochMilli()) * MS)
                        .toArray());
            }
        }
        return found;
    }
}
