package org.meterwave.testbed.internal.study.paper.nair;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.study.Order;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/** Runs the baseline with changes, each case once and all on the same seeds. */
final class Cases {
    private final Bench bench;
    private final List<String> common;
    private final Map<List<String>, Case> done;

    /** One configuration's runs, in the order of their seeds. */
    record Case(List<Snapshot> runs) {
        Estimate of(ToDoubleFunction<Snapshot> figure) {
            return Estimate.of(runs, figure);
        }

        Estimate reliability() {
            return of(Snapshot::reliability);
        }

        /** This case less another, seed by seed: the same meters and outages, so most of the noise cancels. */
        Estimate minus(Case other, ToDoubleFunction<Snapshot> figure) {
            return Estimate.of(IntStream.range(0, runs.size())
                    .mapToDouble(i -> figure.applyAsDouble(runs.get(i)) - figure.applyAsDouble(other.runs.get(i)))
                    .toArray());
        }

        boolean beats(Case other) {
            return Order.liesBelow(other.reliability(), reliability());
        }
    }

    Cases(Bench bench) {
        this(bench, List.of(), new HashMap<>());
    }

    private Cases(Bench bench, List<String> common, Map<List<String>, Case> done) {
        this.bench = bench;
        this.common = common;
        this.done = done;
    }

    /** The same cases with one more change to all of them. */
    Cases with(String assignment) {
        return new Cases(
                bench, Stream.concat(common.stream(), Stream.of(assignment)).toList(), done);
    }

    ScenarioSource scenario(String environment) {
        return bench.scenario("nair-" + environment + ".yaml");
    }

    /** The urban cell in a full outage, which is the thesis's heaviest load. */
    Case urban(String... changes) {
        return in("urban", changes);
    }

    Case in(String environment, String... changes) {
        List<String> all = Stream.concat(common.stream(), Stream.of(changes)).toList();
        return done.computeIfAbsent(
                Stream.concat(Stream.of(environment), all.stream()).toList(),
                key -> new Case(bench.seeds(scenario(environment).with(all), bench.quick() ? 3 : 20, Snapshot::of)));
    }
}
