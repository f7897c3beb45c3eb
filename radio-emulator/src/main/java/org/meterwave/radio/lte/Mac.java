package org.meterwave.radio.lte;

import java.util.List;
import java.util.Set;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.Resource;
import org.meterwave.radio.clock.Timer;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.mac.Counters;
import org.meterwave.radio.internal.threegpp.Event;
import org.meterwave.radio.internal.threegpp.Procedures;
import org.meterwave.radio.internal.threegpp.Subframes;

/**
 * The base station's work in one subframe, and the parts that do it. It runs only for subframes in which something
 * waits, and looks only at what waits.
 */
final class Mac {
    /** A subframe is decided just after it starts, so that all that is due at its start counts, in any order. */
    private static final long DECISION_LAG = 1;

    private static final Set<Event> REPORTED = Set.of(
            Event.ACCESS_ATTEMPTS,
            Event.ACCESS_COLLISIONS,
            Event.ACCESS_SUCCESSES,
            Event.ACCESS_ATTEMPTS_OF_SUCCESSES,
            Event.ACCESS_FAILURES,
            Event.ACCESS_BARRED,
            Event.PAGES,
            Event.CONNECTIONS,
            Event.CONNECTIONS_LOST,
            Event.TRANSPORT_BLOCKS,
            Event.HARQ_RETRANSMISSIONS,
            Event.RLC_RETRANSMISSIONS,
            Event.UPLINK_BYTES,
            Event.DOWNLINK_BYTES,
            Event.ATTACHES,
            Event.T300_EXPIRIES);

    final LteRadio radio;
    final VirtualClock clock;
    final Counters<Event> counters = new Counters<>(Event.class, REPORTED);
    final Procedures procedures;
    final LinkModel linkModel;
    final Decoder decoder;
    final ResourceGrid grid;
    final SharedChannel downlink;
    final SharedChannel uplink;
    final AccessChannel accessChannel;
    final Pager pager;

    private final Timer tick;
    private final long firstSubframe;
    private long turns;

    Mac(LteRadio radio, VirtualClock clock) {
        this.radio = radio;
        this.clock = clock;
        procedures = new Procedures(
                clock,
                counters,
                List.of(radio.randomAccess().rules()),
                radio.randomAccess().retries(),
                radio.barring().rules(),
                radio.paging().rules(),
                radio.inactivityTimer(),
                radio.connection(),
                radio.modem(),
                // Assumptions, for a modem of category 1.
                radio.modem().draw(2, 0.5, 0.08, 0.01));
        linkModel = new LinkModel(radio);
        decoder = new Decoder(radio.link());
        grid = new ResourceGrid(radio, linkModel);
        downlink = new SharedChannel(this, Direction.DOWNLINK);
        uplink = new SharedChannel(this, Direction.UPLINK);
        accessChannel = new AccessChannel(this);
        pager = new Pager(this);
        tick = clock.timer(this::runSubframe);
        firstSubframe = Subframes.from(clock.now());
    }

    SharedChannel channel(Direction direction) {
        return direction == Direction.UPLINK ? uplink : downlink;
    }

    /** Something waits for the next subframe. */
    void wake() {
        if (!tick.isSet()) {
            tick.setAt(Subframes.start(Subframes.from(clock.now())) + DECISION_LAG);
        }
    }

    /** A number that grows, by which both directions share the control channel first come, first served. */
    long nextTurn() {
        return turns++;
    }

    List<Resource> resources() {
        long until = Subframes.from(clock.now());
        long subframes = until - firstSubframe;
        return List.of(
                accessChannel.resource(firstSubframe, until),
                new Resource(
                        "PDCCH",
                        "downlink control channel",
                        "bandwidth",
                        (double) grid.controlElementsUsed(),
                        (double) subframes * radio.carrier().controlElements()),
                new Resource(
                        "PDSCH",
                        "downlink data channel",
                        "bandwidth",
                        (double) grid.blocksUsed(Direction.DOWNLINK),
                        (double) subframes * radio.carrier().blocks()),
                new Resource(
                        "PUSCH",
                        "uplink data channel",
                        "bandwidth",
                        (double) grid.blocksUsed(Direction.UPLINK),
                        (double) grid.uplinkBlocksOffered(firstSubframe, until)),
                pager.resource(firstSubframe, until));
    }

    /** Which direction gets the next grant. Shares of two channels cannot be compared, but waiting times can. */
    private boolean precedes(Turn down, Turn up) {
        boolean byShare = radio.scheduler() == Scheduler.PROPORTIONAL_FAIR && down.tier() == up.tier();
        return byShare ? down.order() < up.order() : down.compareTo(up) < 0;
    }

    private void runSubframe() {
        long subframe = Subframes.from(clock.now() - DECISION_LAG);
        grid.open();
        pager.send(subframe);
        accessChannel.listen(subframe);
        accessChannel.respond(subframe);
        downlink.open(subframe);
        uplink.open(subframe);
        while (true) {
            Turn down = downlink.next();
            Turn up = uplink.next();
            if (down != null && (up == null || precedes(down, up))) {
                downlink.serve(down);
            } else if (up != null) {
                uplink.serve(up);
            } else {
                break;
            }
        }
        downlink.close();
        uplink.close();
    }
}
