package org.meterwave.radio.nbiot;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.clock.Timer;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.threegpp.Event;
import org.meterwave.radio.internal.threegpp.Subframes;
import org.meterwave.radio.propagation.Decibels;

/**
 * Moves a connected device's data, one grant at a time: the device is half duplex. With two HARQ processes, a grant may
 * be for a pair of blocks.
 * There is no scheduling request, so uplink data that the base station has not heard of needs random access again.
 */
final class Connection {
    /** The upper ends of the data volumes that Msg3 can report: TS 36.321 Table 6.1.3.10-1. */
    private static final int[] VOLUMES = {0, 10, 14, 19, 26, 36, 49, 67, 91, 125, 171, 234, 321, 768, 1500};

    /** An RLC status report that acknowledges all: TS 36.322 clause 6.2.1.6. */
    private static final int STATUS_BYTES = 2;

    private enum State {
        QUIET,
        AWAITING_UPLINK_GRANT,
        AWAITING_DOWNLINK_GRANT,
        SENDING,
        RECEIVING,
        ACKNOWLEDGING,
        IN_RANDOM_ACCESS
    }

    private final NbIotCell cell;
    private final NbIotLink link;
    private final Adaptation adaptation;
    private final Timer timer;
    private Level level;
    private State state = State.IN_RANDOM_ACCESS;
    private @Nullable Request request;
    private @Nullable Grant grant;
    private int blocks = 1;

    /** The uplink bytes that the base station knows of. */
    private int reportedBytes;

    private long preambleEnd;
    private long listensFrom;

    /** The subframe until which DRX keeps the downlink waiting. */
    private long dozesUntil;

    Connection(NbIotCell cell, NbIotLink link, Level level, Adaptation adaptation) {
        this.cell = cell;
        this.link = link;
        this.level = level;
        this.adaptation = adaptation;
        this.timer = cell.clock().timer(this::expire);
    }

    /** Goes on after random access, whose Msg3 has reported roughly what waits. */
    void resume(Level reachedLevel, long preambleEndedAt, int signallingBytes) {
        level = cell.connectedLevels.get(reachedLevel.index());
        preambleEnd = preambleEndedAt;
        reportedBytes = dataVolume(link.waiting(link.uplink)) + signallingBytes;
        link.uplink.signal(signallingBytes);
        turnAround();
    }

    /** The network expects an answer to its signalling, and grants room for it unasked. */
    void expect(int bytes) {
        link.uplink.signal(bytes);
        reportedBytes += bytes;
    }

    /** Something has joined a bearer. */
    void wake() {
        if (state == State.QUIET || state == State.AWAITING_DOWNLINK_GRANT) {
            if (state == State.QUIET) {
                dozesUntil = Subframes.from(link.rrc.listensFrom());
            }
            link.rrc.noteBusy();
            stop();
            proceed();
        }
    }

    void stop() {
        timer.cancel();
        if (request != null) {
            request.cancel();
        }
    }

    private void proceed() {
        // A lost downlink block is repeated before the device turns to anything else.
        boolean uplinkWaits = link.waiting(link.uplink) > 0 && link.downlink.failures() == 0;
        boolean downlinkWaits = link.waiting(link.downlink) > 0;
        if (uplinkWaits && reportedBytes == 0) {
            state = State.IN_RANDOM_ACCESS;
            link.rrc.startAccess(Subframes.start(Math.max(listensFrom, cell.subframe())));
        } else if (uplinkWaits && (!downlinkWaits || uplinkGoesFirst())) {
            state = State.AWAITING_UPLINK_GRANT;
            ask(Exchange.UPLINK, link.uplink, reportedBytes);
        } else if (downlinkWaits) {
            state = State.AWAITING_DOWNLINK_GRANT;
            ask(Exchange.DOWNLINK, link.downlink, link.waiting(link.downlink));
        } else {
            state = State.QUIET;
            link.rrc.noteActivity();
        }
    }

    /** Signalling and repeats go first, and otherwise the older packet. */
    private boolean uplinkGoesFirst() {
        if (link.uplink.isSignalling() || link.uplink.failures() > 0) {
            return true;
        }
        return !link.downlink.isSignalling()
                && link.uplink.queue.head().sentAt()
                        <= link.downlink.queue.head().sentAt();
    }

