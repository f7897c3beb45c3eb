package org.meterwave.mdms;

import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.goose.GooseListener;
import org.meterwave.iec61850.goose.GooseMessage;
import org.meterwave.mdms.store.Row;
import org.meterwave.mms.data.Data;
import org.meterwave.settings.Spelling;

/**
 * Takes the losses and returns of power that meters send by routed GOOSE. Each is also in its meter's report buffer,
 * and is known by its kind and its time stamp, so that it is stored and heard once, whichever way it comes first.
 */
final class Announcements implements GooseListener {
    /** How many of a meter's changes of power are remembered. The database knows all. */
    private static final int REMEMBERED = 64;

    private final Headend headend;
    private final Connector connector;
    private final OutageTracker outages;
    private final Map<String, Session> byBlock = new HashMap<>();
    private final Map<String, Instant> storedEarlier = new HashMap<>();
    private final Map<Integer, Deque<Change>> heard = new HashMap<>();

    /** Each meter's latest announcement, until its reports have caught up with that. */
    private final Map<Integer, Change> ahead = new HashMap<>();

    private record Change(MeterEvent.Kind kind, Instant at) {
        Change(MeterEvent event) {
            this(event.kind(), event.occurredAt());
        }
    }

    Announcements(Headend headend, Connector connector, OutageTracker outages) {
        this.headend = headend;
        this.connector = connector;
        this.outages = outages;
    }

    /** A change of power as it is stored, whichever way it came. */
    static MeterEvent event(Session meter, MeterEvent.Kind kind, long stamp, Instant now) {
        String flag = kind == MeterEvent.Kind.LAST_GASP ? BuiltIn.POWER_DOWN : BuiltIn.POWER_UP;
        return new MeterEvent(meter.index, kind, flag, Instant.ofEpochMilli(stamp), now);
    }

    /** Believes a meter's GOOSE from now on, unless it is dated before what is stored of the meter already. */
    void expect(Session meter, long lastStoredAt) {
        String block = meter.entry.gooseBlock();
        byBlock.put(block, meter);
        if (lastStoredAt > 0) {
            storedEarlier.put(block, Instant.ofEpochMilli(lastStoredAt + 1));
        }
    }

    /** Passes on what a report has brought, unless a datagram was first. */
    void reported(MeterEvent event) {
        if (byBlock.isEmpty() || event.kind() == MeterEvent.Kind.METER_EVENT) {
            headend.listener.reported(event);
            outages.onEvent(event);
            return;
        }
        Change change = new Change(event);
        Change latest = ahead.get(event.meter());
        boolean history = latest != null && !change.at.isAfter(latest.at);
        if (!history || change.equals(latest)) {
            ahead.remove(event.meter());
        }
        if (isNew(event)) {
            headend.listener.reported(event);
            // A last gasp that was lost must not put out a meter that has since said that it is back.
            if (!history) {
                outages.onEvent(event);
            }
        }
    }

    @Override
    public boolean wants(String controlBlock) {
        return byBlock.containsKey(controlBlock);
    }

    @Override
    public @Nullable Instant lastChange(String controlBlock) {
        return storedEarlier.get(controlBlock);
    }

    @Override
    public void onState(GooseMessage message, InetSocketAddress sender) {
        Session meter = byBlock.get(message.source().controlBlock());
        // What a full store cannot take stays in the meter's report buffer.
        if (meter != null && !headend.store.isFull()) {
            headend.run(() -> take(meter, message));
        }
    }

    @Override
    public void onRejected(Rejection why, String detail, InetSocketAddress sender) {
        if (why != Rejection.STALE) {
            headend.notices.warn(
                    Notices.Kind.GOOSE,
                    sender.getHostString(),
                    "GOOSE was passed over as " + Spelling.label(why) + ": " + detail);
        }
    }

    private void take(Session meter, GooseMessage message) {
        List<Data> parts = message.values().stream()
                .flatMap(value ->
                        value instanceof Data.Structure object ? object.components().stream() : Stream.of(value))
                .toList();
        long stamp = parts.stream().mapToLong(Shapes::latestStamp).max().orElse(0);
        if (stamp == 0 || !(parts.get(0) instanceof Data.Bool down)) {
            headend.notices.warn(Notices.Kind.GOOSE, meter.id(), "its GOOSE is not the value and the time of PwrDn");
            return;
        }
        MeterEvent event = event(
                meter, down.value() ? MeterEvent.Kind.LAST_GASP : MeterEvent.Kind.RESTORATION, stamp, headend.now());
        if (!isNew(event)) {
            return;
        }
        headend.store.add(List.of(new Row.EventUnlessKnown(new Row.Event(
                meter.id(),
                stamp,
                "",
                event.reference(),
                Spelling.label(event.kind()),
                null,
                event.receivedAt().toEpochMilli(),
                false))));
        ahead.put(meter.index, new Change(event));
        if (!down.value()) {
            call(meter, message.stateNumber() == 1);
        }
        headend.listener.reported(event);
        outages.onEvent(event);
    }

    /** A meter that counts its states from 1 again has booted, and so has forgotten its association. */
    private void call(Session meter, boolean booted) {
        meter.heard();
        if (booted) {
            connector.booted(meter);
        } else {
            connector.hurry(meter);
        }
    }

    private boolean isNew(MeterEvent event) {
        Deque<Change> known = heard.computeIfAbsent(event.meter(), meter -> new ArrayDeque<>(2));
        Change change = new Change(event);
        if (known.contains(change)) {
            return false;
        }
        if (known.size() == REMEMBERED) {
            known.removeFirst();
        }
        known.addLast(change);
        return true;
    }
}
