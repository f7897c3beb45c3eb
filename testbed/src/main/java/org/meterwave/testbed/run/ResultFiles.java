package org.meterwave.testbed.run;

import java.util.List;
import java.util.Map;
import org.meterwave.testbed.report.RunReport;
import org.meterwave.testbed.result.ChecksXml;
import org.meterwave.testbed.result.Findings;
import org.meterwave.testbed.text.Json;
import org.meterwave.testbed.text.OutputFolder;

/** Completes a run's folder. */
public final class ResultFiles {
    /** Files that not every run writes, and that would be taken for this run's if an earlier one left them. */
    private static final List<String> OCCASIONAL = List.of("trace.pcapng", "mdms.db", "mdms.db-wal", "mdms.db-shm");

    private ResultFiles() {}

    /** Writes the files that are made when a run has ended, and puts them all in place. */
    public static void commit(OutputFolder folder, Findings run, Map<String, Object> timing) {
        folder.write("summary.json", run.summary().toJson());
        folder.write(
                "checks.xml", ChecksXml.of(run.scenario().name(), run.ledger().verdicts()));
        folder.write("report.html", RunReport.of(run, pace(timing)));
        folder.write("timing.json", Json.pretty(timing));
        folder.commit(OCCASIONAL);
    }

    private static RunReport.Pace pace(Map<String, Object> timing) {
        if (timing.get("trustworthy") instanceof Boolean trustworthy) {
            return trustworthy ? RunReport.Pace.REAL_TIME : RunReport.Pace.LATE;
        }
        return RunReport.Pace.VIRTUAL;
    }
}