    private void ask(Exchange exchange, Bearer bearer, int bytes) {
        long since = preambleEnd;
        long budget = cell.radio.delayBudget().toMillis();
        if (!bearer.queue.isEmpty()) {
            Packet head = bearer.queue.head();
            since = Math.max(since, Subframes.from(head.sentAt()));
            if (head.deadline() != VirtualClock.NEVER) {
                budget = Subframes.from(head.deadline() - head.sentAt());
            }
        }
        Request.Due due = new Request.Due(Math.max(listensFrom, dozesUntil), Long.MAX_VALUE, since, budget);
        int overhead = cell.radio.blockOverheadBytes();
        Request.Coding coding = code(exchange, bytes + overhead);
        if (cell.radio.harqProcesses() == 2
                && coding.dci().twice().repetitions() <= level.searchSpace().length()
                && cell.traffic.carrier.fallsShort(coding, link.reception(), bytes + overhead)) {
            coding = code(exchange, (bytes + 1) / 2 + overhead).twice();
        }
        blocks = coding.blocks();
        request = cell.traffic.submit(new Request(exchange, level, link.reception(), coding, due, this::granted));
    }

    private Request.Coding code(Exchange exchange, int bytes) {
        int uplinkBytes = exchange == Exchange.UPLINK ? bytes : 0;
        return cell.traffic.carrier.code(
                level, link.reception(), adaptation.sinrDb(), bytes - uplinkBytes, uplinkBytes);
    }

    private void granted(Grant given) {
        grant = given;
        link.transmit(given);
        if (state == State.AWAITING_UPLINK_GRANT) {
            load(link.uplink, given.uplink().bytes(), given.uplink().span().start(), given.end());
            state = State.SENDING;
        } else {
            load(
                    link.downlink,
                    given.downlinkBytes(),
                    given.received().start(),
                    given.received().end());
            state = State.RECEIVING;
        }
    }

    private void load(Bearer bearer, int sizeBytes, long start, long end) {
        bearer.transmit(
                Math.min(link.waiting(bearer), sizeBytes - blocks * cell.radio.blockOverheadBytes()), start, end);
        timer.setAt(Subframes.start(end));
    }

    private void expire() {
        switch (state) {
            case SENDING -> sent(Objects.requireNonNull(grant));
            case RECEIVING -> received(Objects.requireNonNull(grant));
            case ACKNOWLEDGING -> turnAround();
            case QUIET, AWAITING_UPLINK_GRANT, AWAITING_DOWNLINK_GRANT, IN_RANDOM_ACCESS ->
                throw new IllegalStateException("no timer runs while " + state);
        }
    }

    private void sent(Grant used) {
        Bearer bearer = link.uplink;
        boolean heard = hears(used);
        if (!heard) {
            adaptation.learn(false);
        }
        // The base station adds up the repeats of a block.
        double combinedDb = bearer.failures() == 0 ? 0 : Decibels.of(bearer.failures() + 1);
        if (getsThrough(bearer, () -> heard && Formats.decodes(used.uplink().marginDb() + combinedDb, link.random))) {
            link.crossed(Direction.UPLINK);
            // The block reports what was left behind it.
            boolean known = bearer.isSignalling()
                    || (!bearer.queue.isEmpty()
                            && bearer.queue.head().sentAt()
                                    <= Subframes.start(used.uplink().span().start()));
            reportedBytes = known ? link.waiting(bearer) : 0;
        } else {
            lose(bearer);
        }
        turnAround();
    }

    private void received(Grant used) {
        state = State.ACKNOWLEDGING;
        timer.setAt(Subframes.start(used.end()));
        boolean wasData = link.rrc.isRegistered();
        boolean heard = getsThrough(link.downlink, () -> hears(used));
        adaptation.learn(heard);
        if (heard) {
            link.crossed(Direction.DOWNLINK);
            if (cell.radio.retransmission().rlcStatus() && wasData && link.downlink.queue.isEmpty()) {
                expect(STATUS_BYTES);
            }
        } else {
            lose(link.downlink);
        }
    }

    private void turnAround() {
        listensFrom = cell.subframe() + Grant.TURNAROUND;
        dozesUntil = 0;
        if (Math.max(link.uplink.failures(), link.downlink.failures())
                >= cell.radio.retransmission().harqTransmissions()) {
            link.rrc.fail(DropCause.RETRIES_EXHAUSTED);
        } else {
            proceed();
        }
    }

    /** Whether the block at the front is decoded. The second of a pair has a fate of its own. */
    private boolean getsThrough(Bearer bearer, BooleanSupplier decodes) {
        boolean first = decodes.getAsBoolean();
        if (blocks == 2 && first != decodes.getAsBoolean()) {
            if (first) {
                cell.counters.count(Event.BLOCK_ERRORS);
                bearer.keepFirstHalf();
            } else {
                bearer.keepSecondHalf();
            }
        }
        return first;
    }

    private void lose(Bearer bearer) {
        cell.counters.count(Event.BLOCK_ERRORS);
        bearer.lose();
    }

    private boolean hears(Grant used) {
        return Formats.decodes(link.reception().trafficSinrDb() - used.downlinkSinrDb(), link.random);
    }

    private static int dataVolume(int bytes) {
        int index = Arrays.binarySearch(VOLUMES, bytes);
        return index >= 0 || -index > VOLUMES.length ? bytes : VOLUMES[-index - 1];
    }
}
