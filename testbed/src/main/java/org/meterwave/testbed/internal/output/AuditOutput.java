package org.meterwave.testbed.internal.output;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.output.file.CsvWriter;
import org.meterwave.testbed.internal.output.file.TextTable;
import org.meterwave.testbed.internal.output.page.Page;
import org.meterwave.testbed.internal.output.page.Section;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.text.Json;
import org.meterwave.testbed.internal.verdict.audit.Audit;
import org.meterwave.testbed.internal.verdict.audit.Fault;

/** An audit in each kind of output. */
public final class AuditOutput {
    /** What a verdict on outside clients must own to when there is no audit. */
    static final String CAVEAT = "these results know only what reached the client's socket, not what it stored."
            + " To judge that, give --stored to meterwave test or meterwave audit";

    static final String CSV = "audit.csv";
    static final String SECTION = "Audit";

    private static final int FAULTS_ON_TERMINAL = 10;
    private static final int FAULTS_ON_PAGE = 200;

    private AuditOutput() {}

    /** For the terminal: the counts, the first faults and the notes. */
    public static String evidence(Audit audit) {
        StringBuilder text = new StringBuilder(audit.counts().isEmpty() ? "" : "\n" + counts(audit));
        if (!audit.faults().isEmpty()) {
            text.append('\n').append(faults(audit, FAULTS_ON_TERMINAL));
        }
        remarks(audit, FAULTS_ON_TERMINAL)
                .forEach(remark -> text.append(Format.printable(remark)).append('\n'));
        return text.toString();
    }

    /** For the terminal: the verdict. */
    public static String verdictLine(Audit audit) {
        return (audit.result() == Audit.Result.EMPTY ? "NOTE" : audit.result()) + "  audit: "
                + Format.printable(audit.finding()) + "\n";
    }

    /** For summary.json. */
    public static Map<String, Object> tree(Audit audit) {
        Map<String, Object> tree = Json.object("verdict", Spelling.label(audit.result()), "finding", audit.finding());
        audit.counts().forEach((kind, counts) -> {
            Map<String, Object> own = new LinkedHashMap<>(counts.byName());
            own.put("causes", counts.causes());
            tree.put(kind.label(), own);
        });
        tree.put("notes", audit.notes());
        return tree;
    }

    static String reason(Audit audit) {
        return "Audit: " + audit.finding() + ".";
    }

    static void addSection(Page page, Audit audit) {
        Section section = page.section(SECTION)
                .text("What the MDMS stored, against what happened at the meters. What happened is"
                        + " stored, missing (the MDMS's fault), lost in the network (not its"
                        + " fault), or was pending when the run ended.");
        if (!audit.counts().isEmpty()) {
            section.table(counts(audit));
        }
        if (!audit.faults().isEmpty()) {
            section.table(faults(audit, FAULTS_ON_PAGE));
        }
        remarks(audit, FAULTS_ON_PAGE).forEach(section::text);
    }

    static void writeCsv(Path file, Audit audit) {
        try (CsvWriter csv = new CsvWriter(file, List.of("meter_id", "event", "fault", "time", "detail"))) {
            for (Fault fault : audit.faults()) {
                csv.text(fault.meter())
                        .text(fault.kind().label())
                        .text(Spelling.label(fault.type()))
                        .text(time(fault))
                        .text(fault.detail())
                        .endRow();
            }
        }
    }

    private static TextTable counts(Audit audit) {
        List<String> names = List.of(
                "happened",
                "delivered",
                "stored",
                "missing",
                "duplicated",
                "invented",
                "wrong",
                "late",
                "lost_in_network",
                "pending");
        TextTable table =
                new TextTable(Stream.concat(Stream.of("audit"), names.stream().map(name -> ">" + Format.words(name)))
                        .toArray(String[]::new));
        audit.counts()
                .forEach((kind, counts) -> table.row(
                        Stream.concat(Stream.of(kind.label()), names.stream().map(counts.byName()::get))
                                .toArray()));
        return table;
    }

    private static TextTable faults(Audit audit, int most) {
        TextTable table = new TextTable("meter", "event", "fault", "time", "detail");
        audit.faults().stream()
                .limit(most)
                .forEach(fault -> table.row(
                        fault.meter(),
                        fault.kind().label(),
                        Spelling.label(fault.type()),
                        time(fault),
                        fault.detail()));
        return table;
    }

    private static List<String> remarks(Audit audit, int faultsShown) {
        List<String> remarks = new ArrayList<>();
        if (audit.faults().size() > faultsShown) {
            remarks.add("All " + audit.faults().size() + " faults are in " + CSV + ".");
        }
        audit.counts().forEach((kind, counts) -> {
            if (!counts.causes().isEmpty()) {
                remarks.add("Lost in the network, " + kind.label() + ": "
                        + counts.causes().entrySet().stream()
                                .map(cause -> cause.getKey() + " " + cause.getValue())
                                .collect(Collectors.joining(", "))
                        + ".");
            }
        });
        audit.notes().forEach(note -> remarks.add(note + "."));
        return remarks;
    }

    private static String time(Fault fault) {
        return fault.time().truncatedTo(ChronoUnit.MILLIS).toString();
    }
}
