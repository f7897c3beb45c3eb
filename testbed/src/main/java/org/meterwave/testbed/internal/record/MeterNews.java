package org.meterwave.testbed.internal.record;

import io.netty.channel.socket.DatagramPacket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.meterwave.meters.Meter;
import org.meterwave.meters.MeterEvent;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.network.DatagramTap;
import org.meterwave.radio.network.Device;
import org.meterwave.radio.tcp.Backlog;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.emulation.fleet.MeterListener;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.input.scenario.ObservedCause;
import org.meterwave.testbed.internal.input.scenario.UseCase;
import org.meterwave.testbed.internal.input.stored.Kind;
import org.meterwave.testbed.internal.record.ledger.FlowAccount;
import org.meterwave.testbed.internal.text.Json;

/**
 * Books what meters report unasked: the flows {@code last-gasp}, {@code restoration} and {@code meter-event}. Each is
 * due when its meter notices. A last gasp that has not left when its meter goes dark has failed, although the meter's
 * buffer delivers it after the outage. The others stay open until they arrive.
 */
final class MeterNews implements MeterListener, DatagramTap {
    /** Nair 2017, Table 2-2. */
    private static final long DEADLINE = 20 * VirtualClock.SECOND;

    /** How long a dark meter's last packet may still be on its way through a core network. */
    private static final Duration IN_FLIGHT = Duration.ofSeconds(10);

    private static final String LAST_GASP = "last-gasp";
    private static final String RESTORATION = "restoration";

    /** The flows that a meter begins. */
    static final Set<String> FLOWS = Set.of(LAST_GASP, RESTORATION, UseCase.METER_EVENT.flow());

    private final Messages books;
    private final World world;
    private final boolean byGoose;
    private final boolean unsubscribed;

    /** The last gasps of meters that still run. */
    private final Map<Integer, List<Message>> hopeful = new HashMap<>();

    /** For each dark meter, what fails its last gasps unless they arrive after all. */
    private final Map<Integer, List<Runnable>> doomed = new HashMap<>();

    /** The last gasps that wait for their moment, where meters send GOOSE. */
    private final Map<Integer, Messages.Trace> owed = new HashMap<>();

    /** What each meter's GOOSE says at present. */
    private final Map<Integer, Messages.Trace> published = new HashMap<>();

    private long onTime;
    private long fromBuffer;

    MeterNews(Messages books) {
        this.books = books;
        world = books.world;
        byGoose = world.meters().lastGasp().usesGoose();
        unsubscribed = !byGoose
                && world.scenario()
                        .bundledMdms()
                        .filter(mdms -> !mdms.reports())
                        .isPresent();
    }

    /** What a meter raises by itself follows from a command, and is left out of the flow. */
    @Override
    public void raising(FleetMeter meter, MeterEvent event) {
        String flow = UseCase.METER_EVENT.flow();
        boolean booked = event == MeterEvent.COVER_OPENED;
        Message news = booked
                ? books.begin(flow, meter.index(), books.now())
                : new Message(books, books.ledger.flow(flow), meter.index(), books.now());
        books.happenings.happened(Kind.METER_EVENT, news, Optional.of((long) event.code()));
        if (booked) {
            follow(news);
        } else {
            books.follow(news, () -> books.happenings.heard(news));
        }
    }

    @Override
    public void lossDetected(FleetMeter meter) {
        beginPowerReport(meter, LAST_GASP, world.meters().noticedAt(meter.index(), books.now()))
                .ifPresent(gasp -> {
                    hopeful.computeIfAbsent(meter.index(), unused -> new ArrayList<>(1))
                            .add(gasp);
                    keep(owed, meter, books.follow(gasp, () -> heard(gasp)));
                });
        if (!world.meters().meter(meter.index()).isRunning()) {
            goingDark(meter);
        }
    }

    @Override
    public void sendingLastGasp(FleetMeter meter, boolean last) {
        Optional.ofNullable(owed.remove(meter.index())).ifPresent(gasp -> keep(published, meter, gasp));
    }

    @Override
    public @Nullable Follower sent(Device device, Direction way, DatagramPacket datagram) {
        Messages.Trace news = way == Direction.UPLINK ? published.get(device.index()) : null;
        return news == null ? null : news.sentAsDatagram(datagram.content().readableBytes());
    }

