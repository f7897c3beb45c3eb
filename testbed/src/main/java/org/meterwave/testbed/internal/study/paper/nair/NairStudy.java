package org.meterwave.testbed.internal.study.paper.nair;

import static org.meterwave.radio.clock.VirtualClock.MILLISECOND;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.Seed;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.study.Comparison;
import org.meterwave.testbed.internal.study.Study;
import org.meterwave.testbed.internal.study.paper.nair.Cases.Case;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/** How many outage notifications one NB-IoT cell delivers within 20 seconds, and which settings matter. */
public final class NairStudy implements Study {
    private static final List<String> BY_LOAD = List.of("urban", "suburban", "rural", "dense-urban");

    private static final String UPLINK_HAS_ROOM =
            "Our uplink has room to spare. Its capacity hangs on the interference, which the thesis does not state.";
    private static final Suspect INTERFERENCE_THREEFOLD = new Suspect(UPLINK_HAS_ROOM, "radio.link.neighbour_load=1%");
    private static final Suspect INTERFERENCE_TENFOLD = new Suspect(UPLINK_HAS_ROOM, "radio.link.neighbour_load=3%");
    private static final Suspect MORE_METERS =
            new Suspect("Few of our meters use up even 15 attempts.", "meters.count=1600");

    /** A likely cause of a deviation, and the change that tests it. */
    private record Suspect(String cause, String change) {
        Comparison explain(Function<Cases, Comparison> row, Cases cases) {
            Comparison asStated = row.apply(cases);
            if (asStated.within()) {
                return asStated;
            }
            Comparison changed = row.apply(cases.with(change));
            return asStated.deviatesBecause(cause + " With " + change + " the row is " + changed.ours()
                    + (changed.within() ? ", which agrees." : ", which still deviates."));
        }
    }

    /** The study. */
    public NairStudy() {}

    @Override
    public String name() {
        return "nair";
    }

    @Override
    public String citation() {
        return "V. Nair, Evaluating the suitability of NB-IoT for smart grids, TU Delft, 2017";
    }

    @Override
    public void run(Bench bench) {
        Cases cases = new Cases(bench);
        ScenarioSource urban = cases.scenario("urban");
        bench.add(nprachShare(urban, 40, 32));
        bench.add(nprachShare(urban, 80, 25));
        bench.add(nprachShare(urban, 160, 21));
        bench.add(nprachShare(urban, 320, 19));
        bench.add(singleToneMcs(urban));
        bench.add(firstLevel(cases));
        bench.add(Comparison.absolute(
                "Meters in coverage level 2, %", 7, cases.urban().of(Snapshot::inSecondLevel), 5, "points"));
        bench.add(Comparison.relative(
                "Meters in a rural cell", 760, cases.in("rural").of(Snapshot::meters), 0.2));
        bench.add(loadOrder(cases));
        bench.add(baseline(cases, "rural", 100, 2));
        bench.add(baseline(cases, "dense-urban", 100, 2));
        if (!bench.quick()) {
            bench.add(halfOutage(cases));
            addResults(bench, cases);
            bench.add(Sensitivity.nprachCurve(cases));
        }
    }

    private static void addResults(Bench bench, Cases cases) {
        bench.add(INTERFERENCE_TENFOLD.explain(each -> baseline(each, "suburban", 90, 7), cases));
        bench.add(INTERFERENCE_TENFOLD.explain(NairStudy::suburbanDelay, cases));
        bench.add(urbanIsWorst(cases));
        bench.add(quasiOptimal(cases));
        bench.add(INTERFERENCE_THREEFOLD.explain(Sensitivity::priorities, cases));
        bench.add(Sensitivity.allocations(cases)
                .deviatesBecause("MGA leads as in the thesis, but MMA does not beat LGA. Likely cause, not tested:"
                        + " grants here also fill the gaps between earlier ones,"
                        + " so a wide grant blocks others less."));
        bench.add(MORE_METERS.explain(Sensitivity::attemptsRaiseBoth, cases));
        bench.add(MORE_METERS.explain(Sensitivity::attemptsPeak, cases));
        bench.add(Sensitivity.nprachPeriods(cases));
        bench.add(Sensitivity.npdcch(cases));
        bench.add(INTERFERENCE_THREEFOLD.explain(Sensitivity::secondCarrierGain, cases));
        bench.add(INTERFERENCE_THREEFOLD.explain(Sensitivity::secondCarrierDelay, cases));
        bench.add(Sensitivity.deployments(cases));
    }

