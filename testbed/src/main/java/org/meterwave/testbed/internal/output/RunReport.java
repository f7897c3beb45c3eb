package org.meterwave.testbed.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.testbed.check.Verdict;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.output.file.TextTable;
import org.meterwave.testbed.internal.output.page.Page;
import org.meterwave.testbed.internal.output.page.Section;
import org.meterwave.testbed.internal.record.ledger.FlowAccount;
import org.meterwave.testbed.internal.record.ledger.Outcome;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.text.Version;

/** The page for one run: the verdict, then the evidence, then how to repeat it. */
public final class RunReport {
    private static final List<String> PART_NAMES =
            DelayPart.ALL.stream().map(ResultText::name).toList();

    /** With the limits on points and rows, this keeps the page small whatever the scenario. */
    private static final int MAX_SCENARIO_CHARACTERS = 100_000;

    private RunReport() {}

    /** The text of report.html. */
    public static String of(Findings run) {
        Page page = opening(run);
        run.audit().ifPresent(audit -> AuditOutput.addSection(page, audit));
        List<FlowAccount> flows = run.ledger().flows();
        page.section("Latency")
                .table(ResultText.counts(flows))
                .text("Each curve gives the share of all messages that had arrived by a time, so one that ends below"
                        + " 100% shows messages that were lost or still pending. A check holds where its curve"
                        + " passes above the diamond. It may also hold below, as it leaves out pending messages"
                        + " that are not yet late.")
                .charts(RunCharts.latencies(run));
        whereTimeWent(page, flows.stream().filter(flow -> flow.delivered() > 0).toList());
        whyLost(page.section("Why messages were lost"), flows);
        run.figures().forEach((topic, figures) -> {
            TextTable table = new TextTable("figure", ">value");
            ResultText.shown(figures).forEach((path, value) -> table.row(Format.words(path), value));
            page.section(Format.title(topic)).table(table);
        });
        RunCharts.timelines(page, run);
        RunCharts.map(page, run);
        slowest(page, run.slowest());
        repeat(
                page,
                run.source(),
                run.repetition().command(),
                "--seed " + run.scenario().seed() + run.repetition().options());
        return page.html();
    }

    /** Adds the last section of a report: the version, the command and the scenario. */
    public static void repeat(Page page, ScenarioSource source, String command, String options) {
        String changes = source.changes().stream()
                .filter(change -> !change.startsWith("seed=") || !options.startsWith("--seed "))
                .map(change -> " --set " + Format.shellWord(withoutPasswords(change)))
                .collect(Collectors.joining());
        String text = withoutPasswords(source.text());
        page.section("To repeat this")
                .text("Meterwave " + Version.current() + ". "
                        + (command.equals("serve") || command.equals("test")
                                ? "The results also depend on the clients and their timing."
                                : "The same version, scenario and seed give the same results."))
                .code("meterwave " + command + " "
                        + Format.shellWord(String.valueOf(source.file().getFileName())) + changes + " "
                        + withoutPasswords(options))
                .code(
                        text.length() > MAX_SCENARIO_CHARACTERS
                                ? text.substring(0, MAX_SCENARIO_CHARACTERS) + "\n# (cut short)"
                                : text);
    }

    /** A report is for handing on. */
    private static String withoutPasswords(String text) {
        return text.replaceAll("(?i)(password[\"']?\\s*[:=]\\s*)(\"[^\"]*\"|'[^']*'|[^,}\\n]+)", "$1HIDDEN");
    }

    private static Page opening(Findings run) {
        List<Verdict> verdicts = run.verdicts();
        List<String> reasons = new ArrayList<>();
        for (Verdict verdict : verdicts) {
            String word = switch (verdict.result()) {
                case PASS -> "Holds: ";
                case FAIL -> "Fails: ";
                case UNDECIDED -> "Undecided: ";
            };
            reasons.add(word + ResultText.inWords(run, verdict) + ".");
        }
        run.load().bottleneck().ifPresent(limit -> reasons.add(ResultText.limit(run, limit)));
        if (run.pace().isLate()) {
            reasons.add(0, "Clients saw more delay than these results show. timing.json says how much.");
        }
        run.audit().map(AuditOutput::reason).ifPresent(reasons::add);
        if (run.needsCaveat()) {
            reasons.add("No audit: " + AuditOutput.CAVEAT + ".");
        }
        Headline headline = run.headline();
        return new Page(run.scenario().name(), ResultText.setting(run), headline.tone(), headline.text(), reasons);
    }

    private static void whereTimeWent(Page page, List<FlowAccount> flows) {
        if (flows.isEmpty()) {
            return;
        }
        List<DelayPart> parts = DelayPart.ALL.stream()
                .filter(part -> flows.stream().anyMatch(flow -> flow.meanMs(part) > 0))
                .toList();
        TextTable table = partsTable(List.of("flow"), parts);
        List<Section.Bar> bars = new ArrayList<>();
        for (FlowAccount flow : flows) {
            double total = flow.latency().meanMs();
            bars.add(new Section.Bar(
                    flow.name(),
                    DelayPart.ALL.stream()
                            .mapToDouble(part -> flow.meanMs(part) / total)
                            .toArray(),
                    Format.millis(total)));
            List<Object> cells = new ArrayList<>(List.of(flow.name()));
            parts.forEach(part -> cells.add(Format.millis(flow.meanMs(part))));
            table.row(cells.toArray());
        }
        page.section("Where the time went")
                .text("The mean over delivered messages.")
                .bars(PART_NAMES, bars)
                .table(table);
    }

    private static void whyLost(Section section, List<FlowAccount> flows) {
        List<Section.Bar> bars = new ArrayList<>();
        for (FlowAccount flow : flows) {
            flow.causes().entrySet().stream()
                    .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                    .forEach(cause -> {
                        double share = (double) cause.getValue() / (double) flow.generated();
                        bars.add(new Section.Bar(
                                flow.name() + ": " + cause.getKey(),
                                new double[] {share},
                                cause.getValue() + " (" + Format.percent(share) + ")"));
                    });
        }
        if (bars.isEmpty()) {
            section.text("None was lost.");
        } else {
            section.text("By cause, as a share of the flow's messages.").bars(List.of(), bars);
        }
    }

    private static void slowest(Page page, List<Outcome> messages) {
        if (messages.isEmpty()) {
            return;
        }
        List<DelayPart> parts = DelayPart.ALL.stream()
                .filter(part -> messages.stream()
                        .anyMatch(message -> message.delays().orElseThrow().of(part) > 0))
                .toList();
        TextTable table = partsTable(List.of("flow", "meter", ">due at", ">latency"), parts);
        for (Outcome message : messages) {
            List<Object> cells = new ArrayList<>(List.of(
                    message.flow(),
                    message.device(),
                    Format.number((double) message.dueAt() / 1e9, 5) + " s",
                    Format.millis((double) message.latency() / 1e6)));
            parts.forEach(part -> cells.add(
                    Format.millis((double) message.delays().orElseThrow().of(part) / 1e6)));
            table.row(cells.toArray());
        }
        page.section("The slowest messages").table(table);
    }

    private static TextTable partsTable(List<String> first, List<DelayPart> parts) {
        List<String> headings = new ArrayList<>(first);
        parts.forEach(part -> headings.add(">" + ResultText.name(part)));
        return new TextTable(headings.toArray(String[]::new));
    }
}
