package org.meterwave.testbed.internal.driver;

import java.util.Optional;
import org.meterwave.mms.client.ClientAssociation;
import org.meterwave.mms.client.ClientListener;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.mms.client.MmsClient;
import org.meterwave.mms.data.Variable;
import org.meterwave.mms.pdu.Read;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;

/**
 * Polls a fleet in a world of its own, in virtual time, so that the JVM loads and compiles the code before clients
 * come. Otherwise the emulator is a tenth of a second late while they associate.
 */
final class Rehearsal {
    /** Enough for the compiler, and done in a second or two. */
    private static final int MOST_METERS = 1000;

    private static final int POLLS = 5;

    private Rehearsal() {}

    static void on(String technology, int meters) {
        ScenarioSource scenario = ScenarioSource.defaults()
                .with("radio.technology=" + technology, "meters.count=" + Math.max(1, Math.min(meters, MOST_METERS)));
        try (Run run = new Run(scenario, Run.Options.open(Optional.empty(), false))) {
            MmsClient client = new MmsClient(ClientOptions.DEFAULT);
            for (FleetMeter meter : run.world().fleet().meters()) {
                client.connect(run.platform(), run.world().meters().address(meter.index()), ClientListener.NONE)
                        .thenAccept(association -> poll(association, meter.id()));
            }
            run.world().network().runUntil(30 * VirtualClock.SECOND);
        }
    }

    private static void poll(ClientAssociation association, String id) {
        for (int i = 0; i < POLLS; i++) {
            association.call(Read.Request.of(Variable.of(id + "MET", "MMXN1$MX")));
        }
    }
}
