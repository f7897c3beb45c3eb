package org.meterwave.testbed.internal.study.paper.field;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.meterwave.radio.cell.ModemEnergy;
import org.meterwave.radio.cell.Radio;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.output.Findings;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.study.Comparison;
import org.meterwave.testbed.internal.study.Kind;
import org.meterwave.testbed.internal.study.Pin;
import org.meterwave.testbed.internal.study.Study;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;
import org.meterwave.testbed.result.Summary;

/**
 * The commercial preset against measurements from real networks. The modem's own time was set by two rows, which are
 * marked as the calibration and not counted as published values. Nothing else was fitted.
 */
public final class FieldStudy implements Study {
    private static final double TOLERANCE = 0.3;
    private static final int SEEDS = 5;
    private static final String SLEEPS = "radio.paging.psm_after=10s";

    /** With the preset's reference signal of 24 dBm: a good link, and the -104 and -125 dBm of the field's levels. */
    private static final int LEVEL_0_DB = 110;

    private static final int LEVEL_1_DB = 128;
    private static final int LEVEL_2_DB = 149;

    /** The Norwegian cells put -104 dBm in level 1, which the preset's does not. */
    private static final String EARLY_LEVEL_1 = "radio.random_access.level_thresholds=[124dB, 144dB]";

    private static final String INSTANT_BASE_STATION =
            "The base station and the core answer at once here. Real ones take about 60 ms for each turn,"
                    + " which the calibration of the modem's own time absorbs for a whole round trip.";
    private static final String FEW_REPETITIONS =
            "Likely, real cells repeat far more at this level than a steady channel with"
                    + " ideal channel estimation needs. The Norwegian cells' settings are not known.";

    /** The study. */
    public FieldStudy() {}

    @Override
    public String name() {
        return "field";
    }

    @Override
    public String citation() {
        return "measurements in commercial networks: round trips and energy from Norway"
                + " (the data set NB-IoT-Performance),"
                + " D. Estévez's captures from Spain, pings from South Africa, MobileInsight's logs, published figures"
                + " for LTE-M, and"
                + " 3GPP TR 45.820";
    }

    @Override
    public void run(Bench bench) {
        roundTrips(bench);
        timeline(bench);
        energy(bench);

        bench.add(near(
                        "Ping while connected (ms)",
                        185,
                        210,
                        median(bench, LEVEL_0_DB, 1, "traffic.0.interval=3001ms", "duration=5min"))
                .deviatesBecause(
                        "A connected device asks for a grant by random access, and waits 320 ms for that"
                                + " on average. The cell measured must have granted room unasked.",
                        Pin.near(452, 40)));
        List<Summary> lte = bench.seeds(bench.scenario("lte.yaml"), SEEDS);
        bench.add(near(
                        "LTE, connection request to set-up (ms)",
                        55,
                        105,
                        Estimate.of(lte, run -> run.figure("flows.report.mean_delay_ms.random_access")))
                .deviatesBecause(
                        "The base station answers Msg3 in the shortest time that the standard allows.",
                        Pin.near(22.3, 2)));

        Estimate report = Estimate.of(
                runs(bench, 164, SLEEPS, "traffic.0.type=periodic", "traffic.0.size=85B"),
                run -> latencyMs(run, "p50") / 1000);
        bench.add(Comparison.of(
                Kind.ORDERING,
                "85 bytes from PSM at 164 dB, median (s)",
                "at most 10",
                List.of(report),
                "the bound",
                report.mean() <= 10));
        LteMField.run(bench);
    }

    private static void roundTrips(Bench bench) {
        Estimate idle = median(bench, LEVEL_0_DB, 1000);
        Estimate asleep = median(bench, LEVEL_0_DB, 1000, SLEEPS);
        bench.add(Comparison.relative(Kind.MODEL, "Calibration: round trip from idle, Telenor (s)", 1.06, idle, 0.1));
        bench.add(Comparison.relative(
                Kind.MODEL, "Calibration: round trip from PSM, Telenor (s)", (1.94 + 2.19) / 2, asleep, 0.1));
        bench.add(near("Round trip from idle, Telia (s)", 1.50, 1.71, idle));
        bench.add(near("Round trip from PSM, Telia (s)", 2.29, 2.82, asleep));

        Estimate middle = bothStarts(bench, LEVEL_1_DB);
        Estimate deep = bothStarts(bench, LEVEL_2_DB);
        bench.add(near("Round trip at level 1, both starts, Telenor (s)", 2.23, 2.26, middle));
        bench.add(near("Round trip at level 1, both starts, Telia (s)", 2.75, 3.39, middle)
                .deviatesBecause(
                        "Telia is half a second slower than Telenor at level 0 already. " + FEW_REPETITIONS,
                        Pin.near(1.6, 0.1)));
        bench.add(near("Round trip at level 2, both starts, Telenor (s)", 5.36, 5.91, deep)
                .deviatesBecause(FEW_REPETITIONS, Pin.near(3.03, 0.15)));
        bench.add(near("Round trip at level 2, both starts, Telia (s)", 6.35, 7.13, deep)
                .deviatesBecause(FEW_REPETITIONS, Pin.near(3.03, 0.15)));
    }

