package org.meterwave.testbed.internal.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/**
 * One row of a validation table.
 *
 * @param kind what is compared with what
 * @param what the quantity and its unit
 * @param paper the published value
 * @param measured our value, or several for an order
 * @param tolerance how far apart they may be
 * @param within whether they are that close
 * @param deviation why they are not, and where our values were found, if that is known
 */
public record Comparison(
        Kind kind,
        String what,
        String paper,
        List<Estimate> measured,
        String tolerance,
        boolean within,
        Optional<Deviation> deviation) {
    /**
     * A known deviation.
     *
     * @param cause its likely cause
     * @param pins one for each measured value
     */
    public record Deviation(String cause, List<Pin> pins) {}

    /** A mean that may differ by a share of the paper's value. */
    public static Comparison relative(Kind kind, String what, double paper, Estimate ours, double share) {
        return of(
                kind,
                what,
                Format.number(paper, 6),
                List.of(ours),
                Format.percent(share),
                Math.abs(ours.mean() - paper) <= share * Math.abs(paper));
    }

    /** A mean that may differ by a margin; {@code unit} is the margin's, such as "points". */
    public static Comparison absolute(Kind kind, String what, double paper, Estimate ours, double margin, String unit) {
        return of(
                kind,
                what,
                Format.number(paper, 6),
                List.of(ours),
                margin == 0 ? "exact" : Format.number(margin, 6) + " " + unit,
                Math.abs(ours.mean() - paper) <= margin);
    }

    /** A mean that may be so many times larger or smaller. */
    public static Comparison factor(Kind kind, String what, double paper, Estimate ours, double factor) {
        return of(
                kind,
                what,
                Format.number(paper, 6),
                List.of(ours),
                "factor " + Format.number(factor, 3),
                ours.mean() >= paper / factor && ours.mean() <= paper * factor);
    }

    /** Anything else, such as a range or a bound. For orderings, see {@link Order}. */
    public static Comparison of(
            Kind kind, String what, String paper, List<Estimate> ours, String tolerance, boolean within) {
        return new Comparison(kind, what, paper, List.copyOf(ours), tolerance, within, Optional.empty());
    }

    /** Lists a deviation. From then on the row fails if a value leaves its pin, even towards the paper's. */
    public Comparison deviatesBecause(String cause, Pin... pins) {
        if (pins.length != measured.size()) {
            throw new IllegalArgumentException(
                    what + " has " + measured.size() + " values but " + pins.length + " pins");
        }
        return new Comparison(
                kind, what, paper, measured, tolerance, within, Optional.of(new Deviation(cause, List.of(pins))));
    }

    /** This comparison as the test of the cause of the row above it; {@code change} says how the set-up differs. */
    public Comparison asProbe(String change) {
        return new Comparison(Kind.PROBE, "  " + change, paper, measured, tolerance, within, deviation);
    }

    /** Our values. Several are given with the widest of their intervals. */
    public String ours() {
        if (measured.size() <= 2) {
            return measured.stream().map(Estimate::toString).collect(Collectors.joining(", "));
        }
        double widest = measured.stream().mapToDouble(Estimate::halfWidth).max().orElseThrow();
        return measured.stream().map(each -> Format.number(each.mean(), 4)).collect(Collectors.joining(", "))
                + (Double.isNaN(widest) ? "" : " +/- " + Format.number(widest, 2));
    }

    /** Whether it is out of tolerance without being listed, or is listed and has moved. */
    public boolean failed() {
        return deviation.map(this::hasMoved).orElse(!within);
    }

    /** Whether it counts as agreement. */
    public boolean agrees() {
        return within && !failed();
    }

    /** {@code within}, {@code deviation} (out of tolerance, and where it was recorded) or {@code FAILED}. */
    public String verdict() {
        if (failed()) {
            return "FAILED";
        }
        return within ? "within" : "deviation";
    }

    /** What there is to say of a listed deviation, unless it lies on the edge of its tolerance and came out within. */
    public Optional<String> cause() {
        return deviation
                .filter(known -> !agrees())
                .map(known -> hasMoved(known)
                        ? "This has moved: it is pinned at " + known.pins + ". It deviated for this reason. "
                                + known.cause
                        : known.cause);
    }

    private boolean hasMoved(Deviation known) {
        return IntStream.range(0, measured.size())
                .anyMatch(i -> !known.pins.get(i).holds(measured.get(i).mean()));
    }
}
