package org.meterwave.testbed.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.check.Verdict;
import org.meterwave.testbed.internal.input.file.TextFile;
import org.meterwave.testbed.internal.input.stored.StoredSources;
import org.meterwave.testbed.internal.output.file.OutputFolder;
import org.meterwave.testbed.internal.output.page.Page;
import org.meterwave.testbed.internal.text.Json;
import org.meterwave.testbed.internal.text.Tree;
import org.meterwave.testbed.internal.verdict.audit.Audit;
import org.meterwave.testbed.internal.verdict.audit.Auditor;
import org.meterwave.testbed.internal.verdict.audit.RunTimes;

/** The results of a run that is over, to which an audit is added. It takes the place of any earlier audit. */
public final class EarlierResults {
    private static final int LIMIT_MEGABYTES = 256;

    private final Path folder;
    private final Map<String, Object> summary;
    private final Map<String, Object> timing;

    /** Opens a folder, or refuses it with a {@code SettingException}. */
    public EarlierResults(Path folder) {
        this.folder = folder;
        SettingException.require(
                Files.exists(folder.resolve("summary.json")),
                folder.toString(),
                "has no summary.json; give the folder of a run that has ended");
        SettingException.require(
                Files.exists(folder.resolve(TruthCsv.NAME)),
                folder.toString(),
                "has no " + TruthCsv.NAME
                        + ": its run had no clients, or was made by a release that kept none. Run it again");
        summary = object("summary.json");
        timing = object("timing.json");
    }

    /** Audits the run, and writes the outcome into its files. */
    public Audit audit(StoredSources sources) {
        Instant start = field(summary, "start", TruthCsv::instant);
        Pace pace = pace();
        RunTimes times = new RunTimes(
                start,
                start.plusNanos(Math.round(field(summary, "virtual_seconds", Double::valueOf) * 1e9)),
                timing.containsKey("started_at")
                        ? Optional.of(field(timing, "started_at", TruthCsv::instant))
                        : Optional.empty(),
                pace == Pace.VIRTUAL
                        ? Optional.empty()
                        : Optional.of(timing.get("speed") instanceof Number speed ? speed.doubleValue() : 1.0));
        Audit audit = Auditor.audit(TruthCsv.read(folder.resolve(TruthCsv.NAME)), sources, times);

        Headline headline = new Headline(checks(), Optional.of(audit), pace);
        summary.remove("caveat");
        summary.put("passed", headline.passed());
        summary.put("audit", AuditOutput.tree(audit));
        Page news = new Page("", "", headline.tone(), headline.text(), List.of(AuditOutput.reason(audit)));
        AuditOutput.addSection(news, audit);
        try (OutputFolder out = new OutputFolder(folder)) {
            out.write("summary.json", Json.pretty(summary));
            AuditOutput.writeCsv(out.file(AuditOutput.CSV), audit);
            text("checks.xml")
                    .ifPresent(xml ->
                            out.write("checks.xml", ChecksXml.amended(folder.resolve("checks.xml"), xml, pace, audit)));
            text("report.html").ifPresent(html -> out.write("report.html", news.amend(html, "(Audit|No audit): ")));
            out.commit(List.of());
        }
        return audit;
    }

    /** Whether the run passes as a whole. */
    public boolean passed() {
        return Boolean.TRUE.equals(summary.get("passed"));
    }

    private Pace pace() {
        return timing.containsKey("pace") ? field(timing, "pace", name -> Pace.valueOf(constant(name))) : Pace.VIRTUAL;
    }

    private List<Verdict.Result> checks() {
        Map<String, Object> leaves = Tree.leaves(summary);
        return leaves.keySet().stream()
                .filter(path -> path.matches("checks\\.\\d+\\.verdict"))
                .map(path -> field(leaves, path, name -> Verdict.Result.valueOf(constant(name))))
                .toList();
    }

    private Optional<String> text(String name) {
        return Optional.of(folder.resolve(name))
                .filter(Files::exists)
                .map(file -> TextFile.read(file, LIMIT_MEGABYTES));
    }

    private Map<String, Object> object(String name) {
        Map<String, Object> object = new LinkedHashMap<>();
        try {
            if (Json.parse(TextFile.read(folder.resolve(name), LIMIT_MEGABYTES)) instanceof Map<?, ?> map) {
                map.forEach((key, value) -> object.put(key.toString(), value));
            }
        } catch (IOException e) {
            throw TextFile.refusal(folder.resolve(name), "is not valid JSON");
        }
        return object;
    }

    private <T> T field(Map<String, Object> object, String name, Function<String, T> parser) {
        try {
            return parser.apply(String.valueOf(object.get(name)));
        } catch (IllegalArgumentException e) {
            throw TextFile.refusal(folder, "the results have been changed: " + name + " is not as Meterwave wrote it");
        }
    }

    private static String constant(String label) {
        return label.toUpperCase(Locale.ROOT).replace('-', '_');
    }
}
