package org.meterwave.testbed.outage;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.meterwave.mdms.MeterEvent.Kind;
import org.meterwave.meters.Meter;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.tcp.Backlog;
import org.meterwave.testbed.field.Meters;
import org.meterwave.testbed.field.PowerListener;
import org.meterwave.testbed.fleet.FleetMeter;
import org.meterwave.testbed.ledger.FlowAccount;
import org.meterwave.testbed.text.Json;
import org.meterwave.testbed.world.Conversation;
import org.meterwave.testbed.world.World;

/**
 * Books the flows {@code last-gasp} and {@code restoration}. Each report is due when its meter notices the change. A
 * last gasp that has not left when its meter goes dark has failed, although the meter's buffer delivers it after the
 * outage. A restoration stays open until it arrives.
 */
final class PowerReports implements PowerListener {
    /** Nair 2017, Table 2-2. */
    private static final long DEADLINE = 20 * VirtualClock.SECOND;

    /** Reports give their time to the millisecond. */
    private static final long RESOLUTION = VirtualClock.MILLISECOND;

    /** How long a dark meter's last packet may still be on its way through a core network. */
    private static final Duration IN_FLIGHT = Duration.ofSeconds(10);

    private final World world;
    private final VirtualClock clock;
    private final Meters meters;
    private final FlowAccount lastGasps;
    private final FlowAccount restorations;
    private final boolean unsubscribed;
    private final Map<Integer, List<Report>> open = new HashMap<>();
    private long onTime;
    private long fromBuffer;

    private static final class Report {
        final Kind kind;
        final long dueAt;
        final Conversation conversation;

        /** Why it is lost if it does not arrive after all; empty while its meter runs. */
        String doom = "";

        Report(Kind kind, long dueAt, Conversation conversation) {
            this.kind = kind;
            this.dueAt = dueAt;
            this.conversation = conversation;
        }
    }

    PowerReports(World world, Meters meters) {
        this.world = world;
        this.clock = world.clock();
        this.meters = meters;
        unsubscribed =
                world.scenario().bundledMdms().filter(mdms -> !mdms.reports()).isPresent();
        lastGasps = world.ledger().flow("last-gasp");
        restorations = world.ledger().flow("restoration");
    }

    @Override
    public void lossDetected(FleetMeter meter) {
        begin(meter, Kind.LAST_GASP, lastGasps);
        if (!meters.meter(meter.index()).isRunning()) {
            goingDark(meter);
        }
    }

    @Override
    public void goingDark(FleetMeter meter) {
        List<Report> unheard = reportsOf(meter.index()).stream()
                .filter(report -> report.kind == Kind.LAST_GASP && report.doom.isEmpty())
                .toList();
        if (!unheard.isEmpty()) {
            String cause = cause(meter);
            unheard.forEach(report -> report.doom = cause);
            clock.after(inFlight(meter).toNanos(), () -> unheard.forEach(report -> giveUp(meter, report)));
        }
    }

    @Override
    public void returnDetected(FleetMeter meter) {
        begin(meter, Kind.RESTORATION, restorations);
    }

    @Override
    public void booted(FleetMeter meter) {
        List.copyOf(reportsOf(meter.index())).forEach(report -> giveUp(meter, report));
    }

    /** A report has just reached the utility. */
    void arrived(int meter, Kind kind, Instant occurredAt) {
        long time = world.timeOf(occurredAt);
        for (Report report : reportsOf(meter)) {
            if (report.kind == kind && Math.abs(report.dueAt - time) <= RESOLUTION) {
                close(meter, report);
                report.conversation.delivered();
                onTime += counts(kind, report.dueAt) && clock.now() - report.dueAt <= DEADLINE ? 1 : 0;
                return;
            }
        }
        fromBuffer += counts(kind, time) ? 1 : 0;
    }

    /** Nair's measures of the last gasps (2017, 6.2), if there were any. */
    Map<String, Object> figures() {
        double generated = (double) lastGasps.generated();
        if (generated == 0) {
            return Map.of();
        }
        Map<String, Object> figures = Json.object(
                "reliability", (double) onTime / generated, "success_rate", (double) lastGasps.delivered() / generated);
        if (lastGasps.delivered() > 0) {
            figures.put("p95_s", lastGasps.latency().percentileMs(95) / 1000);
        }
        figures.put("heard_after_restoration", fromBuffer);
        return figures;
    }

    private boolean counts(Kind kind, long dueAt) {
        return kind == Kind.LAST_GASP && dueAt >= world.scenario().warmUp().toNanos();
    }

    private void begin(FleetMeter meter, Kind kind, FlowAccount flow) {
        if (world.fleet().outside(meter.index()).isPresent()) {
            return; // It does not know that its power is emulated.
        }
        Conversation conversation = world.conversations().begin(flow, meter.index(), clock.now());
        if (!meters.type().reportsOutages()) {
            conversation.failed("not-in-model");
        } else if (unsubscribed) {
            conversation.failed("not-subscribed");
        } else {
            open.computeIfAbsent(meter.index(), unused -> new ArrayList<>(2))
                    .add(new Report(kind, clock.now(), conversation.heldForASubscriber()));
        }
    }

    private String cause(FleetMeter placed) {
        Meter meter = meters.meter(placed.index());
        if (!meter.isAssociated()) {
            return "no-association";
        } else if (!meter.isSubscribed()) {
            return "not-subscribed";
        }
        DropCause cause = placed.device().link().obstacle();
        Backlog stuck = meters.host(placed.index()).oldestUndelivered();
        if (cause == null && stuck != null) {
            cause = stuck.lastDrop();
        }
        return cause == null ? "hold-up-expired" : cause.label();
    }

    /** A concentrator may hold a packet for as long as it outlives the meter. */
    private Duration inFlight(FleetMeter meter) {
        return meter.isConcentrated()
                ? IN_FLIGHT
                        .plus(world.scenario()
                                .concentrators()
                                .orElseThrow()
                                .supply()
                                .holdUp())
                        .plus(world.scenario()
                                .concentrators()
                                .orElseThrow()
                                .concentration()
                                .batchInterval())
                : IN_FLIGHT;
    }

    private void giveUp(FleetMeter meter, Report report) {
        if (!report.doom.isEmpty() && report.conversation.isOpen()) {
            close(meter.index(), report);
            report.conversation.failed(report.doom);
        }
    }

    private List<Report> reportsOf(int meter) {
        return open.getOrDefault(meter, List.of());
    }

    private void close(int meter, Report report) {
        open.computeIfPresent(meter, (unused, reports) -> reports.remove(report) && reports.isEmpty() ? null : reports);
    }
}
