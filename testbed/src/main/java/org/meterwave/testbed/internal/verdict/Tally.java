package org.meterwave.testbed.internal.verdict;

import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.testbed.check.Check;
import org.meterwave.testbed.check.Verdict;
import org.meterwave.testbed.internal.record.ledger.Entry;
import org.meterwave.testbed.internal.record.ledger.Ledger;
import org.meterwave.testbed.internal.record.ledger.Outcome;
import org.meterwave.testbed.internal.record.ledger.Waiting;

/** Counts messages against one check. */
final class Tally implements Consumer<Outcome> {
    /** How one message fares in a check. */
    enum Mark {
        /** It is of another flow or another time. */
        UNCONCERNED,
        EXCEPTED,
        MET,
        MISSED,
        UNDECIDED
    }

    private final Check check;
    private final long[] counts;
    private final BitSet judged;
    private final BitSet undecided;

    /** The meters that have had no message in the check's time, because their turns in it came too early for them. */
    private final BitSet skipped = new BitSet();

    private final int meters;
    private long longer;

    /** A tally for a fleet of so many meters, which are the ledger's first parties. */
    Tally(Check check, int meters) {
        this.check = check;
        this.meters = meters;
        counts = new long[Mark.values().length];
        judged = new BitSet();
        undecided = new BitSet();
    }

    /** A message under way counts against a check only if it is already too late. */
    static Mark mark(Check check, Outcome message) {
        // As at the end of a run, what falls due at this very instant belongs to the time after it.
        boolean justDue = message.kind() == Outcome.Kind.PENDING && message.latency() == 0;
        if (justDue || !concerns(check, message.flow(), message.dueAt())) {
            return Mark.UNCONCERNED;
        } else if (check.except().contains(message.cause())) {
            return Mark.EXCEPTED;
        } else if (message.kind() == Outcome.Kind.FAILED || timeLeft(check, message) < 0) {
            return Mark.MISSED;
        }
        return message.kind() == Outcome.Kind.DELIVERED ? Mark.MET : Mark.UNDECIDED;
    }

    @Override
    public void accept(Outcome message) {
        Mark mark = mark(check, message);
        count(mark, message.party(), mark == Mark.UNDECIDED ? timeLeft(check, message) : 0);
    }

    /** A meter that missed this turn is having a later one, which may be too late for the check. */
    void missedTurn(Waiting.Withheld turn) {
        if (check.until().isPresent() && concerns(check, turn.flow(), turn.dueAt())) {
            skipped.set(turn.meter());
        }
    }

    /** The verdict if the run ended now, with all that the ledger still holds. The tally stays as it is. */
    Verdict verdict(Ledger ledger, BitSet inCoverage) {
        Tally all = new Tally(check, meters);
        System.arraycopy(counts, 0, all.counts, 0, counts.length);
        all.judged.or(judged);
        all.undecided.or(undecided);
        all.skipped.or(skipped);
        all.longer = longer;
        ledger.pending().forEach(all);
        all.countWithheld(ledger.waiting());
        all.countSkipped();
        return all.verdict(inCoverage);
    }

    /**
     * A meter that has its association by now, but has had no turn since, is undecided too if such meters outnumber
     * the messages that were judged. A few are normal: the first turn of all is at time zero.
     */
    private void countWithheld(Waiting waiting) {
        List<Waiting.Withheld> own = waiting.messages()
                .filter(message -> concerns(check, message.flow(), message.dueAt()))
                .toList();
        long passedOver = own.stream()
                .mapToInt(Waiting.Withheld::meter)
                .filter(waiting::isAdmitted)
                .distinct()
                .count();
        boolean many = passedOver > of(Mark.MET) + of(Mark.MISSED);
        long timeToDecide = waiting.timeToBegin(own) + check.limit().toNanos();
        own.stream()
                .filter(message -> many || !waiting.isAdmitted(message.meter()))
                .forEach(message -> count(Mark.UNDECIDED, message.meter(), timeToDecide));
    }

    /** If most meters came too late for the check, the few that did not must not pass it. No longer run can help. */
    private void countSkipped() {
        if (skipped.cardinality() > of(Mark.MET) + of(Mark.MISSED)) {
            counts[Mark.MISSED.ordinal()] += skipped.cardinality();
        }
    }

    private Verdict verdict(BitSet inCoverage) {
        int metersJudged = judged.cardinality();
        judged.and(inCoverage);
        undecided.and(inCoverage);
        undecided.or(judged);
        return new Verdict(
                check,
                of(Mark.MET) + of(Mark.MISSED),
                of(Mark.MET),
                of(Mark.UNDECIDED),
                new Verdict.Scope(
                        of(Mark.EXCEPTED),
                        meters,
                        metersJudged,
                        inCoverage.cardinality(),
                        judged.cardinality(),
                        undecided.cardinality(),
                        roundedUp(longer)));
    }

    private long of(Mark mark) {
        return counts[mark.ordinal()];
    }

    private void count(Mark mark, int party, long timeToDecide) {
        counts[mark.ordinal()]++;
        longer = Math.max(longer, timeToDecide);
        if (mark != Mark.UNCONCERNED && skipped.get(party)) {
            skipped.clear(party);
        }
        if (party < meters && mark != Mark.UNCONCERNED && mark != Mark.EXCEPTED) {
            (mark == Mark.UNDECIDED ? undecided : judged).set(party);
        }
    }

    private static boolean concerns(Check check, String flow, long dueAt) {
        return check.flow().equals(flow)
                && (dueAt == Entry.NONE
                        || (dueAt >= check.from().toNanos()
                                && (check.until().isEmpty()
                                        || dueAt < check.until().get().toNanos())));
    }

    private static long timeLeft(Check check, Outcome message) {
        return check.limit().toNanos()
                - (check.transferClass().isPresent() ? message.slowestTransfer() : message.latency());
    }

    /** To the next whole second, or from two minutes on, minute. */
    private static Duration roundedUp(long nanos) {
        long step = (nanos < 120 * VirtualClock.SECOND ? 1 : 60) * VirtualClock.SECOND;
        return Duration.ofNanos((nanos / step + 1) * step);
    }
}
