package org.meterwave.testbed.internal.study.paper.lte;

import static org.meterwave.testbed.internal.study.paper.lte.Metric.DOWNLINK_DELAY_MS;
import static org.meterwave.testbed.internal.study.paper.lte.Metric.DOWNLINK_MBIT_PER_S;
import static org.meterwave.testbed.internal.study.paper.lte.Metric.INITIATION_MS;
import static org.meterwave.testbed.internal.study.paper.lte.Metric.POLL_MS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.study.Comparison;
import org.meterwave.testbed.internal.study.Study;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.verdict.statistics.Curve;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/** An MDMS polls real MMS meters, most of them behind concentrators, in a cell that they share with people. */
public final class Pham implements Study {
    private static final double TOLERANCE = 0.5;

    /** The heaviest load of Table 6.3, which section 6.3.2 puts at 80 % of what the cell can carry. */
    private static final double IMPLIED_MBIT_PER_S = 13.4 / 0.8;

    private static final String ONE_LAYER = "radio.link.mimo=false";
    private static final String SMALL_READS = "mdms.poll=MET/MMXN1$MX$Watt$mag";
    private static final String EIGHT_A_SECOND = "mdms.poll_interval=125ms";

    /** Why a rise may be missing, and the changes to the scenario that take that reason away. */
    private record Cause(String why, String test, List<String> changes) {}

    private static final Cause USERS_COME_LATE = new Cause(
            "The meters have associated before most users begin, which they do within the first second.",
            "with all users there from the start",
            List.of("traffic.0.ramp_up=0s", "duration=1s"));

    private static final Cause EMPTIER = new Cause(
            "Our cell is emptier: it sends two layers where the thesis's capacity is that of one, and a poll is one"
                    + " read where the thesis's loads imply one for each object.",
            "with one layer and eight reads",
            List.of(ONE_LAYER, SMALL_READS, EIGHT_A_SECOND));

    private static final Cause NOT_FULL = new Cause(
            "More meters delay other users only once the downlink is full. At 5MHz ours is not, even with one layer"
                    + " and eight reads.",
            "with one layer, eight reads and 3MHz",
            List.of(ONE_LAYER, SMALL_READS, EIGHT_A_SECOND, "radio.bandwidth=3MHz"));

    /** The loads of one share of background and meter traffic, lightest first. */
    private record Mix(String name, List<PollingLoad> loads) {
        /** With ten more users at each number of meters, as in Tables 6.2 and 6.3. */
        static Mix run(Bench bench, String name, int... meters) {
            return new Mix(
                    name,
                    IntStream.range(0, meters.length)
                            .mapToObj(i -> PollingLoad.run(bench, 10 * (i + 1), meters[i]))
                            .toList());
        }

        PollingLoad tenUsers() {
            return loads.get(0);
        }

        PollingLoad fiftyUsers() {
            return loads.get(4);
        }
    }

    /** The study. */
    public Pham() {}

    @Override
    public String name() {
        return "pham";
    }

    @Override
    public String citation() {
        return "G. T. Pham, Integration of IEC 61850 MMS and LTE to support smart metering communications,"
                + " University of Twente, 2013";
    }

    @Override
    public void run(Bench bench) {
        if (bench.quick()) {
            bench.add(pollsAlone(PollingLoad.run(bench, 0, 100)));
            bench.add(downlinkDelay("80/20, 10 users", 13, PollingLoad.run(bench, 10, 38)));
            return;
        }
        Mix alone = new Mix(
                "0/100",
                IntStream.of(100, 500, 1000)
                        .mapToObj(meters -> PollingLoad.run(bench, 0, meters))
                        .toList());
        bench.add(pollsAlone(alone.loads.get(2)));
        Mix light = Mix.run(bench, "80/20", 38, 76, 114, 152, 160, 220);
        Mix heavy = Mix.run(bench, "60/40", 100, 202, 307, 400, 500);
        compare(bench, light, 16);
        compare(bench, heavy, 25);
        rise(
                bench,
                "Downlink delay (ms), 50 users: 80/20 to 60/40",
                DOWNLINK_DELAY_MS,
                light.fiftyUsers(),
                heavy.fiftyUsers(),
                NOT_FULL);
        // The run's length was inferred from this load, so the row shows only that the cell carries what is offered.
        bench.add(Comparison.relative(
                "Downlink load carried (Mbit/s), 80/20, 60 users",
                12,
                light.loads.get(5).of(DOWNLINK_MBIT_PER_S),
                TOLERANCE));
        saturate(bench);
        for (Metric metric : Metric.values()) {
            boolean needsUsers = !List.of(INITIATION_MS, POLL_MS, DOWNLINK_MBIT_PER_S, Metric.UPLINK_MBIT_PER_S)
                    .contains(metric);
            bench.add(curve(metric, needsUsers ? List.of(light, heavy) : List.of(light, heavy, alone)));
        }
    }