    private static Comparison nprachShare(ScenarioSource scenario, int periodMs, double paper) {
        VirtualClock clock = new VirtualClock();
        Cell cell =
                scenario.with(Changes.nprachPeriod(periodMs)).scenario().radio().open(clock, new Seed(1));
        clock.runUntil(100 * MILLISECOND);
        // The NPUSCH is offered all the rest, in subframes of the whole carrier.
        double rest = cell.resources().stream()
                .filter(resource -> resource.name().equals("NPUSCH"))
                .findFirst()
                .orElseThrow()
                .offered();
        return Comparison.absolute(
                "NPRACH every " + periodMs + " ms, % of uplink", paper, Estimate.of(100 - rest), 1, "point");
    }

    private static Comparison singleToneMcs(ScenarioSource scenario) {
        Link link = scenario.scenario()
                .radio()
                .open(new VirtualClock(), new Seed(1))
                .attach(Terminal.of("probe", Terminal.Kind.METER).withCouplingLossDb(100));
        link.setExtraLossDb(link.budget().uplinkSinrDb() - 6);
        return Comparison.absolute(
                "MCS of a single tone at 6 dB", 5, Estimate.of(link.budget().uplinkMcs()), 0, "");
    }

    private static Comparison firstLevel(Cases cases) {
        return Comparison.absolute(
                "Meters in coverage level 1, %", 90, cases.urban().of(Snapshot::inFirstLevel), 5, "points");
    }

    private static Comparison halfOutage(Cases cases) {
        return Comparison.relative(
                "Urban meters in a 50% outage",
                800, cases.urban(Changes.outage(50)).of(Snapshot::affected), 0.2);
    }

    private static Comparison loadOrder(Cases cases) {
        List<Double> meters = BY_LOAD.stream()
                .map(name -> cases.in(name).of(Snapshot::meters).mean())
                .toList();
        return Comparison.of(
                "Meters: urban, suburban, rural, dense",
                "falling",
                meters.stream().map(count -> Format.number(count, 4)).collect(Collectors.joining(", ")),
                "order",
                IntStream.range(1, meters.size()).allMatch(i -> meters.get(i - 1) > meters.get(i)));
    }

    private static Comparison baseline(Cases cases, String environment, double paper, double points) {
        return Comparison.absolute(
                "Reliability, " + environment + ", %",
                paper,
                cases.in(environment).reliability(),
                points,
                "points");
    }

    private static Comparison suburbanDelay(Cases cases) {
        Estimate p95 = cases.in("suburban").of(Snapshot::p95Seconds);
        return Comparison.of(
                "Delay p95, suburban, s",
                "just over 20",
                p95.toString(),
                "20 to 25",
                p95.mean() >= 20 && p95.mean() <= 25);
    }

    private static Comparison urbanIsWorst(Cases cases) {
        Case urban = cases.urban();
        return Comparison.of(
                "Reliability, urban, %",
                "the worst",
                urban.reliability().toString(),
                "order",
                BY_LOAD.stream().skip(1).allMatch(other -> cases.in(other).beats(urban)));
    }

    private static Comparison quasiOptimal(Cases cases) {
        Case worst = IntStream.of(10, 35, 50)
                .mapToObj(percent -> cases.urban(Changes.nprachPeriod(40), Changes.npdcch(4), Changes.outage(percent)))
                .min(Comparator.comparingDouble(each -> each.reliability().mean()))
                .orElseThrow();
        Comparison row = Comparison.of(
                "Table 6-7 up to 50% outage, lowest %",
                "98 or more",
                worst.reliability().toString(),
                "3 points",
                worst.reliability().mean() >= 95);
        double pooled = worst.of(run -> run.reliability() * run.affected()).mean()
                / worst.of(Snapshot::affected).mean();
        Snapshot poorest = worst.runs().stream()
                .min(Comparator.comparingDouble(Snapshot::reliability))
                .orElseThrow();
        return pooled < 95
                ? row
                : row.deviatesBecause(
                        "The mean is over outages, and one that hit " + Format.number(poorest.affected(), 4)
                                + " of the meters scored " + Format.number(poorest.reliability(), 3)
                                + "%. Over all notifications it is " + Format.number(pooled, 3) + "%, which agrees.");
    }
}
