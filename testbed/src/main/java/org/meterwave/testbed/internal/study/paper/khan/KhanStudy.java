package org.meterwave.testbed.internal.study.paper.khan;

import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.study.Study;

/** Twelve results of the thesis, and its model of random access against the cell. */
public final class KhanStudy implements Study {
    /** The study. */
    public KhanStudy() {}

    @Override
    public String name() {
        return "khan";
    }

    @Override
    public String citation() {
        return "R. H. Khan, Machine-to-Machine Communications over an IEEE 802.16-based WiMAX Network in the Smart "
                + "Grid, University of Newcastle, 2014";
    }

    @Override
    public void run(Bench bench) {
        ClosedForms.frameBudget(bench);
        ClosedForms.coverage(bench);
        if (bench.quick()) {
            Metering.overload(bench);
        } else {
            Metering.knee(bench);
            Metering.alarms(bench);
            Metering.polledAggregation(bench);
        }
        Streams.synchronisedGrants(bench);
        Streams.phasorBounds(bench);
        Streams.concentrators(bench);
        Events.expeditedService(bench);
        Events.microgrids(bench);
        if (!bench.quick()) {
            Events.pilotByBestEffort(bench);
            Events.adaptiveManagement(bench);
            Events.carCharging(bench);
        }
        ClosedForms.contention(bench);
        ClosedForms.codeDetection(bench);
    }
}
