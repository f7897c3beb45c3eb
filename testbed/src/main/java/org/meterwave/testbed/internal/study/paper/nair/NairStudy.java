package org.meterwave.testbed.internal.study.paper.nair;

import static org.meterwave.radio.clock.VirtualClock.MILLISECOND;
import static org.meterwave.testbed.internal.study.Kind.ARITHMETIC;
import static org.meterwave.testbed.internal.study.Kind.MODEL;
import static org.meterwave.testbed.internal.study.Kind.PUBLISHED;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.Seed;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.study.Comparison;
import org.meterwave.testbed.internal.study.Order;
import org.meterwave.testbed.internal.study.Pin;
import org.meterwave.testbed.internal.study.Study;
import org.meterwave.testbed.internal.study.paper.nair.Cases.Case;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/** How many outage notifications one NB-IoT cell delivers within 20 seconds, and which settings matter. */
public final class NairStudy implements Study {
    private static final List<String> BY_LOAD = List.of("urban", "suburban", "rural", "dense-urban");

    private static final String SUBURB =
            "Our suburb's 1,035 meters do not fill random access, which tips over near 1,300. The thesis"
                    + " gives no count for its suburb, and its urban cell seems to"
                    + " hold a quarter more than its density allows.";
    private static final String EDGE =
            "The urban cell is at the point where random access tips over, so this varies much with the seeds.";
    private static final String ATTEMPTS =
            "Few of our 1,299 meters use up 19 attempts. The thesis's 800 meters in a 50% outage suggest"
                    + " up to 1,600 in its cell, and with so many its trends appear.";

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
                MODEL, "Meters in coverage level 2, %", 7, cases.urban().of(Snapshot::inSecondLevel), 5, "points"));
        bench.add(Comparison.relative(
                ARITHMETIC, "Meters in a rural cell", 760, cases.in("rural").of(Snapshot::meters), 0.2));
        bench.add(loadOrder(cases));
        bench.add(baseline(cases, "rural", 100, 2));
        bench.add(baseline(cases, "dense-urban", 100, 2));
        bench.add(baseline(cases, "suburban", 90, 7).deviatesBecause(SUBURB, Pin.near(99.4, 0.6)));
        bench.add(suburbanDelay(cases).deviatesBecause(SUBURB, Pin.near(8, 1.5)));
        if (bench.quick()) {
            bench.add(Sensitivity.fewerPreambles(cases));
        } else {
            addResults(bench, cases);
            bench.add(halfOutage(cases)
                    .deviatesBecause(
                            "Our cell has the 1,299 meters of its area, so half of its substations have 650.",
                            Pin.near(650, 190)));
            bench.add(Sensitivity.nprachCurve(cases));
        }
    }

    private static void addResults(Bench bench, Cases cases) {
        bench.add(Order.falls(
                        "",
                        cases.in("suburban").reliability(),
                        Order.exactly(90),
                        cases.in("suburban", "meters.count=1350").reliability())
                .asProbe("the thesis's 90% lies between 1,035 and 1,350 meters"));
        bench.add(urbanIsWorst(cases));
        bench.add(quasiOptimal(cases));
        bench.add(Sensitivity.secondCarrierGain(cases).deviatesBecause(EDGE, Pin.near(2.7, 1.7)));
        bench.add(Sensitivity.secondCarrierDelay(cases).deviatesBecause(EDGE, Pin.near(3.8, 2)));
        bench.add(Sensitivity.priorities(cases)
                .deviatesBecause(
                        "EDDF falls behind as in the thesis, but SPTF does not. The cause is not known.",
                        Pin.near(94.9, 3),
                        Pin.near(88, 8),
                        Pin.near(93.1, 5)));
        bench.add(Sensitivity.allocations(cases)
                .deviatesBecause(
                        "MGA leads as in the thesis, but MMA is no better than LGA. Likely cause, not tested:"
                                + " grants here also fill the gaps between earlier"
                                + " ones, so a wide grant blocks others less.",
                        Pin.each(4, 94.9, 55.9, 54.1)));
        addAttempts(bench, cases);
        bench.add(Sensitivity.nprachPeriods(cases));
        bench.add(Sensitivity.npdcch(cases)
                .deviatesBecause(
                        "(1,8) is worst and (8,12) best, but (4,8) is little better than (2,8). Likely cause, not"
                                + " tested: a period of 8 shortens the response window by"
                                + " a third, which tips random access over.",
                        Pin.near(76.2, 7),
                        Pin.near(81, 7),
                        Pin.near(82.3, 7),
                        Pin.near(94.9, 3)));
        bench.add(Sensitivity.deployments(cases));
    }

    private static void addAttempts(Bench bench, Cases cases) {
        Cases crowded = cases.with("meters.count=1600");
        Case few = crowded.urban(Changes.attempts(15));
        Case many = crowded.urban(Changes.attempts(27));
        Pin nearlyAll = new Pin(98, 100);
        bench.add(Sensitivity.attemptsRaise(cases, "success, %", Snapshot::success)
                .deviatesBecause(ATTEMPTS, Pin.near(94, 5), nearlyAll, nearlyAll, nearlyAll));
        bench.add(Order.rises("", few.of(Snapshot::success), many.of(Snapshot::success))
                .asProbe("15 and 27, with 1,600 meters"));
        bench.add(Sensitivity.attemptsRaise(cases, "p95, s", Snapshot::p95Seconds)
                .deviatesBecause(ATTEMPTS, Pin.each(2.2, 18.7, 19.1, 19.1, 19)));
        bench.add(Order.rises("", few.of(Snapshot::p95Seconds), many.of(Snapshot::p95Seconds))
                .asProbe("15 and 27, with 1,600 meters"));
        bench.add(Sensitivity.attemptsPeak(cases)
                .deviatesBecause(ATTEMPTS, Pin.near(90.2, 5), Pin.near(94.9, 3), Pin.near(95.3, 3), Pin.near(95.3, 3)));
        bench.add(Order.falls("", crowded.urban().reliability(), many.reliability())
                .asProbe("19 and 27, with 1,600 meters"));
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
                ARITHMETIC,
                "NPRACH every " + periodMs + " ms, % of uplink",
                paper,
                Estimate.of(100 - rest),
                1,
                "point");
    }

    private static Comparison singleToneMcs(ScenarioSource scenario) {
        Link link = scenario.scenario()
                .radio()
                .open(new VirtualClock(), new Seed(1))
                .attach(Terminal.of("probe", Terminal.Kind.METER).withCouplingLossDb(100));
        link.setExtraLossDb(link.budget().uplinkSinrDb() - 6);
        return Comparison.absolute(
                ARITHMETIC,
                "MCS of a single tone at 6 dB",
                5,
                Estimate.of(link.budget().uplinkMcs()),
                0,
                "");
    }

    private static Comparison firstLevel(Cases cases) {
        return Comparison.absolute(
                MODEL, "Meters in coverage level 1, %", 90, cases.urban().of(Snapshot::inFirstLevel), 5, "points");
    }

    private static Comparison halfOutage(Cases cases) {
        return Comparison.relative(
                ARITHMETIC,
                "Urban meters in a 50% outage",
                800,
                cases.urban(Changes.outage(50)).of(Snapshot::affected),
                0.2);
    }

    private static Comparison loadOrder(Cases cases) {
        List<Estimate> meters = BY_LOAD.stream()
                .map(name -> cases.in(name).of(Snapshot::meters))
                .toList();
        return Comparison.of(
                ARITHMETIC,
                "Meters: urban, suburban, rural, dense",
                "falls",
                meters,
                "order",
                IntStream.range(1, meters.size()).allMatch(i -> Order.liesBelow(meters.get(i), meters.get(i - 1))));
    }

    private static Comparison baseline(Cases cases, String environment, double paper, double points) {
        return Comparison.absolute(
                PUBLISHED,
                "Reliability, " + environment + ", %",
                paper,
                cases.in(environment).reliability(),
                points,
                "points");
    }

    private static Comparison suburbanDelay(Cases cases) {
        Estimate p95 = cases.in("suburban").of(Snapshot::p95Seconds);
        return Comparison.of(
                PUBLISHED,
                "Delay p95, suburban, s",
                "just over 20",
                List.of(p95),
                "20 to 25",
                p95.mean() >= 20 && p95.mean() <= 25);
    }

    private static Comparison urbanIsWorst(Cases cases) {
        Case urban = cases.urban();
        return Order.of(
                "Reliability: urban, suburban, rural, dense, %",
                "urban is worst",
                BY_LOAD.stream().map(name -> cases.in(name).reliability()).toList(),
                BY_LOAD.stream().skip(1).allMatch(other -> cases.in(other).beats(urban)));
    }

    private static Comparison quasiOptimal(Cases cases) {
        Case worst = IntStream.of(10, 35, 50)
                .mapToObj(percent -> cases.urban(Changes.nprachPeriod(40), Changes.npdcch(4), Changes.outage(percent)))
                .min(Comparator.comparingDouble(each -> each.reliability().mean()))
                .orElseThrow();
        return Comparison.of(
                PUBLISHED,
                "Table 6-7 up to 50% outage, lowest %",
                "98 or more",
                List.of(worst.reliability()),
                "3 points",
                worst.reliability().mean() >= 95);
    }
}
