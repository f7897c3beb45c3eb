package org.meterwave.testbed.internal.record;

import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.meterwave.mdms.Cause;
import org.meterwave.mdms.Flow;
import org.meterwave.mms.observe.Sighting;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.clock.Timer;
import org.meterwave.radio.network.Wiretap;
import org.meterwave.testbed.internal.input.scenario.ObservedCause;
import org.meterwave.testbed.internal.input.scenario.ObservedFlow;
import org.meterwave.testbed.internal.text.Json;

/**
 * Books the connections of clients that say nothing of their purposes. Each request is a message of its own, due when
 * it is written, in the flow of its service. On a connection that cannot be read, each flush is one.
 */
final class OutsideClients {
    /** Far more than a client may have outstanding. A flood's further requests are counted, but not timed. */
    private static final int MOST_OPEN = 64;

    /** An outside device may bear with a silent client for ever, and the books must not. */
    private static final long PATIENCE = Duration.ofMinutes(15).toNanos();

    private final Messages books;
    private final Conduct conduct;
    private long connections;
    private long unreadableConnections;
    private long untimedRequests;
    private long downlinkBytes;
    private long uplinkBytes;

    OutsideClients(Messages books) {
        this.books = books;
        conduct = new Conduct(books);
    }

    long connections() {
        return connections;
    }

    Map<String, Object> conduct() {
        return conduct.figures();
    }

    Wiretap wiretap() {
        return new Watched();
    }

    Map<String, Object> figures() {
        return Json.object(
                "connections",
                connections,
                "unreadable_connections",
                unreadableConnections,
                "untimed_requests",
                untimedRequests,
                "downlink_bytes",
                downlinkBytes,
                "uplink_bytes",
                uplinkBytes);
    }

    private final class Watched extends Connection {
        /** The association and the requests whose answers the client has not read, oldest first. */
        private final Set<Message> open = new LinkedHashSet<>();

        /** The same for the flushes that have not been read, by their directions. */
        private final Map<Message, Direction> flushes = new LinkedHashMap<>();

        private final Timer patience = books.world.clock().timer(this::giveUp);

        private Optional<Conduct.Call> call = Optional.empty();
        private boolean gaveUp;
        private boolean opaque;
        private boolean clientGone;

        Watched() {
            super(OutsideClients.this.books, true);
        }

        @Override
        Message associationWith(int device) {

            call = Optional.of(conduct.connecting(meter, () -> gaveUp || !open.isEmpty() || !flushes.isEmpty()));
            connections++;
            patience.setAfter(PATIENCE);
            books.awaitAssociation(meter, Flow.POLL, Flow.SUBSCRIPTION);
            return begin(Flow.ASSOCIATION.label());
        }

        @Override
        @Nullable
        Message messageOf(Sighting request) {
            call.ifPresent(own -> own.requested(request.pdu()));
            if (open.size() >= MOST_OPEN && open.iterator().next().dueAt() < books.now() - PATIENCE) {
                Message oldest = open.iterator().next();
                open.remove(oldest);
                oldest.failedInNetwork(ObservedCause.UNANSWERED.label());
            }
            if (open.size() >= MOST_OPEN || isUnanswered(request.invokeId())) {
                untimedRequests++;
                return null;
            }
            return begin(Requests.flowOf(request.pdu()));
        }

        @Override
        void answering(Leg answer, boolean granted) {
            Message message = answer.message;
            boolean associating = message == association;
            answer.onRead = () -> {
                if (associating) {
                    call.filter(unused -> granted).ifPresent(Conduct.Call::associated);
                    stopWaiting();
                }
                if (!open.remove(message) || !message.isOpen()) {
                    return;
                }
                if (granted) {
                    message.delivered();
                } else {
                    message.failed(Cause.REFUSED.label());
                }
            };
        }

        @Override
        public void written(Direction way, ByteBuf bytes) {
            downlinkBytes += way == Direction.DOWNLINK ? bytes.readableBytes() : 0;
            super.written(way, bytes);
        }

        @Override
        public void read(Direction way, int bytes) {
            uplinkBytes += way == Direction.UPLINK ? bytes : 0;
            super.read(way, bytes);
        }

        @Override
        void onFlush(Direction way) {
            if (!isUnreadable()) {
                super.onFlush(way);
                return;
            }
            if (!opaque) {
                turnOpaque();
            }
            if (!clientGone) {
                Message flush = books.begin(ObservedFlow.BYTES.label(), meter, books.now());
                flushes.put(flush, way);
                stream(way).claimFlush(flush).onRead = () -> {
                    call.filter(unused -> way == Direction.UPLINK).ifPresent(Conduct.Call::associated);
                    if (flushes.remove(flush) != null && flush.isOpen()) {
                        flush.delivered();
                    }
                };
            }
        }

        @Override
        public void ended(Direction end, Ending how) {
            super.ended(end, how);
            if (end == Direction.UPLINK) {
                return; // The client has yet to find out.
            }
            call.ifPresent(Conduct.Call::ended);
            failAll(
                    switch (how) {
                        case UNCONNECTED -> Cause.UNREACHABLE.label();
                        case HALF_CLOSED -> ObservedCause.ABANDONED.label();
                        case CLOSED, BROKEN -> Cause.CONNECTION_LOST.label();
                    });
            if (how != Ending.HALF_CLOSED) {
                clientGone = true;
                // After an orderly close, TCP still delivers what the client wrote.
                flushes.forEach((flush, way) -> {
                    if (flush.isOpen() && (how == Ending.BROKEN || way == Direction.UPLINK)) {
                        flush.failedInNetwork(Cause.CONNECTION_LOST.label());
                    }
                });
            }
        }

        /** Of an association that cannot be read, TCP's handshake is all that there is to time. */
        private void turnOpaque() {
            opaque = true;
            unreadableConnections++;
            Message handshake = association;
            if (handshake != null && open.remove(handshake) && handshake.isOpen()) {
                handshake.deliveredAfterHolding();
            }
            failAll(ObservedCause.UNREADABLE.label());
        }

        private Message begin(String flow) {
            Message message = books.begin(flow, meter, books.now());
            open.add(message);
            return message;
        }

        private void failAll(String symptom) {
            association = null;
            stopWaiting();
            open.stream().filter(Message::isOpen).forEach(message -> message.failedInNetwork(symptom));
            open.clear();
        }

        private void giveUp() {
            gaveUp = true;
            failAll(ObservedCause.UNANSWERED.label());
        }

        private void stopWaiting() {
            patience.cancel();
            books.ledger.waiting().admit(meter);
        }
    }
}
