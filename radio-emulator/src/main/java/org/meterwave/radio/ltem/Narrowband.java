package org.meterwave.radio.ltem;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.threegpp.Subframes;

/** Six resource blocks in each direction, the queues for them, and the search for room in them. */
final class Narrowband {
    /** The PDSCH begins in the second subframe after the control message's last: TS 36.213 clause 7.1.11. */
    private static final int DOWNLINK_GAP = 1;

    /** The PUSCH or an acknowledgement begins in the fourth after what calls for it: clauses 8.0 and 10.2. */
    private static final int UPLINK_GAP = 3;

    /** Msg3 begins in the sixth after Msg2: clause 6.1.1. */
    private static final int MSG3_GAP = 5;

    final Lane downlink;
    final Lane uplink;

    /** Msg2 and Msg4, which do not wait behind data. */
    final Turns access;

    private final VirtualClock clock;
    private final Turns sending;
    private final Turns receiving;

    Narrowband(VirtualClock clock, double downlinkShare, double uplinkShare) {
        this.clock = clock;
        downlink = new Lane(downlinkShare);
        uplink = new Lane(uplinkShare);
        access = new Turns(clock);
        sending = new Turns(clock);
        receiving = new Turns(clock);
    }

    /** Where connected devices wait. */
    Turns data(Direction direction) {
        return direction == Direction.UPLINK ? sending : receiving;
    }

    /** Books an exchange as early as it fits, or nothing if its control message could not end by a subframe. */
    @Nullable
    Grant book(Exchange exchange, long controlBy) {
        return book(
                exchange, Subframes.from(clock.now()), grant -> grant.control().end() <= controlBy, grant -> true);
    }

    /**
     * Books an exchange for a further HARQ process, if there is room for it in a burst. The device must have received
     * all before it turns to send for the first, and handles one block at a time.
     */
    @Nullable
    Grant extend(Exchange exchange, Grant first, Grant last) {
        return book(
                exchange,
                last.control().end(),
                grant -> grant.received().end() + Grant.TURNAROUND
                        <= first.sent().start(),
                grant -> grant.received().start() >= last.received().end()
                        && grant.sent().start() >= last.sent().end());
    }

    /** The gaps are fixed, so each place for the control message settles all the rest. */
    private @Nullable Grant book(Exchange exchange, long from, Predicate<Grant> inTime, Predicate<Grant> allowed) {
        downlink.advanceTo(Subframes.from(clock.now()));
        uplink.advanceTo(Subframes.from(clock.now()));
        Format down = exchange.downlink();
        Format up = exchange.uplink();
        int gap = down != null && up != null ? MSG3_GAP : UPLINK_GAP;
        long next = downlink.slot(from);
        while (true) {
            long controlSlot =
                    exchange.space().candidate(next, exchange.control().repetitions());
            Span control = downlink.span(controlSlot, exchange.control());
            long downSlot = downlink.slot(control.end() + DOWNLINK_GAP);
            Span received = down == null ? control : downlink.span(downSlot, down);
            long reply = received.end() + gap;
            long upSlot = uplink.slot(reply);
            Grant grant = new Grant(
                    exchange,
                    control,
                    received,
                    up == null ? new Span(reply, reply + exchange.acknowledgement()) : uplink.span(upSlot, up));
            if (!inTime.test(grant)) {
                return null;
            }
            if (allowed.test(grant)
                    && downlink.fits(controlSlot, exchange.control())
                    && downlink.fits(downSlot, down)
                    && uplink.fits(upSlot, up)) {
                downlink.book(controlSlot, exchange.control());
                downlink.book(downSlot, down);
                uplink.book(upSlot, up);
                return grant;
            }
            next = controlSlot + 1;
        }
    }
}
