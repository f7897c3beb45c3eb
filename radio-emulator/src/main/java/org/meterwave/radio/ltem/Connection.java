package org.meterwave.radio.ltem;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.clock.Timer;
import org.meterwave.radio.internal.threegpp.Event;
import org.meterwave.radio.internal.threegpp.Subframes;

/**
 * Moves a connected device's data in bursts, since it is half duplex. In a burst it receives the grants or blocks of
 * several HARQ processes, turns, and sends the blocks or their acknowledgements. With a good link that makes three
 * blocks in 8 subframes up, and in 10 down. There is no PHICH, so a repeat needs a grant like any other block.
 */
final class Connection {
    /** The subframes that either end takes to act on what it has received. */
    static final int DECODING_TIME = 3;

    private enum State {
        QUIET,
        /** Downlink data waits for the device's next occasion in connected DRX. */
        DOZING,
        REQUESTING,
        AWAITING_GRANT,
        IN_BURST,
        TURNING,
        CLOSED
    }

    private record Flight(Bearer.Block block, Grant grant, long end) {}

    private final LteMCell cell;
    private final LteMLink link;
    private final Level level;
    private final Narrowband narrowband;
    private final Bearer uplink;
    private final Bearer downlink;
    private final Timer timer;
    private final ArrayDeque<Flight> flights = new ArrayDeque<>(1);
    private State state = State.TURNING;
    private Bearer served;
    private long burstEnd;

    /** Whether the base station knows that the device has something to send, as it does from Msg3. */
    private boolean reported = true;

    /** Begins as the acknowledgement of Msg4 ends. */
    Connection(LteMCell cell, LteMLink link, Level level) {
        this.cell = cell;
        this.link = link;
        this.level = level;
        narrowband = cell.narrowbands.get(link.rrc.identity % cell.narrowbands.size());
        uplink = new Bearer(link, Direction.UPLINK, cell.radio.grants().blockOverheadBytes());
        downlink = new Bearer(link, Direction.DOWNLINK, cell.radio.grants().blockOverheadBytes());
        served = downlink;
        timer = cell.clock().timer(this::expire);
        timer.setAt(Subframes.start(cell.subframe() + Grant.TURNAROUND));
    }

    boolean isBusy() {
        return state != State.QUIET;
    }

    void signal(Signal message) {
        (message.direction() == Direction.UPLINK ? uplink : downlink).signalling.offer(message);
        wake();
    }

    /** Something has joined a queue. */
    void wake() {
        if (state != State.QUIET && state != State.DOZING) {
            return;
        }
        long listensFrom = link.rrc.listensFrom();
        link.rrc.noteBusy();
        if (uplink.hasWork() || listensFrom <= cell.clock().now()) {
            timer.cancel();
            proceed();
        } else {
            state = State.DOZING;
            timer.setAt(listensFrom);
        }
    }

    /** Stops for good, and hands over the packets that were on the air. */
    void close(Consumer<Packet> each) {
        state = State.CLOSED;
        timer.cancel();
        Stream.of(uplink, downlink)
                .forEach(bearer -> bearer.reassembly.drain(packet -> {
                    if (!(packet instanceof Signal)) {
                        each.accept(packet);
                    }
                }));
    }

    private void expire() {
        switch (state) {
            case DOZING, TURNING -> proceed();
            case REQUESTING -> {
                reported = true;
                await(uplink);
            }
            case IN_BURST -> land(flights.remove());
            case QUIET, AWAITING_GRANT, CLOSED -> throw new IllegalStateException("no timer runs while " + state);
        }
    }

    /** The two directions take turns. */
    private void proceed() {
        reported &= uplink.hasWork();
        if (downlink.hasWork() && (served.direction == Direction.UPLINK || !uplink.hasWork())) {
            await(downlink);
        } else if (reported) {
            await(uplink);
        } else if (uplink.hasWork()) {
            request();
        } else {
            state = State.QUIET;
            link.rrc.noteActivity();
        }
    }

    /** Each connection has its own place on the PUCCH for a scheduling request, so none collides. */
    private void request() {
        long start = Subframes.next(
                cell.subframe(), cell.radio.grants().requestInterval().toMillis(), link.rrc.identity);
        int repetitions = level.signalRepetitions(link.reception());
        link.transmit(level, start, repetitions, 1);
        state = State.REQUESTING;
        timer.setAt(Subframes.start(start + repetitions + DECODING_TIME));
    }

    private void await(Bearer bearer) {
        state = State.AWAITING_GRANT;
        served = bearer;
        narrowband.data(bearer.direction).join(() -> state == State.CLOSED ? null : bookBurst());
    }

    private Grant bookBurst() {
        List<Grant> grants = new ArrayList<>();
        while (served.hasWork() && grants.size() < level.mode.harqProcesses) {
            Format format = served.nextFormat(level);
            Exchange exchange = level.exchange(served.direction, format, link.reception());
            Grant grant = grants.isEmpty()
                    ? narrowband.book(exchange, Long.MAX_VALUE)
                    : narrowband.extend(exchange, grants.get(0), grants.get(grants.size() - 1));
            if (grant == null) {
                break;
            }
            Span span = served.direction == Direction.UPLINK ? grant.sent() : grant.received();
            flights.add(new Flight(served.load(format, span), grant, span.end()));
            grants.add(grant);
            burstEnd = grant.sent().end();
        }
        if (served.direction == Direction.UPLINK) {
            // The last block reports what is left behind it, and a message of the set-up reports the data.
            reported = uplink.hasWork() || !link.rrc.isConnected();
        }
        link.transmit(level, grants);
        state = State.IN_BURST;
        timer.setAt(Subframes.start(flights.element().end));
        return grants.get(0);
    }

    private void land(Flight flight) {
        Bearer.Block block = flight.block;
        cell.counters.count(block.transmissions == 1 ? Event.TRANSPORT_BLOCKS : Event.HARQ_RETRANSMISSIONS);
        if (isDecoded(flight)) {
            block.payload.settle(true);
            served.reassembly.release(
                    cell.clock().now(), link::arrived, lost -> link.discard(lost, DropCause.RETRIES_EXHAUSTED));
        } else {
            cell.counters.count(Event.BLOCK_ERRORS);
            if (block.transmissions >= cell.radio.grants().harqTransmissions()) {
                link.rrc.fail(DropCause.RETRIES_EXHAUSTED);
                return;
            }
            served.repeat(block);
            reported |= uplink.hasRepeat();
        }
        state = flights.isEmpty() ? State.TURNING : State.IN_BURST;
        timer.setAt(Subframes.start(flights.isEmpty() ? burstEnd + Grant.TURNAROUND : flights.element().end));
    }

    /** The receiver adds up the transmissions of a block, but not those of its control message. */
    private boolean isDecoded(Flight flight) {
        Reception reception = link.reception();
        Format format = flight.block.format;
        double marginDb = served.direction == Direction.UPLINK
                ? level.uplinkMarginDb(format, reception)
                : reception.downlinkSinrDb() - format.requiredSinrDb();
        return link.decodes(reception.downlinkSinrDb()
                        - flight.grant.exchange().control().requiredSinrDb())
                && link.decodes(marginDb + cell.radio.link().gainDb(flight.block.transmissions));
    }
}
