package org.meterwave.testbed.internal.output;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.meterwave.testbed.check.Verdict;
import org.meterwave.testbed.internal.emulation.fleet.Fleet;
import org.meterwave.testbed.internal.input.scenario.Scenario;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.record.ledger.Ledger;
import org.meterwave.testbed.internal.record.ledger.Outcome;
import org.meterwave.testbed.internal.record.load.LoadMonitor;
import org.meterwave.testbed.internal.verdict.MeterScores;
import org.meterwave.testbed.internal.verdict.audit.Audit;
import org.meterwave.testbed.result.Summary;

/**
 * Everything that a finished run knows, from which each kind of output is made.
 *
 * @param source the scenario as written, with what was done through the API or by a test as further events
 * @param scenario the scenario as run
 * @param virtualSeconds how long it ran
 * @param fleet the cells and meters
 * @param pace how its clock went
 * @param ledger the flows
 * @param verdicts how the checks came out
 * @param tcp the counts of TCP
 * @param load the cells' resources over time
 * @param slowest the slowest messages
 * @param scores how each meter fared
 * @param figures further results by topic
 * @param open whether outside clients could take part
 * @param audit how what was stored compares with what happened, if that was asked
 * @param repetition the command that would repeat it
 */
public record Findings(
        ScenarioSource source,
        Scenario scenario,
        double virtualSeconds,
        Fleet fleet,
        Pace pace,
        Ledger ledger,
        List<Verdict> verdicts,
        Map<String, Long> tcp,
        LoadMonitor load,
        List<Outcome> slowest,
        MeterScores scores,
        Map<String, Map<String, Object>> figures,
        boolean open,
        Optional<Audit> audit,
        Repetition repetition) {

    /** The results as summary.json has them. */
    public Summary summary() {
        return new Summary(SummaryTree.of(this), verdicts);
    }

    /** Whether every check and the audit hold, and the clock kept time if it had to. */
    public boolean passed() {
        return headline().passed();
    }

    Headline headline() {
        return new Headline(verdicts.stream().map(Verdict::result).toList(), audit, pace);
    }

    /** Whether the results could be taken to say more of an outside client than they know. */
    boolean needsCaveat() {
        return open && audit.isEmpty();
    }

    /** How many meters the cells cannot serve. */
    long outOfCoverage() {
        return fleet.meters().stream()
                .filter(meter -> !meter.device().link().budget().inCoverage())
                .count();
    }
}
