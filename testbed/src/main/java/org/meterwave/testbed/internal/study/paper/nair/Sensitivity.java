package org.meterwave.testbed.internal.study.paper.nair;

import static org.meterwave.testbed.internal.study.Kind.ORDERING;
import static org.meterwave.testbed.internal.study.Kind.PUBLISHED;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.meterwave.testbed.internal.study.Comparison;
import org.meterwave.testbed.internal.study.Order;
import org.meterwave.testbed.internal.study.paper.nair.Cases.Case;
import org.meterwave.testbed.internal.verdict.statistics.Curve;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/**
 * One setting at a time in the urban cell: the thesis's sections 6.5 and 6.6.
 */
final class Sensitivity {
    private Sensitivity() {}

    static Comparison priorities(Cases cases) {
        return falling(
                "EDDF-SPTF, EDDF, SPTF, %",
                List.of(cases.urban(), cases.urban("radio.scheduler=eddf"), cases.urban("radio.scheduler=sptf")));
    }

    static Comparison allocations(Cases cases) {
        return falling(
                "MGA, MMA, LGA, %",
                List.of(cases.urban(), cases.urban("radio.allocation=mma"), cases.urban("radio.allocation=lga")));
    }

    static Comparison attemptsRaise(Cases cases, String what, ToDoubleFunction<Snapshot> figure) {
        List<Estimate> values = list(byAttempts(cases), figure);
        return Order.of("15, 19, 23, 27 attempts: " + what, "rises", values, Order.isRising(values));
    }

    static Comparison attemptsPeak(Cases cases) {
        List<Case> all = byAttempts(cases);
        return order(
                "15, 19, 23, 27 attempts: reliability, %",
                "peak at 19",
                all,
                IntStream.of(0, 2, 3).allMatch(i -> all.get(1).beats(all.get(i))));
    }

    /** For the quick subset: with half as many preambles, collisions bring the cell down. */
    static Comparison fewerPreambles(Cases cases) {
        return falling("NPRACH 80, 160 ms, %", List.of(cases.urban(), cases.urban(Changes.nprachPeriod(160))));
    }

    /** The first two count as alike if they are nearer to each other than either is to the third. */
    static Comparison nprachPeriods(Cases cases) {
        Case at40 = cases.urban(Changes.nprachPeriod(40));
        Case at80 = cases.urban();
        Case at160 = cases.urban(Changes.nprachPeriod(160));
        Case at320 = cases.urban(Changes.nprachPeriod(320));
        boolean alike = gap(at40, at80) < Math.min(gap(at40, at160), gap(at80, at160));
        return order(
                "NPRACH 40, 80, 160, 320 ms, %",
                "40 ~ 80 > 160 > 320",
                List.of(at40, at80, at160, at320),
                alike && at40.beats(at160) && at80.beats(at160) && at160.beats(at320));
    }

    static Curve nprachCurve(Cases cases) {
        List<Curve.Point> points = new ArrayList<>();
        for (int ms = 40; ms <= 320; ms *= 2) {
            Case each = ms == 80 ? cases.urban() : cases.urban(Changes.nprachPeriod(ms));
            points.add(new Curve.Point("delivered", ms, each.of(Snapshot::success)));
            points.add(new Curve.Point("within 20 s", ms, each.reliability()));
        }
        return new Curve(
                "nprach-period",
                "A full urban outage against the NPRACH period",
                "period (ms)",
                "notifications (%)",
                points);
    }

    static Comparison npdcch(Cases cases) {
        Case one = cases.urban(Changes.npdcch(1));
        Case two = cases.urban(Changes.npdcch(2));
        Case four = cases.urban(Changes.npdcch(4));
        return order(
                "NPDCCH (1,8), (2,8), (4,8), (8,12), %",
                "first worst, last two best",
                List.of(one, two, four, cases.urban()),
                two.beats(one) && four.beats(two) && cases.urban().beats(two));
    }

    static Comparison secondCarrierGain(Cases cases) {
        return Comparison.absolute(
                PUBLISHED,
                "Second carrier, points gained",
                5,
                cases.urban("radio.carriers=2").minus(cases.urban(), Snapshot::reliability),
                3,
                "points");
    }

    static Comparison secondCarrierDelay(Cases cases) {
        Estimate saved = cases.urban().minus(cases.urban("radio.carriers=2"), Snapshot::p95Seconds);
        return Comparison.of(
                PUBLISHED,
                "Second carrier, p95 saved, s",
                "2 to 3",
                List.of(saved),
                "interval meets it",
                saved.mean() + saved.halfWidth() >= 2 && saved.mean() - saved.halfWidth() <= 3);
    }

    static Comparison deployments(Cases cases) {
        List<Case> modes = List.of(
                cases.urban(), cases.urban("radio.deployment=guard-band"), cases.urban("radio.deployment=stand-alone"));
        return Comparison.of(
                ORDERING,
                "In-band, guard-band, stand-alone, %",
                "no effect",
                list(modes, Snapshot::reliability),
                "intervals overlap",
                modes.stream()
                        .allMatch(mode -> gap(mode, cases.urban())
                                <= mode.reliability().halfWidth()
                                        + cases.urban().reliability().halfWidth()));
    }

    private static List<Case> byAttempts(Cases cases) {
        return List.of(
                cases.urban(Changes.attempts(15)),
                cases.urban(),
                cases.urban(Changes.attempts(23)),
                cases.urban(Changes.attempts(27)));
    }

    private static Comparison falling(String what, List<Case> cases) {
        return order(
                what,
                "falls",
                cases,
                IntStream.range(1, cases.size()).allMatch(i -> cases.get(i - 1).beats(cases.get(i))));
    }

    private static Comparison order(String what, String paper, List<Case> cases, boolean holds) {
        return Order.of(what, paper, list(cases, Snapshot::reliability), holds);
    }

    private static double gap(Case one, Case other) {
        return Math.abs(one.reliability().mean() - other.reliability().mean());
    }

    private static List<Estimate> list(List<Case> cases, ToDoubleFunction<Snapshot> figure) {
        return cases.stream().map(each -> each.of(figure)).toList();
    }
}