    @Override
    public void goingDark(FleetMeter meter) {
        List<Message> unheard = hopeful.remove(meter.index());
        if (unheard != null) {
            String cause = cause(meter);
            Runnable giveUp = () -> unheard.stream()
                    .filter(Message::isOpen)
                    .forEach(gasp -> gasp.failed(gasp.datagramLoss()
                            .orElse(gasp.isForgotten() && !byGoose ? DropCause.IDLE_TIMEOUT.label() : cause)));
            doomed.computeIfAbsent(meter.index(), unused -> new ArrayList<>(1)).add(giveUp);
            world.clock().after(inFlight(meter).toNanos(), giveUp);
        }
    }

    @Override
    public void returnDetected(FleetMeter meter) {
        beginPowerReport(meter, RESTORATION, books.now()).ifPresent(news -> keep(published, meter, follow(news)));
    }

    @Override
    public void booted(FleetMeter meter) {
        Optional.ofNullable(doomed.remove(meter.index())).ifPresent(all -> all.forEach(Runnable::run));
    }

    /** Nair's measures of the last gasps (2017, 6.2), if there were any. */
    Map<String, Object> figures() {
        FlowAccount lastGasps = books.ledger.flow(LAST_GASP);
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

    private Optional<Message> beginPowerReport(FleetMeter meter, String flow, long dueAt) {
        if (world.fleet().outside(meter.index()).isPresent()) {
            return Optional.empty(); // It does not know that its power is emulated.
        }
        Message report = books.begin(flow, meter.index(), dueAt);
        books.happenings.happened(flow.equals(LAST_GASP) ? Kind.LAST_GASP : Kind.RESTORATION, report, Optional.empty());
        if (!world.meters().type(meter.index()).reportsOutages()) {
            report.failed(ObservedCause.NOT_IN_MODEL.label());
        } else if (unsubscribed) {
            report.failed(ObservedCause.NOT_SUBSCRIBED.label());
        }
        return Optional.of(report);
    }

    private void keep(Map<Integer, Messages.Trace> traces, FleetMeter meter, Messages.Trace trace) {
        if (byGoose) {
            traces.put(meter.index(), trace);
        }
    }

    private Messages.Trace follow(Message news) {
        return books.follow(news, () -> {
            books.happenings.heard(news);
            if (news.isOpen()) {
                news.delivered();
            }
        });
    }

    private void heard(Message gasp) {
        books.happenings.heard(gasp);
        hopeful.computeIfPresent(gasp.party(), (meter, own) -> own.remove(gasp) && own.isEmpty() ? null : own);
        int counts = gasp.dueAt() >= world.scenario().warmUp().toNanos() ? 1 : 0;
        if (gasp.isOpen()) {
            gasp.delivered();
            onTime += books.now() - gasp.dueAt() <= DEADLINE ? counts : 0;
        } else {
            fromBuffer += counts;
        }
    }

    private String cause(FleetMeter placed) {
        Meter meter = world.meters().meter(placed.index());
        if (byGoose) {
            DropCause obstacle = placed.device().link().obstacle();
            return obstacle == null ? ObservedCause.HOLD_UP_EXPIRED.label() : obstacle.label();
        } else if (!meter.isAssociated()) {
            return ObservedCause.NO_ASSOCIATION.label();
        } else if (!meter.isSubscribed()) {
            return ObservedCause.NOT_SUBSCRIBED.label();
        }
        DropCause cause = placed.device().link().obstacle();
        Backlog stuck = world.meters().host(placed.index()).oldestUndelivered();
        if (cause == null && stuck != null) {
            cause = stuck.lastDrop();
        }
        return cause == null ? ObservedCause.HOLD_UP_EXPIRED.label() : cause.label();
    }

    /** A concentrator may hold a packet for as long as it outlives the meter. */
    private Duration inFlight(FleetMeter meter) {
        return world.scenario()
                .concentrators()
                .filter(unused -> meter.isConcentrated())
                .map(own -> IN_FLIGHT
                        .plus(own.supply().holdUp())
                        .plus(own.concentration().batchInterval()))
                .orElse(IN_FLIGHT);
    }
}
