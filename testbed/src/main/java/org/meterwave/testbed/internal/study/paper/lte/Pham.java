package org.meterwave.testbed.internal.study.paper.lte;

import static org.meterwave.testbed.internal.study.Kind.ARITHMETIC;
import static org.meterwave.testbed.internal.study.Kind.PROBE;
import static org.meterwave.testbed.internal.study.Kind.PUBLISHED;
import static org.meterwave.testbed.internal.study.paper.lte.Metric.DOWNLINK_DELAY_MS;
import static org.meterwave.testbed.internal.study.paper.lte.Metric.DOWNLINK_MBIT_PER_S;
import static org.meterwave.testbed.internal.study.paper.lte.Metric.INITIATION_MS;
import static org.meterwave.testbed.internal.study.paper.lte.Metric.POLL_MS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.study.Comparison;
import org.meterwave.testbed.internal.study.Order;
import org.meterwave.testbed.internal.study.Pin;
import org.meterwave.testbed.internal.study.Study;
import org.meterwave.testbed.internal.verdict.statistics.Curve;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/** An MDMS polls real MMS meters, most of them behind concentrators, in a cell that they share with people. */
public final class Pham implements Study {
    private static final double TOLERANCE = 0.5;

    /** The heaviest load of Table 6.3, which section 6.3.2 puts at 80 % of what the cell can carry. */
    private static final double IMPLIED_MBIT_PER_S = 13.4 / 0.8;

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
        saturate(bench);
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
        bench.add(initiationRises(light)
                .deviatesBecause(
                        "The meters have associated before most users begin, which they do within the first second.",
                        Pin.each(8, 124, 129)));
        compare(bench, heavy, 25);
        bench.add(initiationRises(heavy));
        bench.add(Order.rises(
                        "Downlink delay (ms), 50 users: 80/20 to 60/40",
                        light.fiftyUsers().of(DOWNLINK_DELAY_MS),
                        heavy.fiftyUsers().of(DOWNLINK_DELAY_MS))
                .deviatesBecause(
                        "More meters delay other users only once the downlink is full, and ours is not. Why the"
                                + " thesis's cell queues so much at 80% of its capacity is not known.",
                        Pin.each(1.8, 16.8, 17.6)));
        // The run's length was inferred from this load, so the row shows only that the cell carries what is offered.
        bench.add(Comparison.relative(
                ARITHMETIC,
                "Downlink load carried (Mbit/s), 80/20, 60 users",
                12,
                light.loads.get(5).of(DOWNLINK_MBIT_PER_S),
                TOLERANCE));
        // Two fifths of Table 6.3's 2,803 kbit/s are those of 100 meters.
        bench.add(Comparison.relative(
                ARITHMETIC,
                "Downlink load of 100 meters (Mbit/s)",
                1.12,
                alone.loads.get(0).of(DOWNLINK_MBIT_PER_S),
                TOLERANCE));
        for (Metric metric : Metric.values()) {
            boolean needsUsers = !List.of(INITIATION_MS, POLL_MS, DOWNLINK_MBIT_PER_S, Metric.UPLINK_MBIT_PER_S)
                    .contains(metric);
            bench.add(curve(metric, needsUsers ? List.of(light, heavy) : List.of(light, heavy, alone)));
        }
    }

    private static void compare(Bench bench, Mix mix, double delayAtFiftyMs) {
        PollingLoad few = mix.tenUsers();
        PollingLoad many = mix.fiftyUsers();
        bench.add(Order.of(
                "Request and initiation (ms), " + mix.name + ", 50 users",
                "rises at every load",
                List.of(many.of(POLL_MS), many.of(INITIATION_MS)),
                mix.loads.stream().allMatch(load -> Order.liesBelow(load.of(POLL_MS), load.of(INITIATION_MS)))));
        Estimate slowest = mix.loads.stream()
                .map(load -> load.of(INITIATION_MS))
                .max(Comparator.comparingDouble(Estimate::mean))
                .orElseThrow();
        bench.add(Order.of(
                "Slowest mean initiation (ms), " + mix.name,
                "under 1000",
                List.of(slowest),
                Order.liesBelow(slowest, Order.exactly(1000))));

        bench.add(Order.rises("Request (ms), " + mix.name + ": 10 to 50 users", few.of(POLL_MS), many.of(POLL_MS)));
        bench.add(downlinkDelay(mix.name + ", 10 users", 13, few));
        bench.add(downlinkDelay(mix.name + ", 50 users", delayAtFiftyMs, many));
    }

    private static Comparison initiationRises(Mix mix) {
        return Order.rises(
                "Initiation (ms), " + mix.name + ": 10 to 50 users",
                mix.tenUsers().of(INITIATION_MS),
                mix.fiftyUsers().of(INITIATION_MS));
    }

    /** Thirty downloads fill the cell. The thesis puts its capacity at 12 Mbit/s, though Table 6.3 carries more. */
    private static void saturate(Bench bench) {
        Estimate full = PollingLoad.run(
                        bench,
                        30,
                        0,
                        "traffic.0.mix={voip: 0, web: 0, video: 0, gaming: 0}",
                        "duration=2s",
                        "traffic.0.ramp_up=0s")
                .of(DOWNLINK_MBIT_PER_S);
        bench.add(Comparison.relative(PUBLISHED, "Downlink (Mbit/s), saturated", 12, full, TOLERANCE));
        bench.add(Comparison.relative(
                PROBE, "  against the capacity that Table 6.3 implies", IMPLIED_MBIT_PER_S, full, 0.1));
    }

    private static Comparison pollsAlone(PollingLoad load) {
        Estimate poll = load.of(POLL_MS);
        return Comparison.of(
                PUBLISHED,
                "Request (ms), " + load.meters() + " meters alone",
                "100 or less",
                List.of(poll),
                "bound",
                poll.mean() <= 100);
    }

    private static Comparison downlinkDelay(String which, double paperMs, PollingLoad load) {
        return Comparison.relative(
                PUBLISHED, "Downlink delay (ms), " + which, paperMs, load.of(DOWNLINK_DELAY_MS), TOLERANCE);
    }

    private static Curve curve(Metric metric, List<Mix> mixes) {
        List<Curve.Point> points = new ArrayList<>();
        mixes.forEach(mix ->
                mix.loads.forEach(load -> points.add(new Curve.Point(mix.name, load.meters(), load.of(metric)))));
        String column = Spelling.label(metric).replace('-', '_');
        return new Curve(Spelling.label(metric), metric.title(), "meters", column, points);
    }
}
