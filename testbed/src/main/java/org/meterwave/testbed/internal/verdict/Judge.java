package org.meterwave.testbed.internal.verdict;

import java.util.BitSet;
import java.util.List;
import org.meterwave.testbed.check.Check;
import org.meterwave.testbed.check.Verdict;
import org.meterwave.testbed.internal.emulation.fleet.Fleet;
import org.meterwave.testbed.internal.record.ledger.Ledger;
import org.meterwave.testbed.internal.record.ledger.Outcome;

/** Holds a ledger's messages against checks. It may be asked at any time, and answers as if the run ended then. */
public final class Judge {
    private final Ledger ledger;
    private final int meters;
    private final BitSet inCoverage = new BitSet();
    private final List<Tally> tallies;

    /** A judge of these checks, for a ledger with no messages yet. */
    public Judge(Ledger ledger, Fleet fleet, List<Check> checks) {
        this.ledger = ledger;
        meters = fleet.meters().size();
        fleet.meters()
                .forEach(meter -> inCoverage.set(
                        meter.index(), meter.device().link().budget().inCoverage()));
        tallies = checks.stream().map(check -> new Tally(check, meters)).toList();
        tallies.forEach(ledger::addReader);
        tallies.forEach(tally -> ledger.waiting().addReader(tally::missedTurn));
    }

    /** The verdicts, in the order of the checks. */
    public List<Verdict> verdicts() {
        return tallies.stream().map(tally -> tally.verdict(ledger, inCoverage)).toList();
    }

    /** The verdict on a further check, for a caller that has kept all the messages that have ended. */
    public Verdict verdict(Check check, List<Outcome> ended) {
        Tally tally = new Tally(check, meters);
        ended.forEach(tally);
        return tally.verdict(ledger, inCoverage);
    }
}