    private static void compare(Bench bench, Mix mix, double delayAtFiftyMs) {
        long slower = mix.loads.stream()
                .filter(load -> Order.liesBelow(load.of(POLL_MS), load.of(INITIATION_MS)))
                .count();
        int all = mix.loads.size();
        bench.add(Comparison.of(
                "Initiation is slower than a poll, " + mix.name,
                "always",
                slower + " of " + all + " loads",
                "order",
                slower == all));
        double worst = mix.loads.stream()
                .mapToDouble(load -> load.of(INITIATION_MS).mean())
                .max()
                .orElseThrow();
        bench.add(Comparison.of(
                "Slowest mean initiation (ms), " + mix.name,
                "under 1000",
                Format.number(worst, 3),
                "bound",
                worst < 1000));
        PollingLoad few = mix.tenUsers();
        PollingLoad many = mix.fiftyUsers();
        rise(bench, "Initiation (ms), " + mix.name + ": 10 to 50 users", INITIATION_MS, few, many, USERS_COME_LATE);
        rise(bench, "Poll (ms), " + mix.name + ": 10 to 50 users", POLL_MS, few, many, EMPTIER);
        bench.add(downlinkDelay(mix.name + ", 10 users", 13, few));
        bench.add(downlinkDelay(mix.name + ", 50 users", delayAtFiftyMs, many));
    }

    /** Where a rise is missing, the cause stands only if the rise appears once it is taken away. */
    private static void rise(Bench bench, String what, Metric metric, PollingLoad from, PollingLoad to, Cause cause) {
        Comparison row = Order.rises(what, from.of(metric), to.of(metric));
        if (row.within()) {
            bench.add(row);
            return;
        }
        Comparison test = Order.rises(
                "  " + cause.test,
                from.with(bench, cause.changes).of(metric),
                to.with(bench, cause.changes).of(metric));
        bench.addWithTest(row, test, cause.why);
    }

    private static void saturate(Bench bench) {
        String downloads = "traffic.0.mix={voip: 0, web: 0, video: 0, gaming: 0}";
        Estimate two = PollingLoad.run(bench, 30, 0, downloads, "duration=2s", "traffic.0.ramp_up=0s")
                .of(DOWNLINK_MBIT_PER_S);
        Estimate one = PollingLoad.run(bench, 30, 0, downloads, "duration=2s", "traffic.0.ramp_up=0s", ONE_LAYER)
                .of(DOWNLINK_MBIT_PER_S);
        Comparison row = Comparison.relative("Downlink (Mbit/s), saturated", 12, two, TOLERANCE);
        Comparison test =
                Comparison.relative("  with one layer, against Table 6.3's capacity", IMPLIED_MBIT_PER_S, one, 0.1);
        bench.addWithTest(
                row,
                test,
                "The thesis's 12 Mbit/s is the heaviest load of Table 6.2, all of which"
                        + " was carried. Table 6.3 carries 13.4 at 80% utilisation, which makes the capacity"
                        + " that of one layer.");
    }

    private static Comparison pollsAlone(PollingLoad load) {
        Estimate poll = load.of(POLL_MS);
        return Comparison.of(
                "Poll (ms), " + load.meters() + " meters alone",
                "100 or less",
                poll.toString(),
                "bound",
                poll.mean() <= 100);
    }

    private static Comparison downlinkDelay(String which, double paperMs, PollingLoad load) {
        return Comparison.relative("Downlink delay (ms), " + which, paperMs, load.of(DOWNLINK_DELAY_MS), TOLERANCE);
    }

    private static Curve curve(Metric metric, List<Mix> mixes) {
        List<Curve.Point> points = new ArrayList<>();
        mixes.forEach(mix ->
                mix.loads.forEach(load -> points.add(new Curve.Point(mix.name, load.meters(), load.of(metric)))));
        String column = Spelling.label(metric).replace('-', '_');
        return new Curve(Spelling.label(metric), metric.title(), "meters", column, points);
    }
}
