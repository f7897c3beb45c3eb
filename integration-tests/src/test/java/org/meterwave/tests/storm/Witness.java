package org.meterwave.tests.storm;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.meterwave.meters.Meter;
import org.meterwave.meters.MeterEvent;
import org.meterwave.meters.load.Household;
import org.meterwave.meters.load.Measurements;
import org.meterwave.mms.data.Data;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.network.NetworkObserver;
import org.meterwave.radio.network.Transfer;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.emulation.fleet.MeterListener;
import org.meterwave.testbed.internal.emulation.fleet.World;

/** Stands beside the meters and notes what they measure and notice. It knows nothing of MMS or of the MDMS. */
final class Witness implements NetworkObserver, MeterListener {
    /** A meter at a time, in milliseconds since 1970: the true time, or that of the meter's clock. */
    record Moment(String meter, long atMs) {}

    /** Something that a meter noticed. */
    record Event(String kind, Moment moment) {}

    /** What a meter measured at a true time. */
    record Sample(long trueMs, Measurements values) {}

    /** A register as the meter's clock ran over the end of an interval, which it does twice if it is put back. */
    record Count(Moment dated, long trueMs, double energyWh) {}

    /** What each meter measured whenever bytes reached it, which is when it answers, by its own clock. */
    final Map<Moment, List<Sample>> measured = new HashMap<>();

    final List<Count> counts = new ArrayList<>();

    /** In true time. */
    final List<Event> events = new ArrayList<>();

    /** What a meter's clock showed at each of its events. */
    final Map<Moment, Moment> dates = new HashMap<>();

    /** When each meter last got more than 2 kB at once, as it does only from a file. */
    final Map<String, Long> lastBulkAt = new HashMap<>();

    private final Run emulation;
    private final World world;

    /** How often each meter's next count has been planned. Only the latest plan holds. */
    private final Map<String, Integer> plans = new HashMap<>();

    Witness(Run emulation) {
        this.emulation = emulation;
        world = emulation.world();
        world.network().observe(this);
        emulation.world().meters().watch(this);
        world.clock().at(0, this::planCounts);
        world.scenario()
                .events()
                .forEach(event -> event.clockJump().ifPresent(jump -> {
                    world.clock().at(event.at().toNanos(), this::planCounts);
                    // A moment later, as the order of timers within an instant is not the witness's to know.
                    jump.lasts()
                            .ifPresent(time ->
                                    world.clock().at(event.at().plus(time).toNanos() + 1, this::planCounts));
                }));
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
        date(meter);
    }

    @Override
    public void returnDetected(FleetMeter meter) {
        events.add(new Event("restoration", now(meter.id())));
        date(meter);
    }

    @Override
    public void raising(FleetMeter meter, MeterEvent event) {
        date(meter);
    }

    private void date(FleetMeter meter) {
        dates.put(now(meter.id()), dated(world.meters().meter(meter.index())));
    }

    /** Again a moment later, since a command that arrives with a poll may change the load before it is answered. */
    private void measure(Meter meter) {
        // A time stamp is read back to the nearest microsecond.
        Instant stamp = Data.UtcTime.of(meter.ied().now()).toInstant();
        List<Sample> values =
                measured.computeIfAbsent(new Moment(meter.id(), stamp.toEpochMilli()), moment -> new ArrayList<>());
        values.add(new Sample(world.instant().toEpochMilli(), meter.measure()));
        long at = world.clock().now();
        meter.ied()
                .eventLoop()
                .execute(() -> meter.ied().eventLoop().execute(() -> {
                    if (world.clock().now() == at) {
                        values.add(new Sample(world.instant().toEpochMilli(), meter.measure()));
                    }
                }));
    }

    private void planCounts() {
        for (FleetMeter placed : world.fleet().meters()) {
            Meter meter = world.meters().meter(placed.index());
            long interval = Household.INTERVAL.toSeconds();
            long endS = (meter.ied().now().minusNanos(1).getEpochSecond() / interval + 1) * interval;
            approach(meter, Instant.ofEpochSecond(endS), plans.merge(meter.id(), 1, Integer::sum));
        }
    }

    /** Watches the meter's clock, which may run fast, until it shows the end of an interval. */
    private void approach(Meter meter, Instant end, int plan) {
        if (plans.get(meter.id()) != plan) {
            return;
        }
        long left = Duration.between(meter.ied().now(), end).toNanos();
        if (left > 1000) {
            world.clock().after(left - left / 100, () -> approach(meter, end, plan));
        } else {
            counts.add(new Count(
                    new Moment(meter.id(), end.toEpochMilli()),
                    world.instant().toEpochMilli(),
                    meter.energy().activeWh()));
            approach(meter, end.plus(Household.INTERVAL), plan);
        }
    }

    private static Moment dated(Meter meter) {
        return new Moment(meter.id(), meter.ied().now().toEpochMilli());
    }

    private Moment now(String meter) {
        return new Moment(meter, world.instant().toEpochMilli());
    }
}