    /** The capture counts from the access response, which was 45 ms before Msg3. */
    private static void timeline(Bench bench) {
        Radio radio = bench.scenario("echo.yaml")
                .with("radio.category=nb2")
                .scenario()
                .radio();
        List<Integer> seeds = IntStream.rangeClosed(1, SEEDS).boxed().toList();
        List<Timeline> echoes =
                seeds.stream().map(seed -> Timeline.ofEcho(radio, seed)).toList();
        bench.add(near("Msg3 to Msg4 (ms)", 127 - 45, 127 - 45, Estimate.of(echoes, Timeline::msg4))
                .deviatesBecause(INSTANT_BASE_STATION, Pin.near(21, 4)));
        bench.add(near("Msg3 to the first data (ms)", 217 - 45, 217 - 45, Estimate.of(echoes, Timeline::data))
                .deviatesBecause(INSTANT_BASE_STATION, Pin.near(58, 8)));
        bench.add(near("Msg3 to the first answer (ms)", 411 - 45, 441 - 45, Estimate.of(echoes, Timeline::answer))
                .deviatesBecause(INSTANT_BASE_STATION, Pin.near(122, 16)));
        bench.add(near("Attach (ms)", 1000, 1000, Estimate.of(seeds, seed -> Timeline.attachMs(radio, seed)))
                .deviatesBecause(INSTANT_BASE_STATION, Pin.near(282, 32)));
    }

    /** That Telia has connected DRX, and Telenor has not, is inferred from their figures. */
    private static void energy(Bench bench) {
        String drx = "radio.connection.drx_cycle=2048ms";
        bench.add(near("Energy of an exchange at level 0, Telenor (J)", 2.4, 4.2, joules(bench, LEVEL_0_DB)));
        bench.add(near("Energy of an exchange at level 2, Telenor (J)", 4.0, 5.5, joules(bench, LEVEL_2_DB)));
        bench.add(near("Energy of an exchange at level 0, Telia (J)", 0.75, 1.2, joules(bench, LEVEL_0_DB, drx)));
        bench.add(near("Energy of an exchange at level 2, Telia (J)", 3.2, 3.8, joules(bench, LEVEL_2_DB, drx))
                .deviatesBecause(FEW_REPETITIONS, Pin.near(1.1, 0.1)));
        bench.add(near(
                "Energy with release assistance, level 0, both (J)",
                0.12,
                0.33,
                joules(bench, LEVEL_0_DB, "radio.connection.release_assistance=after-reply")));
    }

    /** The field gives a range, over modules or cells. Ours may lie so far outside it. */
    static Comparison near(String what, double low, double high, Estimate ours) {
        return Comparison.of(
                Kind.PUBLISHED,
                what,
                low == high ? Format.number(low, 4) : Format.number(low, 4) + " to " + Format.number(high, 4),
                List.of(ours),
                Format.percent(TOLERANCE),
                ours.mean() >= (1 - TOLERANCE) * low && ours.mean() <= (1 + TOLERANCE) * high);
    }

    private static Estimate median(Bench bench, int lossDb, double unitMs, String... changes) {
        return Estimate.of(runs(bench, lossDb, changes), run -> latencyMs(run, "p50") / unitMs);
    }

    /** Half of the exchanges start from idle and half from PSM, so their median lies between those two. */
    private static Estimate bothStarts(Bench bench, int lossDb) {
        List<Findings> idle = runs(bench, lossDb, EARLY_LEVEL_1);
        List<Findings> asleep = runs(bench, lossDb, EARLY_LEVEL_1, SLEEPS);
        return Estimate.of(
                IntStream.range(0, SEEDS).boxed().toList(),
                i -> (latencyMs(idle.get(i), "p50") + latencyMs(asleep.get(i), "p50")) / 2000);
    }

    /** From idle to idle, without what the modem draws between exchanges. */
    private static Estimate joules(Bench bench, int lossDb, String... changes) {
        return Estimate.of(runs(bench, lossDb, changes), run -> {
            ModemEnergy modem = run.fleet().meters().get(0).modemEnergy().orElseThrow();
            return (modem.joules() - modem.joules(ModemEnergy.State.IDLE))
                    / run.summary().figure("flows.echo.generated");
        });
    }

    private static double latencyMs(Findings run, String statistic) {
        return run.summary().figure("flows.echo.latency_ms." + statistic);
    }

    /** Only a meter list can give a meter its loss. */
    private static List<Findings> runs(Bench bench, int lossDb, String... changes) {
        try {
            Path list = Files.createTempFile("field", ".csv");
            try {
                Files.writeString(list, "meter_id,coupling_loss_db\ndevice," + lossDb + "\n");
                ScenarioSource scenario = bench.scenario("echo.yaml").with("meters={}", "meters.file=" + list);
                return bench.seeds(scenario.with(changes), SEEDS, Function.identity());
            } finally {
                Files.delete(list);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
