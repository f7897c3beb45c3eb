package org.meterwave.iec61850.goose;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.socket.DatagramPacket;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.data.Data;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends the states of one control block, and repeats the latest. Call it only on the event loop of its route's channel,
 * where its timer runs too. An {@code Ied} has one for each of its blocks.
 *
 * <p>Keep the publisher across a {@link #stop} and a {@link #start}, as a device keeps its memory in a power cut. It
 * dates each state after the one before, even if the clock has been set back, since subscribers tell a restart from a
 * replay by that date.
 */
public final class GoosePublisher {
    private static final Logger LOG = LoggerFactory.getLogger(GoosePublisher.class);

    /** A subscriber is told to wait this many times as long as the next message takes. */
    private static final int LIFETIME_FACTOR = 2;

    private final GooseSource source;
    private final Repetition repetition;
    private final InstantSource clock;
    private @Nullable GooseRoute route;
    private @Nullable Future<?> timer;
    private Instant changed = Instant.EPOCH;
    private long stateNumber;
    private int datagrams;
    private boolean warned;

    /** A publisher that is stopped. A route may replace its {@code repetition}. */
    public GoosePublisher(GooseSource source, Repetition repetition, InstantSource clock) {
        this.source = source;
        this.repetition = repetition;
        this.clock = clock;
    }

    /** Starts afresh: the next state has the number 1. Nothing is sent until then. */
    public void start(GooseRoute over) {
        stop();
        route = over;
        stateNumber = 0;
        datagrams = 0;
        warned = false;
    }

    /** Stops repeating, as closing the channel does too. */
    public void stop() {
        stopRepeating();
        route = null;
    }

    /**
     * Sends a new state at once, in place of the one that was being repeated.
     *
     * @param sent runs each time that a datagram with this state has just been written
     * @throws IllegalArgumentException if the values do not fit a datagram
     * @throws IllegalStateException if the publisher is stopped
     */
    public void publish(List<Data> values, Runnable sent) {
        if (route == null) {
            throw new IllegalStateException(source.controlBlock() + " is stopped");
        }
        stopRepeating();
        Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        changed = now.isAfter(changed) ? now : changed.plusMillis(1);
        stateNumber = next(stateNumber);
        send(route, List.copyOf(values), 0, sent);
    }

    private void send(GooseRoute over, List<Data> values, long sequenceNumber, Runnable sent) {
        Channel channel = over.channel();
        if (!channel.isOpen()) {
            return;
        }
        Repetition curve = Objects.requireNonNullElse(over.repetition(), repetition);
        long waitMillis = curve.millisAfter(sequenceNumber);
        GooseMessage message = new GooseMessage(
                source,
                Duration.ofMillis(LIFETIME_FACTOR * waitMillis),
                Data.UtcTime.of(changed),
                stateNumber,
                sequenceNumber,
                false,
                false,
                values);
        byte[] bytes = GooseDatagram.encode(message, datagrams++, over.key());
        if (curve.continuesAfter(sequenceNumber)) {
            timer = channel.eventLoop()
                    .schedule(() -> send(over, values, next(sequenceNumber), sent), waitMillis, TimeUnit.MILLISECONDS);
        }
        channel.writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(bytes), over.destination()))
                .addListener(write -> {
                    if (!write.isSuccess() && channel.isOpen() && !warned) {
                        warned = true;
                        LOG.warn(
                                "{} cannot send to {}: {}",
                                source.controlBlock(),
                                over.destination(),
                                write.cause().toString());
                    }
                });
        sent.run();
    }

    /** Both counters roll over to 1. */
    private static long next(long number) {
        return number % GoosePdu.MAX_INT32U + 1;
    }

    private void stopRepeating() {
        if (timer != null) {
            timer.cancel(false);
            timer = null;
        }
    }
}
