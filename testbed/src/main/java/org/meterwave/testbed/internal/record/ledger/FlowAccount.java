package org.meterwave.testbed.internal.record.ledger;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Delays;

/** The running totals of one flow. */
public final class FlowAccount {

    long generated;

    private final String name;
    private final Distribution latency = new Distribution();
    private final Distribution transfer = new Distribution();
    private final double[] partSums = new double[DelayPart.ALL.size()];
    private final Map<String, Long> causes = new TreeMap<>();
    private long failed;
    private long deliveredBytes;
    private long[] lastLatencyPlusOne = new long[0];
    private double jitterSum;
    private long jitterCount;

    FlowAccount(String name) {
        this.name = name;
    }

    /** The flow's name. */
    public String name() {
        return name;
    }

    /** How many messages have fallen due. */
    public long generated() {
        return generated;
    }

    /** How many have arrived. */
    public long delivered() {
        return latency.count();
    }

    /** How many are lost. */
    public long failed() {
        return failed;
    }

    /** How many have no outcome yet. */
    public long pending() {
        return generated() - delivered() - failed();
    }

    /** The failures by cause. */
    public Map<String, Long> causes() {
        return Collections.unmodifiableMap(causes);
    }

    /** The latencies of delivered messages. */
    public Distribution latency() {
        return latency;
    }

    /** The slowest one-way transfer of each delivered message. */
    public Distribution transfer() {
        return transfer;
    }

    /** The mean time that a delivered message spent on a part. */
    public double meanMs(DelayPart part) {
        return partSums[part.ordinal()] / 1e6 / (double) delivered();
    }

    /** The mean absolute difference between the latencies of one device's successive deliveries. */
    public double jitterMs() {
        return jitterSum / 1e6 / (double) jitterCount;
    }

    /** The bytes that delivered messages carried. */
    public long deliveredBytes() {
        return deliveredBytes;
    }

    void delivered(Entry entry, Delays delays, long now) {
        long took = now - entry.dueAt;
        long slowest = entry.slowestTransfer(now);
        latency.add(took);
        transfer.add(slowest);
        deliveredBytes += entry.sizeBytes();
        for (int i = 0; i < partSums.length; i++) {
            partSums[i] += (double) delays.of(DelayPart.ALL.get(i));
        }
        addJitter(entry.party, took);
    }

    void failed(String cause) {
        failed++;
        causes.merge(cause, 1L, Long::sum);
    }

    private void addJitter(int party, long took) {
        if (party >= lastLatencyPlusOne.length) {
            lastLatencyPlusOne = Arrays.copyOf(lastLatencyPlusOne, party + party / 2 + 16);
        }
        if (lastLatencyPlusOne[party] > 0) {
            jitterSum += (double) Math.abs(took + 1 - lastLatencyPlusOne[party]);
            jitterCount++;
        }
        lastLatencyPlusOne[party] = took + 1;
    }
}
