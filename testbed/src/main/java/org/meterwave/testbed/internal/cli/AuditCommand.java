package org.meterwave.testbed.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.stored.StoredSources;
import org.meterwave.testbed.internal.output.AuditOutput;
import org.meterwave.testbed.internal.output.EarlierResults;
import org.meterwave.testbed.internal.verdict.audit.Audit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "audit",
        description = "Holds what an MDMS stored against what happened in a run, and adds the verdict to its results.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  meterwave audit live --stored events.csv",
            "  meterwave audit live --stored my.db --stored-query 'SELECT meter_id, event, time FROM alarm'"
        })
final class AuditCommand extends Subcommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "RESULTS_DIR", description = "The results of serve, test or run.")
    private Path folder = Path.of("");

    @Parameters(index = "1..*", hidden = true, paramLabel = "FILE", description = "Further files after --stored.")
    private List<String> more = new ArrayList<>();

    @Mixin
    private StoredOptions stored = new StoredOptions();

    @Override
    public Integer call() {
        stored.add(more);
        StoredSources sources = stored.sources()
                .orElseThrow(() ->
                        new SettingException("--stored", "is missing; name the file or database that the MDMS wrote"));
        EarlierResults results = new EarlierResults(folder);
        sources.requirePresent();
        Audit audit = results.audit(sources);
        out().print((AuditOutput.evidence(audit) + "\n" + AuditOutput.verdictLine(audit)).stripLeading());
        if (audit.allowsPass() && !results.passed()) {
            out().println("FAIL  the run itself had not passed; see its checks in " + folder.resolve("report.html"));
        }
        out().flush();
        err().println("\nResults are in " + folder);
        return Exit.of(results.passed());
    }
}
