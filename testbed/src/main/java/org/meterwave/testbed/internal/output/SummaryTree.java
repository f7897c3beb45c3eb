package org.meterwave.testbed.internal.output;

import static org.meterwave.testbed.internal.text.Json.object;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.LinkBudget;
import org.meterwave.radio.cell.ModemEnergy;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.check.Verdict;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.emulation.fleet.Site;
import org.meterwave.testbed.internal.record.ledger.Distribution;
import org.meterwave.testbed.internal.record.ledger.FlowAccount;
import org.meterwave.testbed.internal.record.load.ResourceLoad;

/** The layout of summary.json. Its names are a promise: add to them, and change none. */
final class SummaryTree {
    /** The version of the layout. It rises only when a field changes its meaning. */
    private static final int FORMAT = 1;

    private SummaryTree() {}

    static Map<String, Object> of(Findings run) {
        double countedSeconds =
                run.virtualSeconds() - (double) run.scenario().warmUp().toNanos() / 1e9;
        Map<String, Object> flows = new LinkedHashMap<>();
        run.ledger().flows().forEach(flow -> flows.put(flow.name(), flow(flow, countedSeconds)));
        Map<String, Object> tree = object(
                "format",
                FORMAT,
                "scenario",
                run.scenario().name(),
                "seed",
                run.scenario().seed(),
                "start",
                run.scenario().start().toString(),
                "virtual_seconds",
                run.virtualSeconds(),
                "passed",
                run.passed(),
                "flows",
                flows,
                "checks",
                run.verdicts().stream().map(SummaryTree::check).toList(),
                "meters",
                meters(run),
                "tcp",
                run.tcp());
        run.audit().ifPresent(audit -> tree.put("audit", AuditOutput.tree(audit)));
        if (run.needsCaveat()) {
            tree.put("caveat", AuditOutput.CAVEAT);
        }
        if (run.pace() != Pace.VIRTUAL) {
            tree.put("trustworthy", run.pace() == Pace.REAL_TIME);
        }
        run.load()
                .bottleneck()
                .ifPresent(limit -> tree.put(
                        "bottleneck",
                        object(
                                "cell", limit.cell(),
                                "resource", limit.resource(),
                                "key", limit.key(),
                                "saturated_s", limit.saturatedSeconds())));
        run.figures().forEach((topic, figures) -> {
            if (tree.putIfAbsent(topic, figures) != null) {
                throw new IllegalStateException("the topic " + topic + " is taken");
            }
        });
        tree.put(
                "cells",
                IntStream.range(0, run.fleet().sites().size())
                        .mapToObj(site -> cell(run, site))
                        .toList());
        return tree;
    }

    private static Map<String, Object> flow(FlowAccount flow, double seconds) {
        Map<String, Object> parts = new LinkedHashMap<>();
        DelayPart.ALL.forEach(part -> parts.put(part.label(), rounded(flow.meanMs(part))));
        return object(
                "generated", flow.generated(),
                "delivered", flow.delivered(),
                "failed", flow.failed(),
                "pending", flow.pending(),
                "success_rate", rounded((double) flow.delivered() / (double) flow.generated()),
                "latency_ms", times(flow.latency()),
                "transfer_ms", times(flow.transfer()),
                "jitter_ms", rounded(flow.jitterMs()),
                "throughput_bit_per_s", rounded((double) flow.deliveredBytes() * 8 / seconds),
                "mean_delay_ms", parts,
                "causes", new TreeMap<>(flow.causes()));
    }

    private static Map<String, Object> times(Distribution times) {
        return object(
                "mean", rounded(times.meanMs()),
                "p50", times.percentileMs(50),
                "p95", times.percentileMs(95),
                "p99", times.percentileMs(99),
                "max", times.percentileMs(100));
    }

    private static Map<String, Object> check(Verdict verdict) {
        Map<String, Object> check = object(
                "of", verdict.check().flow(), "passed", verdict.passed(), "verdict", Spelling.label(verdict.result()));
        verdict.check().transferClass().ifPresent(name -> check.put("class", name.toString()));
        check.putAll(object(
                "limit_ms", (double) verdict.check().limit().toNanos() / 1e6,
                "share", verdict.check().share(),
                "achieved", rounded(verdict.achieved()),
                "judged", verdict.judged(),
                "met", verdict.met(),
                "undecided", verdict.undecided(),
                "excepted", verdict.scope().excepted(),
                "meters_judged", verdict.metersJudged()));
        if (verdict.result() == Verdict.Result.UNDECIDED) {
            check.put("run_longer_s", verdict.scope().longer().toSeconds());
        }
        return check;
    }

    private static Map<String, Object> meters(Findings run) {
        Map<Integer, Long> byLevel = new TreeMap<>();
        for (FleetMeter meter : run.fleet().meters()) {
            LinkBudget budget = meter.device().link().budget();
            if (budget.inCoverage()) {
                byLevel.merge(budget.coverageLevel(), 1L, Long::sum);
            }
        }
        return object(
                "count",
                run.fleet().meters().size(),
                "out_of_coverage",
                run.outOfCoverage(),
                "by_coverage_level",
                byLevel,
                "mean_energy_j",
                meanEnergyJ(run));
    }

    /** Of the meters in coverage. NaN if the radio does not account for energy. */
    private static double meanEnergyJ(Findings run) {
        return run.fleet().meters().stream()
                .filter(meter -> meter.device().link().budget().inCoverage())
                .flatMap(meter -> meter.modemEnergy().stream())
                .mapToDouble(ModemEnergy::joules)
                .average()
                .orElse(Double.NaN);
    }

    private static Map<String, Object> cell(Findings run, int index) {
        Site site = run.fleet().sites().get(index);
        Map<String, Object> resources = new LinkedHashMap<>();
        for (ResourceLoad load : run.load().loadsOf(index)) {
            resources.put(
                    load.resource().name(),
                    object(
                            "mean_load", rounded(load.mean()),
                            "peak_load", rounded(load.peak()),
                            "saturated_s", load.saturatedSeconds()));
        }
        return object(
                "name",
                site.name(),
                "technology",
                site.technology(),
                "resources",
                resources,
                "counters",
                new LinkedHashMap<>(site.cell().counters()));
    }

    private static double rounded(double value) {
        return Math.rint(value * 1e6) / 1e6;
    }
}
