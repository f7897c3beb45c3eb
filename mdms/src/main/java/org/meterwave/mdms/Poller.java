package org.meterwave.mdms;

import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.mdms.store.Row;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.data.AccessResult;

/** The periodic read. A poll that cannot be sent when it is due fails at once: its value would be stale later. */
final class Poller {
    private final Headend headend;
    private final Dates dates;
    private final BitSet pending = new BitSet();

    Poller(Headend headend, Dates dates) {
        this.dates = dates;
        this.headend = headend;
    }

    void poll(Session meter, Instant dueAt) {
        if (!meter.wasTried()) {
            headend.listener.withheld(Flow.POLL, meter.index, dueAt);
            return;
        }
        Exchange exchange = headend.due(Flow.POLL, meter, dueAt);
        if (!meter.isAssociated()) {
            headend.fail(exchange, Cause.NOT_ASSOCIATED);
        } else if (pending.get(meter.index)) {
            headend.fail(exchange, Cause.PREVIOUS_PENDING);
        } else if (headend.store.isBehind()) {
            headend.fail(exchange, Cause.STORE_BEHIND);
        } else {
            pending.set(meter.index);
            meter.ask(
                    exchange,
                    connection -> read(connection, meter.layout().polled()),
                    values -> end(exchange, store(meter, exchange, values)),
                    failure -> end(exchange, failure));
        }
    }

    private CompletableFuture<List<AccessResult>> read(IedConnection connection, List<Reference> polled) {
        if (!headend.settings.pollSingly()) {
            return connection.readAll(polled);
        }
        List<AccessResult> values = new ArrayList<>();
        CompletableFuture<List<AccessResult>> done = CompletableFuture.completedFuture(values);
        for (Reference each : polled) {
            done = done.thenCompose(before -> connection.readAll(List.of(each))).thenApply(value -> {
                values.addAll(value);
                return values;
            });
        }
        return done;
    }

    /** Stores all that can be decoded, and tells what is wrong with the rest, if anything. */
    private @Nullable Failure store(Session meter, Exchange exchange, List<AccessResult> values) {
        Layout layout = meter.layout();
        Decoder.Stamp stamp = new Decoder.Stamp(
                meter.id(), exchange.dueAt().toEpochMilli(), headend.now().toEpochMilli());
        List<Row> rows = new ArrayList<>(1);
        Failure failure = null;
        for (int i = 0; i < values.size(); i++) {
            try {
                layout.decoders().get(i).decode(values.get(i), stamp, rows);
            } catch (MmsException e) {
                failure = new Failure(Failure.of(e).cause(), layout.polled().get(i) + ": " + e.getMessage());
            }
        }
        headend.store.add(rows);
        dates.polled(meter, values);
        return failure;
    }

    private void end(Exchange exchange, @Nullable Failure failure) {
        pending.clear(exchange.meter());
        headend.end(exchange, failure);
    }
}
