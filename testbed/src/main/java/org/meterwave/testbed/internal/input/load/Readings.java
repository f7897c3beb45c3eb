package org.meterwave.testbed.internal.input.load;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.meterwave.meters.load.LoadCurve;
import org.meterwave.testbed.internal.text.Format;

/** One meter's readings, as they come. */
final class Readings {
    /** Fewer values than this may rise one after another by chance. */
    private static final int LEAST_FOR_A_REGISTER = 24;

    private long[] timesMs = new long[4];
    private double[] values = new double[4];
    private int size;
    private boolean isPower;
    private int missing;

    /** A value in watts or in watt hours. */
    void add(long timeMs, double value, boolean power) {
        if (size > 0 && power != isPower) {
            throw new IllegalArgumentException("is power in some rows and energy in others");
        } else if (size == timesMs.length) {
            timesMs = Arrays.copyOf(timesMs, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        timesMs[size] = timeMs;
        values[size++] = value;
        isPower = power;
    }

    /** The most frequent time from one reading to the next, which gaps do not change. Of equals, the shortest. */
    static OptionalLong intervalMs(LongStream timesMs) {
        long[] sorted = timesMs.sorted().toArray();
        return IntStream.range(1, sorted.length)
                .mapToObj(i -> sorted[i] - sorted[i - 1])
                .filter(ms -> ms > 0)
                .collect(Collectors.groupingBy(ms -> ms, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<Long, Long>comparingByValue()
                        .thenComparing(Map.Entry.comparingByKey(Comparator.reverseOrder())))
                .stream()
                .mapToLong(Map.Entry::getKey)
                .findFirst();
    }

    OptionalLong intervalMs() {
        return intervalMs(Arrays.stream(timesMs, 0, size));
    }

    /** Whether the values only ever rise, as a register's do. */
    boolean looksCumulative() {
        return !isPower
                && size >= LEAST_FOR_A_REGISTER
                && values[size - 1] > values[0]
                && IntStream.range(1, size).allMatch(i -> values[i] >= values[i - 1]);
    }

    /** How many intervals of the last curve had no reading. */
    int missing() {
        return missing;
    }

    /**
     * The curve over a span of the file's times. An interval with no reading draws nothing.
     *
     * @param leadMs how long before a reading's time its interval begins
     * @param shiftMs what to add to the file's times to get the run's
     */
    LoadCurve curve(long fromMs, long untilMs, long intervalMs, long leadMs, long shiftMs) {
        long firstMs = fromMs - Math.floorMod(fromMs - timesMs[0], intervalMs);
        double[] energyWh = new double[(int) Math.max(1, (untilMs - firstMs + intervalMs - 1) / intervalMs)];
        BitSet seen = new BitSet();
        for (int i = 0; i < size; i++) {
            long index = (timesMs[i] - leadMs - firstMs) / intervalMs;
            double ownWh = isPower ? values[i] * (double) intervalMs / 3_600_000 : values[i];
            if ((timesMs[i] - firstMs) % intervalMs != 0) {
                throw new IllegalArgumentException("has a reading at " + Instant.ofEpochMilli(timesMs[i])
                        + " that is out of step with its intervals of "
                        + Format.duration(Duration.ofMillis(intervalMs)));
            } else if (index >= 0 && index < energyWh.length) {
                if (seen.get((int) index) && energyWh[(int) index] != ownWh) {
                    throw new IllegalArgumentException(
                            "has two different readings at " + Instant.ofEpochMilli(timesMs[i])
                                    + ". If clocks went back then, give the times with their zone");
                }
                seen.set((int) index);
                energyWh[(int) index] = ownWh;
            }
        }
        missing = energyWh.length - seen.cardinality();
        return new LoadCurve((double) (firstMs + shiftMs) / 1000, (double) intervalMs / 1000, energyWh);
    }
}
