package org.meterwave.mdms;

import io.netty.channel.EventLoop;
import io.netty.util.concurrent.Future;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.mdms.store.Store;

/** What every part of the MDMS shares: the loop that all of it runs on, the clock, the store and the listener. */
final class Headend {
    final EventLoop loop;
    final MdmsSettings settings;
    final Store store;
    final MdmsListener listener;
    final Notices notices;
    final CompletableFuture<Throwable> fault = new CompletableFuture<>();
    private final InstantSource clock;
    private boolean stopped;

    Headend(EventLoop loop, InstantSource clock, MdmsSettings settings, Store store, MdmsListener listener) {
        this.loop = loop;
        this.clock = clock;
        this.settings = settings;
        this.store = store;
        this.listener = listener;
        notices = new Notices(clock);
    }

    Instant now() {
        return clock.instant();
    }

    /** Runs a step unless the MDMS has stopped. Futures and timers would swallow a bug, so it is kept here. */
    void run(Runnable step) {
        if (!stopped) {
            try {
                step.run();
            } catch (RuntimeException | Error e) {
                fault.complete(e);
            }
        }
    }

    Future<?> after(Duration delay, Runnable step) {
        return after(delay.toNanos(), step);
    }

    Future<?> after(long nanos, Runnable step) {
        return loop.schedule(() -> run(step), nanos, TimeUnit.NANOSECONDS);
    }

    <T> void when(CompletableFuture<T> future, BiConsumer<T, @Nullable Throwable> step) {
        future.whenComplete((value, thrown) -> run(() -> step.accept(value, thrown)));
    }

    void stop() {
        stopped = true;
    }

    Exchange due(Flow flow, Session meter) {
        return due(flow, meter, now());
    }

    Exchange due(Flow flow, Session meter, Instant dueAt) {
        Exchange exchange = new Exchange(flow, meter.index, dueAt);
        listener.due(exchange);
        return exchange;
    }

    void sending(Exchange exchange) {
        if (exchange.sentAt().isEmpty()) {
            exchange.sent(now());
            listener.sending(exchange);
        }
    }

    /** A view of a connection, for the requests of one exchange. */
    IedConnection sendingOn(IedConnection connection, Exchange exchange) {
        sending(exchange);
        return connection.traced(() -> listener.requesting(exchange));
    }

    void deliver(Exchange exchange) {
        end(exchange, null);
    }

    void fail(Exchange exchange, Cause cause) {
        end(exchange, Failure.of(cause));
    }

    void end(Exchange exchange, @Nullable Failure failure) {
        exchange.end(now(), failure);
        listener.ended(exchange);
    }
}
