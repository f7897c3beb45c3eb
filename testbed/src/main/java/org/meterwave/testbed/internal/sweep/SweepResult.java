package org.meterwave.testbed.internal.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.output.file.OutputFolder;
import org.meterwave.testbed.internal.output.file.TextTable;
import org.meterwave.testbed.internal.text.Format;

/** What a sweep found. */
public final class SweepResult {
    final Plan plan;
    final List<Point> points;
    final List<Figure> figures;

    private final Map<List<String>, Search> searches;
    private final int reused;

    SweepResult(Plan plan, List<Point> points, Map<List<String>, Search> searches, int reused) {
        this.plan = plan;
        this.searches = searches;
        this.reused = reused;
        List<List<String>> order = List.copyOf(searches.keySet());
        int axes = plan.axes().size();
        this.points = searches.isEmpty()
                ? points
                : points.stream()
                        .sorted(Comparator.<Point>comparingInt(point -> order.indexOf(point.values.subList(0, axes)))
                                .thenComparingDouble(point -> Axis.numberIn(point.values.get(axes))))
                        .toList();
        this.figures = Figure.shown(plan, points);
        requireKnownFigures();
    }

    /** Whether the checks held in every run; in a search, whether each found a value at which they hold. */
    public boolean passed() {
        return searches.isEmpty()
                ? points.stream().allMatch(Point::holds)
                : searches.values().stream().allMatch(search -> search.largest().isPresent());
    }

    /** A line for each run that failed to finish. */
    public List<String> errors() {
        List<String> errors = new ArrayList<>();
        points.forEach(point -> point.runs.forEach((seed, run) -> run.error()
                .ifPresent(error -> errors.add(Format.printable(point.label() + ", seed " + seed + ": " + error)))));
        return errors;
    }

    /** How many runs there are. */
    public int runs() {
        return points.stream().mapToInt(point -> point.runs.size()).sum();
    }

    /** How many of them were found in the folder of finished cases. */
    public int reused() {
        return reused;
    }

    /** Writes sweep.csv, runs.csv and report.html, and puts them in place. */
    public void commit(OutputFolder folder) {
        SweepCsv.write(this, folder);
        folder.write("report.html", SweepReport.of(this));
        folder.commit(List.of());
    }

    /** The table and the conclusions, for the terminal. */
    @Override
    public String toString() {
        return table() + "\n"
                + String.join(
                        "\n", conclusions().stream().map(Format::printable).toList()) + "\n";
    }

    TextTable table() {
        boolean judged = hasChecks();
        boolean limited = points.stream().anyMatch(point -> point.bottleneck().isPresent());
        List<String> headings = new ArrayList<>(plan.keys());
        figures.forEach(figure -> headings.add(">" + figure.label()));
        headings.add(judged ? ">runs passed" : ">runs");
        headings.add(limited ? "what ran out" : "");
        TextTable table = new TextTable(headings.toArray(String[]::new));
        for (Point point : ranked()) {
            List<Object> cells = new ArrayList<>(point.values);
            figures.forEach(figure -> cells.add(figure.at(point)));
            cells.add((judged ? point.passedRuns() + " of " : "") + point.runs.size());
            cells.add(point.bottleneck().orElse(""));
            table.row(cells.toArray());
        }
        return table;
    }

    /** The answer, in sentences; the first is the headline. */
    List<String> conclusions() {
        List<String> lines = new ArrayList<>();
        searches.forEach((values, search) -> lines.add(
                values.isEmpty()
                        ? "T" + search.conclusion().substring(1) + "."
                        : "With " + String.join(", ", values) + ", " + search.conclusion() + "."));
        if (searches.isEmpty()) {
            lines.add(
                    hasChecks()
                            ? "The checks hold in every run at "
                                    + points.stream().filter(Point::holds).count() + " of " + points.size() + " points."
                            : "The scenario has no checks.");
        }
        plan.ranking()
                .ifPresent(order -> lines.add("The " + (order.highestFirst() ? "highest " : "lowest ") + order.figure()
                        + " is " + ranked().get(0).estimate(order.figure()) + ", with "
                        + ranked().get(0).label() + "."));
        plan.precision().ifPresent(share -> {
            long wide = points.stream()
                    .filter(point -> !Figure.isPrecise(plan, point, share))
                    .count();
            lines.add(
                    wide == 0
                            ? "Every interval is within " + Format.percent(share) + " of its mean."
                            : "At " + wide + " points an interval is still wider than " + Format.percent(share)
                                    + " of its mean after " + plan.maxSeeds() + " seeds.");
        });
        if (!errors().isEmpty()) {
            lines.add(errors().size() + " of " + runs() + " runs did not finish, and count as not passed.");
        }
        return lines;
    }

    boolean hasChecks() {
        return points.stream().anyMatch(point -> !point.scenario.allChecks().isEmpty());
    }

    /** Every figure that any run has. */
    List<String> allFigures() {
        return points.stream()
                .flatMap(point -> point.runs.values().stream())
                .flatMap(run -> run.figures().stream())
                .distinct()
                .toList();
    }

    private List<Point> ranked() {
        // Double.compare puts NaN last, which is where a point with no such figure belongs.
        return plan.ranking()
                .map(order -> points.stream()
                        .sorted(Comparator.comparingDouble(
                                point -> point.estimate(order.figure()).mean() * (order.highestFirst() ? -1 : 1)))
                        .toList())
                .orElse(points);
    }

    /** Which figures there are shows only after a run; the finished cases are kept, so a second try costs nothing. */
    private void requireKnownFigures() {
        List<String> known = allFigures();
        Optional<String> unknown = Stream.concat(
                        plan.figures().stream(), plan.ranking().map(Plan.Ranking::figure).stream())
                .filter(path -> !known.isEmpty() && !known.contains(path))
                .findFirst();
        if (unknown.isPresent()) {
            throw new SettingException(
                    unknown.get(),
                    "no run has this figure; the nearest is "
                            + Spelling.nearest(unknown.get(), known).orElseThrow());
        }
    }
}
