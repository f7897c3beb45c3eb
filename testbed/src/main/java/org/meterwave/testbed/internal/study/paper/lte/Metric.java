package org.meterwave.testbed.internal.study.paper.lte;

import java.util.function.ToDoubleFunction;
import org.meterwave.testbed.result.Summary;

/** What Pham measures in a run (his section 6.1.3). */
enum Metric implements ToDoubleFunction<Summary> {
    /** Less the time spent waking a device, as his devices are never idle. */
    INITIATION_MS("MMS initiation delay"),
    /** From a request to its response. A poll is eight of them in a row. */
    POLL_MS("MMS request delay"),
    DOWNLINK_DELAY_MS("Downlink delay of voice, video and games"),
    UPLINK_DELAY_MS("Uplink delay of voice and games"),
    DOWNLINK_LOSS("Downlink loss of voice, video and games"),
    UPLINK_LOSS("Uplink loss of voice and games"),
    DOWNLINK_JITTER_MS("Downlink voice jitter"),
    UPLINK_JITTER_MS("Uplink voice jitter"),
    DOWNLINK_MBIT_PER_S("Downlink throughput, with IP headers"),
    UPLINK_MBIT_PER_S("Uplink throughput, with IP headers");

    private static final int READS_IN_A_POLL = 8;
    private static final String[] DOWN = {"voip-downlink", "video", "gaming-downlink"};
    private static final String[] UP = {"voip-uplink", "gaming-uplink"};

    private final String title;

    Metric(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    @Override
    public double applyAsDouble(Summary run) {
        return switch (this) {
            case INITIATION_MS ->
                sum(run, "latency_ms.mean", "association")
                        - sum(run, "mean_delay_ms.paging", "association")
                        - sum(run, "mean_delay_ms.random_access", "association");
            case POLL_MS -> sum(run, "latency_ms.mean", "poll") / READS_IN_A_POLL;
            case DOWNLINK_DELAY_MS -> meanDelay(run, DOWN);
            case UPLINK_DELAY_MS -> meanDelay(run, UP);
            case DOWNLINK_LOSS -> sum(run, "failed", DOWN) / sum(run, "generated", DOWN);
            case UPLINK_LOSS -> sum(run, "failed", UP) / sum(run, "generated", UP);
            case DOWNLINK_JITTER_MS -> sum(run, "jitter_ms", "voip-downlink");
            case UPLINK_JITTER_MS -> sum(run, "jitter_ms", "voip-uplink");
            case DOWNLINK_MBIT_PER_S -> throughput(run, "downlink_bytes");
            case UPLINK_MBIT_PER_S -> throughput(run, "uplink_bytes");
        };
    }

    private static double throughput(Summary run, String counter) {
        return run.figure("cells.0.counters." + counter) * 8 / 1e6 / run.figure("virtual_seconds");
    }

    private static double meanDelay(Summary run, String... flows) {
        double total = 0;
        for (String flow : flows) {
            total += sum(run, "delivered", flow) * sum(run, "latency_ms.mean", flow);
        }
        return total / sum(run, "delivered", flows);
    }

    private static double sum(Summary run, String field, String... flows) {
        double sum = 0;
        for (String flow : flows) {
            sum += run.figure("flows." + flow + "." + field);
        }
        return sum;
    }
}
