package org.meterwave.testbed.internal.verdict;

import java.util.Optional;
import java.util.function.Consumer;
import org.meterwave.testbed.check.Check;
import org.meterwave.testbed.internal.record.ledger.Outcome;

/** How each meter fared in one check, or with no check, in all flows. */
public final class MeterScores implements Consumer<Outcome> {
    private final Optional<Check> check;

    private final byte[] seen;

    /** How a meter fared, from best to worst, and then with nothing to show. */
    public enum Score {
        ALL_MET,
        SOME_MET,
        NONE_MET,
        NO_MESSAGES
    }

    /** Scores for so many meters, which are the ledger's first parties. */
    public MeterScores(int meters, Optional<Check> check) {
        this.check = check;

        this.seen = new byte[meters];
    }

    /** The check that the scores are about. */
    public Optional<Check> check() {
        return check;
    }

    /** A meter's score. */
    public Score of(int meter) {
        return switch (seen[meter]) {
            case 1 -> Score.ALL_MET;
            case 2 -> Score.NONE_MET;
            case 3 -> Score.SOME_MET;
            default -> Score.NO_MESSAGES;
        };
    }

    @Override
    public void accept(Outcome message) {
        if (message.party() < seen.length) {
            Tally.Mark mark = check.isPresent()
                    ? Tally.mark(check.get(), message)
                    : switch (message.kind()) {
                        case DELIVERED -> Tally.Mark.MET;
                        case FAILED -> Tally.Mark.MISSED;
                        case PENDING -> Tally.Mark.UNDECIDED;
                    };
            seen[message.party()] |= (byte) (mark == Tally.Mark.MET ? 1 : mark == Tally.Mark.MISSED ? 2 : 0);
        }
    }
}
