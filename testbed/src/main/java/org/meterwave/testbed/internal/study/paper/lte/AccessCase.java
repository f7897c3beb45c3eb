package org.meterwave.testbed.internal.study.paper.lte;

import java.util.List;
import org.meterwave.radio.plan.AccessPlan;
import org.meterwave.settings.Binder;

/** A cell and its reports, as Madueño et al. vary them. */
record AccessCase(String bandwidth, int intervalMs, int payloadBytes, String signalling) {
    AccessPlan model() {
        return Binder.of(
                AccessPlan.class,
                "bandwidth=" + bandwidth,
                "rao_interval=" + intervalMs + "ms",
                "payload=" + payloadBytes + "B",
                "signalling=" + signalling);
    }

    /** What turns the study's scenario into this case. */
    List<String> changes() {
        return List.of(
                "radio.bandwidth=" + bandwidth,
                "radio.random_access.interval=" + intervalMs + "ms",
                "radio.signalling=" + signalling,
                "traffic.0.size=" + payloadBytes + "B");
    }

    @Override
    public String toString() {
        return bandwidth + ", RAO " + intervalMs + "ms, " + payloadBytes + "B, " + signalling;
    }
}
