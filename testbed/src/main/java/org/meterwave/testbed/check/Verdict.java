package org.meterwave.testbed.check;

import java.math.BigDecimal;
import java.time.Duration;
import org.meterwave.testbed.internal.text.Format;

/**
 * How a check came out.
 *
 * @param check what was asked
 * @param judged the messages that were delivered, were lost, or were overdue when the run ended
 * @param met those of them that arrived in time
 * @param undecided the messages that were still within their deadline at the end, or that had not begun because their
 *     meter still waited for its first association
 * @param scope what else the verdict rests on. Internal: not API
 */
public record Verdict(Check check, long judged, long met, long undecided, Scope scope) {
    /** Up to this share of a check's messages may be undecided, and are then left out. */
    private static final double NEGLIGIBLE = 0.05;

    /** The step to which shares are rounded for people. */
    private static final double CLOSE = 0.001;

    /** What a check can come to. */
    public enum Result {
        PASS,
        FAIL,
        /** The run ended too early to tell. */
        UNDECIDED
    }

    /**
     * How much of the run a verdict covers. Internal: not API.
     *
     * @param excepted the messages that were left out for their cause
     * @param meters the size of the fleet
     * @param metersJudged the meters that had a message judged
     * @param inCoverage the meters that were in coverage at the start
     * @param judgedInCoverage those of them that had a message judged
     * @param heardOfInCoverage those of them that had one judged or undecided
     * @param longer about how much more time would decide the undecided
     */
    public record Scope(
            long excepted,
            int meters,
            int metersJudged,
            int inCoverage,
            int judgedInCoverage,
            int heardOfInCoverage,
            Duration longer) {}

    /** A verdict with nothing undecided, and no fleet. */
    public Verdict(Check check, long judged, long met) {
        this(check, judged, met, 0, new Scope(0, 0, 0, 0, 0, 0, Duration.ZERO));
    }

    /** Whether the result is a pass. */
    public boolean passed() {
        return result() == Result.PASS;
    }

    /** What the check came to. One that saw no messages fails, as does one that no undecided message could save. */
    public Result result() {
        long all = judged + undecided;
        if (all == 0 || !reaches(met + undecided, all, check.share()) || !covers(scope.heardOfInCoverage)) {
            return Result.FAIL;
        }
        boolean many = !reaches(judged, all, 1 - NEGLIGIBLE);
        if (judged == 0 || (many && !reaches(met, all, check.share()))) {
            return Result.UNDECIDED;
        }
        if (!reaches(met, judged, check.share())) {
            return Result.FAIL;
        }
        return covers(scope.judgedInCoverage) ? Result.PASS : Result.UNDECIDED;
    }

    /** How many of the fleet's meters had a message judged. */
    public int metersJudged() {
        return scope.metersJudged;
    }

    /** The share that met the limit, or NaN if there were no messages. */
    public double achieved() {
        return (double) met / (double) judged;
    }

    /** The figures, in words. */
    @Override
    public String toString() {
        String outcome =
                judged == 0 ? "no messages to judge against " : achievedInWords() + " of " + judged + " within ";
        String text =
                check.subjectInWords() + ": " + outcome + check.limitInWords() + "; needs " + check.shareInWords();
        if (scope.meters == 0 && undecided == 0) {
            return text;
        }
        text += " (" + undecided + " undecided; " + (check.except().isEmpty() ? "" : scope.excepted + " left out; ")
                + scope.metersJudged + " of " + scope.meters + " meters)";
        if (!covers(scope.judgedInCoverage)) {
            text += ". It covers " + scope.judgedInCoverage + " of the " + scope.inCoverage
                    + " meters in coverage, and needs " + Format.number(check.meters() * 100, 12) + "%";
        }
        return result() == Result.UNDECIDED
                ? text + ". To decide it, run about " + Format.duration(scope.longer) + " longer"
                : text;
    }

    private boolean covers(int meters) {
        return reaches(meters, scope.inCoverage, check.meters());
    }

    /** In decimals, so that 7 of 100 reaches 7%. */
    private static boolean reaches(long part, long whole, double share) {
        return BigDecimal.valueOf(share).multiply(BigDecimal.valueOf(whole)).compareTo(BigDecimal.valueOf(part)) <= 0;
    }

    /** Next to the share that is needed, it takes more digits to show on which side it lies. */
    private String achievedInWords() {
        if (Math.abs(achieved() - check.share()) >= CLOSE) {
            return Format.percent(achieved());
        }
        int digits = 2 + Long.toString(judged).length();
        return Format.number(achieved() * 100, digits) + "%";
    }
}
