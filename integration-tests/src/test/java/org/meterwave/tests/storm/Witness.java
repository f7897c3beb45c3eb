package org.meterwave.tests.storm;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.meterwave.meters.Meter;
import org.meterwave.meters.load.Household;
import org.meterwave.meters.load.Measurements;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.network.NetworkObserver;
import org.meterwave.radio.network.Transfer;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.emulation.fleet.MeterListener;
import org.meterwave.testbed.internal.emulation.fleet.World;

/** Stands beside the meters and notes what they measure and notice. It knows nothing of MMS or of the MDMS. */
final class Witness implements NetworkObserver, MeterListener {
    /** A meter at a time, in milliseconds since 1970. */
    record Moment(String meter, long atMs) {}

    /** Something that a meter noticed. */
    record Event(String kind, Moment moment) {}

    /** What each meter measured whenever bytes reached it, which is when it answers. */
    final Map<Moment, List<Measurements>> measured = new HashMap<>();

    /** Each meter's register at the end of each interval. */
    final Map<Moment, Double> registersWh = new HashMap<>();

    final List<Event> events = new ArrayList<>();

    /** When each meter last got more than 2 kB at once, as it does only from a file. */
    final Map<String, Long> lastBulkAt = new HashMap<>();

    private final Run emulation;
    private final World world;

    Witness(Run emulation) {
        this.emulation = emulation;
        world = emulation.world();
        world.network().observe(this);
        emulation.world().meters().watch(this);
        for (Duration at = Duration.ZERO; at.toNanos() < emulation.world().endsAt(); at = at.plus(Household.INTERVAL)) {
            world.clock().at(at.toNanos(), this::readRegisters);
        }
    }

    @Override
    public void delivered(Transfer transfer) {
        if (transfer.direction() == Direction.DOWNLINK) {
            Meter meter = emulation.world().meters().meter(transfer.device().index());
            measure(meter);
            if (transfer.sizeBytes() > 2000) {
                lastBulkAt.put(meter.id(), transfer.deliveredAt());
            }
        }
    }

    @Override
    public void lossDetected(FleetMeter meter) {
        events.add(new Event("last-gasp", now(meter.id())));
    }

    @Override
    public void returnDetected(FleetMeter meter) {
        events.add(new Event("restoration", now(meter.id())));
    }

    /** Again a moment later, since a command that arrives with a poll may change the load before it is answered. */
    private void measure(Meter meter) {
        List<Measurements> values = measured.computeIfAbsent(now(meter.id()), moment -> new ArrayList<>());
        values.add(meter.measure());
        long at = world.clock().now();
        meter.ied()
                .eventLoop()
                .execute(() -> meter.ied().eventLoop().execute(() -> {
                    if (world.clock().now() == at) {
                        values.add(meter.measure());
                    }
                }));
    }

    private void readRegisters() {
        for (FleetMeter placed : world.fleet().meters()) {
            registersWh.put(
                    now(placed.id()),
                    emulation.world().meters().meter(placed.index()).energy().activeWh());
        }
    }

    private Moment now(String meter) {
        return new Moment(meter, world.instant().toEpochMilli());
    }
}
