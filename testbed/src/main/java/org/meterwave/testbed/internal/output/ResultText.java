package org.meterwave.testbed.internal.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.testbed.check.Verdict;
import org.meterwave.testbed.internal.output.file.TextTable;
import org.meterwave.testbed.internal.record.ledger.Distribution;
import org.meterwave.testbed.internal.record.ledger.FlowAccount;
import org.meterwave.testbed.internal.record.load.Bottleneck;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.text.Tree;

/** A run's results for the terminal. */
public final class ResultText {
    /** Delay parts below this share of the mean latency are left to summary.json. */
    private static final double NOTABLE_SHARE = 0.005;

    private ResultText() {}

    /** The whole text, with the verdicts last, where the eye lands. */
    public static String of(Findings run) {
        StringBuilder text = new StringBuilder(Format.printable(run.scenario().name()) + "\n" + setting(run) + "\n");
        List<FlowAccount> flows = run.ledger().flows();
        if (!flows.isEmpty()) {
            text.append('\n').append(counts(flows));
        }
        TextTable time = new TextTable("Where the time went (mean)", "");
        TextTable causes = new TextTable("Why messages failed", "");
        flows.stream().filter(flow -> flow.delivered() > 0).forEach(flow -> time.row("  " + flow.name(), parts(flow)));
        flows.stream().filter(flow -> flow.failed() > 0).forEach(flow -> causes.row("  " + flow.name(), causes(flow)));
        text.append(time.underTitle()).append(causes.underTitle());
        if (run.tcp().getOrDefault("retransmissions", 0L) > 0) {
            text.append("\nTCP sent " + run.tcp().get("segments") + " segments, "
                    + run.tcp().get("retransmissions") + " of them retransmissions.\n");
        }
        run.figures().forEach((topic, figures) -> text.append(paragraph(topic, figures)));
        run.load()
                .bottleneck()
                .ifPresent(limit -> text.append('\n')
                        .append(Format.printable(limit(run, limit)))
                        .append('\n'));
        run.audit().map(AuditOutput::evidence).ifPresent(text::append);
        if (!run.verdicts().isEmpty()
                || run.pace().isLate()
                || run.open()
                || run.audit().isPresent()) {
            text.append('\n');
        }
        if (run.needsCaveat()) {
            text.append("NOTE  no audit: " + AuditOutput.CAVEAT + "\n");
        }
        for (Verdict verdict : run.verdicts()) {
            text.append(verdict.result() + "  " + Format.printable(inWords(run, verdict)) + "\n");
        }
        run.audit().map(AuditOutput::verdictLine).ifPresent(text::append);
        if (run.pace().isLate()) {
            text.append((run.pace() == Pace.TOO_LATE ? "FAIL  " : "LATE  ") + Pace.WARNING + "\n");
        }
        return text.toString();
    }

    /** A verdict, with the duration that would decide it if it is undecided. */
    static String inWords(Findings run, Verdict verdict) {
        long seconds = (long) Math.ceil(run.virtualSeconds())
                + verdict.scope().longer().toSeconds();
        return verdict + (verdict.result() == Verdict.Result.UNDECIDED ? ": --set duration=" + seconds + "s" : "");
    }

    /** One line on the fleet, the cells, the duration and the seed. */
    public static String setting(Findings run) {
        int cells = run.fleet().sites().size();
        String technologies = run.fleet().sites().stream()
                .map(site -> site.technology())
                .distinct()
                .collect(Collectors.joining(", "));
        return run.fleet().meters().size() + " meters"
                + (run.outOfCoverage() > 0 ? " (" + run.outOfCoverage() + " out of coverage)" : "")
                + (cells == 1 ? " in one cell (" : " in " + cells + " cells (") + technologies + "), "
                + Format.number(run.virtualSeconds(), 6) + " s of virtual time, seed "
                + run.scenario().seed();
    }

    /** The sentences that name the resource that ran out, and the key that governs it. */
    public static String limit(Findings run, Bottleneck limit) {
        return limit.resource() + " (" + limit.purpose() + ") ran out"
                + (run.fleet().sites().size() > 1 ? " in " + limit.cell() : "") + ": at least 90% full for "
                + Format.number(limit.saturatedSeconds(), 3) + " s. " + limit.key() + " governs it.";
    }

    /** A delay part in words. */
    public static String name(DelayPart part) {
        return part.label().replace('_', ' ').replace("tcp", "TCP").replace("harq", "HARQ");
    }

    /** The counts and latencies of flows. */
    public static TextTable counts(List<FlowAccount> flows) {
        TextTable table = new TextTable(
                "flow", ">generated", ">delivered", ">failed", ">pending", ">mean", ">p50", ">p95", ">p99", ">max");
        for (FlowAccount flow : flows) {
            Distribution latency = flow.latency();
            table.row(
                    flow.name(),
                    flow.generated(),
                    flow.delivered(),
                    flow.failed(),
                    flow.pending(),
                    Format.millis(latency.meanMs()),
                    Format.millis(latency.percentileMs(50)),
                    Format.millis(latency.percentileMs(95)),
                    Format.millis(latency.percentileMs(99)),
                    Format.millis(latency.percentileMs(100)));
        }
        return table;
    }

    private static String parts(FlowAccount flow) {
        return DelayPart.ALL.stream()
                .filter(part ->
                        flow.meanMs(part) > NOTABLE_SHARE * flow.latency().meanMs())
                .sorted(Comparator.comparingDouble(flow::meanMs).reversed())
                .map(part -> name(part) + " " + Format.millis(flow.meanMs(part)))
                .collect(Collectors.joining(", "));
    }

    private static String causes(FlowAccount flow) {
        return flow.causes().entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .map(cause -> cause.getKey() + " " + cause.getValue())
                .collect(Collectors.joining(", "));
    }

    /** The figures of one topic by their paths, without its lists. */
    public static Map<String, String> shown(Map<String, Object> figures) {
        Map<String, String> shown = new LinkedHashMap<>();
        figures.forEach((name, figure) -> {
            if (!(figure instanceof List<?>)) {
                Tree.leaves(Map.of(name, figure))
                        .forEach((path, leaf) -> shown.put(
                                path, leaf instanceof Double number ? Format.number(number, 4) : leaf.toString()));
            }
        });
        return shown;
    }

    /** A line for the plain figures of a topic and one for each group, folded where they are long. */
    private static String paragraph(String topic, Map<String, Object> figures) {
        Map<String, List<String>> groups = new LinkedHashMap<>();
        shown(figures).forEach((path, value) -> {
            int dot = path.indexOf('.');
            groups.computeIfAbsent(
                            dot < 0 ? "" : Format.words(path.substring(0, dot)) + ": ", unused -> new ArrayList<>())
                    .add(Format.words(path.substring(dot + 1)) + " " + value);
        });
        StringBuilder text = new StringBuilder("\n" + Format.title(topic) + "\n");
        groups.forEach((group, items) -> text.append(("  " + Format.printable(group + String.join(", ", items)))
                        .replaceAll("(.{70,100},) ", "$1\n    "))
                .append('\n'));
        return text.toString();
    }
}
