package org.meterwave.mdms;

import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.acsi.Report;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.mdms.store.Row;
import org.meterwave.mms.data.Data;
import org.meterwave.settings.Spelling;

/**
 * Subscribes to each meter's buffered reports after the last one stored, and stores each with its EntryID. An EntryID
 * means something only to the block that gave it, so a meter keeps to one instance for as long as that can be had.
 */
final class Subscriber {
    /** How often the instance of the stored EntryID may be refused before another is taken. */
    private static final int REFUSALS_TO_MOVE_ON = 4;

    private final Headend headend;
    private final Dates dates;
    private final Consumer<MeterEvent> events;
    private final Row.@Nullable ReportCursor[] cursors;

    /** The meters whose buffer no longer held the last stored entry, and whose next event therefore follows a gap. */
    private final BitSet afterGap = new BitSet();

    /** The meters that report from another instance, which may repeat stored events under other EntryIDs. */
    private final BitSet moved = new BitSet();

    /** For each meter that is sending its reports again: the time of the last that has been heard before. */
    private final Map<Integer, Long> heardUpTo = new HashMap<>();

    private boolean announced;

    Subscriber(Headend headend, Dates dates, int meters, Consumer<MeterEvent> events) {
        this.headend = headend;
        this.dates = dates;
        this.events = events;
        cursors = new Row.ReportCursor[meters];
    }

    void resume(Session meter, Row.ReportCursor cursor) {
        cursors[meter.index] = cursor;
    }

    /** Forgets how far a meter's reports are stored. Those that come again are stored, but not heard, again. */
    void forget(Session meter) {
        expectRepeats(meter);
        cursors[meter.index] = null;
    }

    private void expectRepeats(Session meter) {
        Row.ReportCursor cursor = cursors[meter.index];
        if (cursor != null && cursor.at() > 0) {
            heardUpTo.putIfAbsent(meter.index, cursor.at());
        }
    }

    /** From now on, a change of power may also come by GOOSE, and is known by its own time stamp. */
    void expectAnnouncements() {
        announced = true;
    }

    /** The date of a meter's last stored report; zero if there is none. */
    long lastStoredAt(Session meter) {
        Row.ReportCursor cursor = cursors[meter.index];
        return cursor == null ? 0 : cursor.at();
    }

    void subscribe(Session meter) {
        subscribe(meter, 0);
    }

    private void subscribe(Session meter, int refusals) {
        Layout.Events reports = meter.layout().events();
        if (reports == null) {
            return;
        }
        IedConnection connection = meter.connection();
        List<Layout.Instance> own = reports.instances().stream()
                .filter(instance -> isOwn(meter, reports, instance))
                .toList();
        List<Layout.Instance> choices = !own.isEmpty() && refusals < REFUSALS_TO_MOVE_ON
                ? own
                : Stream.concat(own.stream(), reports.instances().stream())
                        .distinct()
                        .toList();
        Exchange exchange = headend.due(Flow.SUBSCRIPTION, meter);
        meter.ask(
                exchange,
                same -> takeFirstFree(choices, instance -> take(meter, connection, same, reports, instance)),
                done -> headend.deliver(exchange),
                failure -> {
                    headend.end(exchange, failure);
                    retry(meter, connection, failure, refusals);
                });
    }

    /** A cursor that an earlier release stored names no block. */
    private boolean isOwn(Session meter, Layout.Events reports, Layout.Instance instance) {
        Row.ReportCursor cursor = cursors[meter.index];
        return cursor != null
                && (cursor.block().isEmpty()
                        ? instance.block().equals(reports.instances().get(0).block())
                        : cursor.block().equals(instance.block().toMmsString()));
    }

    private static CompletableFuture<Void> takeFirstFree(
            List<Layout.Instance> choices, Function<Layout.Instance, CompletableFuture<Void>> take) {
        CompletableFuture<Void> taken = take.apply(choices.get(0));
        for (Layout.Instance next : choices.subList(1, choices.size())) {
            taken = Directory.unlessRefused(taken, () -> take.apply(next));
        }
        return taken;
    }

