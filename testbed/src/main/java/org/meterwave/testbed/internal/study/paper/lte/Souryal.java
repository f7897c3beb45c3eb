package org.meterwave.testbed.internal.study.paper.lte;

import static org.meterwave.radio.cell.Direction.DOWNLINK;
import static org.meterwave.radio.cell.Direction.UPLINK;
import static org.meterwave.testbed.internal.study.Kind.MODEL;
import static org.meterwave.testbed.internal.study.Kind.PUBLISHED;

import java.util.ArrayList;
import java.util.List;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.plan.CapacityPlan;
import org.meterwave.radio.plan.CoveragePlan;
import org.meterwave.settings.Binder;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.study.Comparison;
import org.meterwave.testbed.internal.study.Pin;
import org.meterwave.testbed.internal.study.Study;
import org.meterwave.testbed.internal.verdict.statistics.Curve;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;
import org.meterwave.testbed.result.Summary;

/** How far an LTE sector reaches, and how many messages its meters get. */
public final class Souryal implements Study {
    private static final double FACTOR = 1.5;
    private static final int URBAN_METERS = 5005;

    /** The paper's radius, its equations solved independently, and the ranges of its message rates. */
    private record Land(
            String name,
            double printedKm,
            double solvedKm,
            double upLow,
            double upHigh,
            double downLow,
            double downHigh) {
        double rate(Direction direction, double radiusKm, String interference) {
            return Binder.of(
                            CapacityPlan.class,
                            "environment=" + name,
                            "cell_radius=" + Math.round(radiusKm * 1000) + "m",
                            interference)
                    .capacity(direction)
                    .messagesPerS();
        }
    }

    private static final List<Land> LANDS =
            List.of(new Land("urban", 1.7, 1.68, 0.05, 0.05, 1, 4), new Land("rural", 11, 11.6, 0.2, 0.3, 6, 20));

    /** The study. */
    public Souryal() {}

    @Override
    public String name() {
        return "souryal";
    }

    @Override
    public String citation() {
        return "M. Souryal and N. Golmie, Analysis of Advanced Metering over a Wide Area Cellular Network, NIST";
    }

    @Override
    public void run(Bench bench) {
        for (Land land : LANDS) {
            double radiusKm =
                    Binder.of(CoveragePlan.class, "environment=" + land.name).maxRadiusM() / 1000;
            bench.add(Comparison.relative(
                    MODEL,
                    "Model against the equations, radius (km): " + land.name,
                    land.solvedKm,
                    Estimate.of(radiusKm),
                    0.03));
        }
        bench.add(Comparison.relative(
                MODEL,
                "Model, coverage at 1.7km, 6dB rise",
                0.78,
                Estimate.of(figureFive(1700).coverage()),
                0.03));
        List<Summary> runs = bench.seeds(bench.scenario("coverage.yaml"), bench.quick() ? 1 : 5);
        Estimate coverage = Estimate.of(runs, run -> run.figure("flows.reading.success_rate"));
        bench.add(Comparison.relative(PUBLISHED, "Cell, the same", 0.78, coverage, 0.03));
        bench.add(fullUplink(bench, coverage.mean()));
        for (Land land : LANDS) {
            bench.add(rate(land, UPLINK, "noise_rise=6dB", land.upLow));
            bench.add(rate(land, UPLINK, "noise_rise=0dB", land.upHigh));
            bench.add(rate(land, DOWNLINK, "neighbour_load=75%", land.downLow));
            bench.add(rate(land, DOWNLINK, "neighbour_load=0%", land.downHigh));
        }
        if (!bench.quick()) {
            bench.add(outage(LANDS.get(0), "figure-3"));
            bench.add(outage(LANDS.get(1), "figure-4"));
            bench.add(schemes());
            for (Direction direction : Direction.values()) {
                bench.add(capacity(LANDS.get(0), direction, "figure-6"));
                bench.add(capacity(LANDS.get(1), direction, "figure-7"));
            }
        }
    }

