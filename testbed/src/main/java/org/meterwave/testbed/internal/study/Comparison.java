package org.meterwave.testbed.internal.study;

import java.util.Optional;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/**
 * One row of a validation table.
 *
 * @param what the quantity and its unit
 * @param paper the published value
 * @param ours the measured one
 * @param tolerance how far apart they may be
 * @param within whether they are that close
 * @param cause why they are not, if that is known
 */
public record Comparison(
        String what, String paper, String ours, String tolerance, boolean within, Optional<String> cause) {
    /** A mean that may differ by a share of the paper's value. */
    public static Comparison relative(String what, double paper, Estimate ours, double share) {
        return of(
                what,
                Format.number(paper, 6),
                ours.toString(),
                Format.percent(share),
                Math.abs(ours.mean() - paper) <= share * Math.abs(paper));
    }

    /** A mean that may differ by a margin; {@code unit} is the margin's, such as "points". */
    public static Comparison absolute(String what, double paper, Estimate ours, double margin, String unit) {
        return of(
                what,
                Format.number(paper, 6),
                ours.toString(),
                margin == 0 ? "exact" : Format.number(margin, 6) + " " + unit,
                Math.abs(ours.mean() - paper) <= margin);
    }

    /** Anything else, such as an ordering or a bound. */
    public static Comparison of(String what, String paper, String ours, String tolerance, boolean within) {
        return new Comparison(what, paper, ours, tolerance, within, Optional.empty());
    }

    /** Lists a deviation, with its likely cause. It shows only while the row is out of tolerance. */
    public Comparison deviatesBecause(String why) {
        return new Comparison(what, paper, ours, tolerance, within, within ? Optional.empty() : Optional.of(why));
    }

    /** {@code within}, {@code deviation} (out of tolerance, and listed as such) or {@code FAILED}. */
    public String verdict() {
        if (within) {
            return "within";
        }
        return cause.isPresent() ? "deviation" : "FAILED";
    }
}