    private CompletableFuture<Void> take(
            Session meter,
            IedConnection connection,
            IedConnection view,
            Layout.Events reports,
            Layout.Instance instance) {
        Row.ReportCursor cursor = cursors[meter.index];
        boolean own = isOwn(meter, reports, instance);
        ReportSettings settings = instance.settings()
                .resumingAfter(
                        cursor != null && own
                                ? new Data.OctetString(HexFormat.of().parseHex(cursor.entryId()))
                                : ReportSettings.FROM_OLDEST);
        return view.subscribe(
                        instance.block(),
                        settings,
                        report -> headend.run(
                                () -> receive(meter, connection, reports.members(), instance.block(), report)))
                .thenAccept(subscription -> {
                    boolean other = cursor != null && !own;
                    if (other || !subscription.resumed()) {
                        afterGap.set(meter.index);
                    }
                    if (other) {
                        moved.set(meter.index);
                        expectRepeats(meter);
                        headend.notices.warn(
                                Notices.Kind.OTHER_INSTANCE,
                                meter.id(),
                                "the block of its last stored report cannot be had, so its events now come from "
                                        + instance.block().toMmsString());
                    }
                });
    }

    private void retry(Session meter, IedConnection connection, Failure failure, int refusals) {
        if (failure.cause() == Cause.REFUSED) {
            // The meter may still hold the block for an association that it does not know to be dead.
            headend.after(meter.backoff(refusals), () -> {
                if (meter.uses(connection)) {
                    subscribe(meter, refusals + 1);
                }
            });
        } else if (meter.uses(connection)) {
            // The block may be enabled after all, and sending reports that nobody takes.
            meter.hangUp();
        }
    }

    private void receive(Session meter, IedConnection connection, EventSet members, Reference block, Report report) {
        if (!meter.uses(connection)) {
            return;
        }
        if (headend.store.isFull()) {
            // The meter keeps this report and all later ones, and the next subscription asks for them again.
            meter.hangUp();
            return;
        }
        meter.heard();
        store(meter, members, block, report);
    }

    private void store(Session meter, EventSet members, Reference block, Report report) {
        Instant now = headend.now();
        Instant occurredAt = Objects.requireNonNullElse(report.time(), now);
        long at = occurredAt.toEpochMilli();
        String entryId = Objects.toString(report.entryId(), "");
        Row.ReportCursor last = cursors[meter.index];
        Row.ReportCursor cursor = new Row.ReportCursor(meter.id(), entryId, block.toMmsString(), at);
        if (last != null
                && last.entryId().equals(entryId)
                && (last.at() == 0 || report.time() == null || last.equals(cursor))) {
            return;
        }
        boolean heardBefore = isRepeat(meter, at);
        if (last != null && !heardBefore) {
            dates.compare(meter, last.at(), at);
        }
        boolean gap = report.overflow() || afterGap.get(meter.index);
        List<EventSet.News> news = members.newsIn(report);
        List<Row> rows = new ArrayList<>();
        List<MeterEvent> heard = new ArrayList<>();
        for (EventSet.News each : news) {
            boolean twoWays = mayBeAnnounced(each);
            MeterEvent event = twoWays
                    ? Announcements.event(meter, each.kind(), each.stamp(), now)
                    : new MeterEvent(meter.index, each.kind(), each.member(), occurredAt, now);
            Row.Event row = new Row.Event(
                    meter.id(),
                    event.occurredAt().toEpochMilli(),
                    entryId,
                    event.reference(),
                    Spelling.label(each.kind()),
                    each.code(),
                    now.toEpochMilli(),
                    gap);
            rows.add(once(meter, row, twoWays));
            heard.add(event);
        }
        afterGap.set(meter.index, gap && news.isEmpty());
        if (report.entryId() != null) {
            rows.add(cursor);
            cursors[meter.index] = cursor;
        }
        headend.store.add(rows);
        if (!heardBefore) {
            heard.forEach(events);
        }
    }

    private boolean mayBeAnnounced(EventSet.News news) {
        return announced && news.stamp() != 0;
    }

    /** The key of the table does not catch an event that has come by GOOSE, or from another instance. */
    private Row once(Session meter, Row.Event row, boolean twoWays) {
        return twoWays || moved.get(meter.index) ? new Row.EventUnlessKnown(row) : row;
    }

    private boolean isRepeat(Session meter, long at) {
        Long last = heardUpTo.get(meter.index);
        if (last != null && at >= last) {
            heardUpTo.remove(meter.index);
        }
        return last != null && at <= last;
    }
}
