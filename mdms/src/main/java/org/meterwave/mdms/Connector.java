package org.meterwave.mdms;

import io.netty.util.concurrent.Future;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.meterwave.iec61850.client.IedClient;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.mms.association.Limits;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.client.ClientOptions;

/**
 * Keeps every meter associated. A meter is in one of five states: in the queue, being attempted, associated, backing
 * off, or parked until somebody hurries it.
 */
final class Connector {
    /** After this long without an answer, TCP waits as long again before it next tries. */
    private static final Duration STALE_ATTEMPT = Duration.ofSeconds(15);

    private final Headend headend;
    private final Platform platform;
    private final List<Session> meters;
    private final Surveyor surveyor;
    private final int limit;
    private final Map<ClientOptions, IedClient> clients = new HashMap<>();
    private final Queue<Exchange> queue = new ArrayDeque<>();
    private final Map<Integer, Attempt> attempts = new LinkedHashMap<>();
    private final Map<Integer, Future<?>> backingOff = new HashMap<>();
    private final BitSet parked = new BitSet();
    private final BitSet hurried = new BitSet();
    private final List<Consumer<Session>> duties = new ArrayList<>();
    private Predicate<Session> hopeless = meter -> false;
    private boolean starting;

    private record Attempt(Instant since, Runnable giveUp) {}

    Connector(Headend headend, Platform platform, List<Session> meters) {
        this.headend = headend;
        this.platform = platform;
        this.meters = meters;
        surveyor = new Surveyor(headend.settings, headend.notices);
        limit = headend.settings.association().limitFor(meters.size());
    }

    /** Adds something to do on each new association. */
    void onAssociated(Consumer<Session> duty) {
        duties.add(duty);
    }

    /** Says which meters are not worth another attempt until they are hurried. */
    void parkIf(Predicate<Session> condition) {
        hopeless = condition;
    }

    void start(List<Session> inTurn) {
        inTurn.forEach(this::enqueue);
    }

    /** Queues a meter that has no association: now, or as soon as its present connection or attempt has ended. */
    void hurry(Session meter) {
        Future<?> timer = backingOff.remove(meter.index);
        if (timer != null) {
            timer.cancel(false);
        }
        if (timer != null || parked.get(meter.index)) {
            parked.clear(meter.index);
            enqueue(meter);
        } else if (!meter.isAssociated()) {
            hurried.set(meter.index);
        }
    }

    /**
     * Calls a meter that has just booted. Its old association is void, and a call made while it was dark is begun anew.
     */
    void booted(Session meter) {
        meter.hangUp();
        hurry(meter);
        Attempt attempt = attempts.get(meter.index);
        if (attempt != null && attempt.since.plus(STALE_ATTEMPT).isBefore(headend.now())) {
            attempt.giveUp.run();
        }
    }

    /** Gives up the attempts in progress. */
    void stop() {
        List.copyOf(attempts.values()).forEach(attempt -> attempt.giveUp.run());
    }

    private void enqueue(Session meter) {
        queue.add(headend.due(Flow.ASSOCIATION, meter));
        startAttempts();
    }

    /** An attempt may fail at once and come back here, which must not recurse through the whole queue. */
    private void startAttempts() {
        if (!starting) {
            starting = true;
            while (attempts.size() < limit && !queue.isEmpty()) {
                attempt(queue.remove());
            }
            starting = false;
        }
    }

    private void attempt(Exchange exchange) {
        Session meter = meters.get(exchange.meter());
        if (headend.store.isBehind()) {
            failed(meter, exchange, Failure.of(Cause.STORE_BEHIND));
            return;
        }
        hurried.clear(meter.index);
        headend.sending(exchange);
        CompletableFuture<IedConnection> opening = client(meter.entry).connect(platform, meter.entry.address());
        attempts.put(meter.index, new Attempt(headend.now(), () -> {
            opening.thenAccept(connection -> connection.association().close());
            opening.cancel(false);
        }));
        headend.when(opening, (connection, thrown) -> {
            if (thrown != null) {
                failed(meter, exchange, opening.isCancelled() ? Failure.of(Cause.TIMEOUT) : Failure.of(thrown));
                return;
            }
            headend.deliver(exchange);
            Optional<Layout> known = meter.hasLayout() ? Optional.of(meter.layout()) : surveyor.known(meter.entry);
            known.ifPresentOrElse(layout -> associated(meter, connection, layout), () -> survey(meter, connection));
        });
    }

    private void survey(Session meter, IedConnection connection) {
        Exchange exchange = headend.due(Flow.MODEL_RETRIEVAL, meter);
        headend.when(surveyor.survey(meter.entry, headend.sendingOn(connection, exchange)), (layout, thrown) -> {
            if (thrown == null) {
                headend.deliver(exchange);
                associated(meter, connection, layout);
            } else {
                connection.association().close();
                failed(meter, exchange, Failure.of(thrown));
            }
        });
    }

    private void associated(Session meter, IedConnection connection, Layout layout) {
        meter.associated(connection, layout);
        hurried.clear(meter.index);
        headend.when(connection.closed(), (why, thrown) -> backOff(meter));
        for (Consumer<Session> duty : duties) {
            if (meter.isAssociated()) {
                duty.accept(meter);
            }
        }
        attempts.remove(meter.index);
        startAttempts();
    }

    private void failed(Session meter, Exchange exchange, Failure failure) {
        headend.end(exchange, failure);
        backOff(meter);
        attempts.remove(meter.index);
        startAttempts();
    }

    private void backOff(Session meter) {
        meter.lost();
        boolean urgent = hurried.get(meter.index);
        hurried.clear(meter.index);
        backingOff.put(meter.index, headend.after(urgent ? Duration.ZERO : meter.backoff(), () -> {
            backingOff.remove(meter.index);
            if (!urgent && hopeless.test(meter)) {
                parked.set(meter.index);
            } else {
                enqueue(meter);
            }
        }));
    }

    private IedClient client(MeterEntry meter) {
        MdmsSettings.Association rules = headend.settings.association();
        // Polls show whether a link lives. Probes as well would only cost air time.
        ClientOptions options = ClientOptions.DEFAULT
                .withLimits(Limits.DEFAULT.withMaxPduSize(rules.maxPduBytes()))
                .withTimeouts(rules.timeout(), headend.settings.timeout())
                .withIdleProbe(Duration.ZERO)
                .withPassword(meter.password().orElse(null))
                .withTls(meter.tls().orElse(null));
        // TLS that expects one meter's name is of no use to another, and is not worth keeping between attempts.
        return meter.expectsCertificateName()
                ? new IedClient(options)
                : clients.computeIfAbsent(options, key -> new IedClient(key));
    }
}