    /** The rate for each meter at which a tenth of the messages from within coverage no longer arrive. */
    private static Comparison fullUplink(Bench bench, double coverage) {
        double paper = LANDS.get(0).upLow;
        ScenarioSource scenario = bench.scenario("coverage.yaml")
                .with(
                        "duration=10s",
                        "warm_up=2s",
                        "radio.signalling=light",
                        "traffic=[{type: poisson, name: report, devices: 1, interval: 10s, size: 2147B}]");
        Estimate ours = BreakingPoint.find(bench, scenario, paper * URBAN_METERS, coverage)
                .arrivalsPerS()
                .times(1.0 / URBAN_METERS);
        return Comparison.factor(PUBLISHED, "Cell, messages/s: urban uplink, 6dB rise", paper, ours, FACTOR)
                .deviatesBecause(
                        "The cell's uplink is full. Likely cause, not tested:"
                                + " the paper gives a meter the same SNR on any"
                                + " number of resource blocks and uses them all for"
                                + " data. In the cell a wider grant thins out"
                                + " the meter's power, and control and repeats take their share.",
                        new Pin(0.027, 0.036));
    }

    private static Comparison rate(Land land, Direction direction, String interference, double paper) {
        double ours = land.rate(direction, land.printedKm, interference);
        return Comparison.factor(
                MODEL,
                "Model, messages/s: " + land.name + " " + Spelling.label(direction) + ", " + interference,
                paper,
                Estimate.of(ours),
                FACTOR);
    }

    private static CapacityPlan.Capacity figureFive(int radiusM) {
        return Binder.of(CapacityPlan.class, "cell_radius=" + radiusM + "m", "noise_rise=6dB")
                .capacity(UPLINK);
    }

    private static Curve outage(Land land, String name) {
        List<Curve.Point> points = new ArrayList<>();
        for (String shadowing : List.of("6dB", "8dB", "10dB")) {
            CoveragePlan plan =
                    Binder.of(CoveragePlan.class, "environment=" + land.name, "shadowing=" + shadowing, "diversity=1");
            for (Direction direction : Direction.values()) {
                for (int tenths = 2; tenths <= 30; tenths++) {
                    double radiusM = Math.rint(land.printedKm * 100 * tenths);
                    points.add(new Curve.Point(
                            Spelling.label(direction) + ", " + shadowing,
                            radiusM / 1000,
                            Estimate.of(plan.edgeOutage(direction, radiusM))));
                }
            }
        }
        return new Curve(name, "Outage at the edge of one sector, " + land.name, "radius_km", "outage", points);
    }

    /** Stacked as in the paper, so the top line is the coverage. */
    private static Curve schemes() {
        List<Curve.Point> points = new ArrayList<>();
        for (int radiusM = 100; radiusM <= 2500; radiusM += 200) {
            List<Double> shares = figureFive(radiusM).mcsShares();
            double upToHere = 0;
            for (int mcs = 0; mcs < shares.size(); mcs++) {
                upToHere += shares.get(mcs);
                points.add(new Curve.Point("MCS " + mcs, radiusM / 1000.0, Estimate.of(upToHere)));
            }
        }
        return new Curve(
                "figure-5", "Meters on an uplink MCS or a lower one, urban, 6 dB rise", "radius_km", "share", points);
    }

    private static Curve capacity(Land land, Direction direction, String figure) {
        List<Curve.Point> points = new ArrayList<>();
        List<String> levels = direction == UPLINK
                ? List.of("noise_rise=0dB", "noise_rise=3dB", "noise_rise=6dB")
                : List.of("neighbour_load=0%", "neighbour_load=25%", "neighbour_load=50%", "neighbour_load=75%");
        for (String interference : levels) {
            for (int fifths = 1; fifths <= 6; fifths++) {
                double radiusKm = Math.rint(land.printedKm * 200 * fifths) / 1000;
                points.add(new Curve.Point(
                        interference, radiusKm, Estimate.of(land.rate(direction, radiusKm, interference))));
            }
        }
        String way = Spelling.label(direction);
        return new Curve(
                figure + "-" + way,
                "Messages a second for each meter, " + land.name + " " + way,
                "radius_km",
                "messages_per_s",
                points);
    }
}
