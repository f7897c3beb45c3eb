package org.meterwave.radio.wimax;

import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.internal.mac.Reassembly;
import org.meterwave.radio.propagation.Decibels;
import org.meterwave.radio.random.RandomStream;

/**
 * What one bearer sends in one frame, until it is received or given up.
 *
 * <pre>
 * sent -> received
 *   | ^  HARQ: again in the next frame, and the receiver adds up the energy
 *   | ^  ARQ: afresh after a timeout, once HARQ has failed
 *   +--> lost
 * </pre>
 */
final class Burst implements Claim {
    private final Bearer bearer;
    private final LinkModel.Format format;
    private final Reassembly.Payload payload;
    private int harqRetries;
    private int arqRetries;
    private double combinedSinrDb;

    Burst(Bearer bearer, LinkModel.Format format, Reassembly.Payload payload) {
        this.bearer = bearer;
        this.format = format;
        this.payload = payload;
    }

    /** Puts it in the frame being built, with the packet, if any, of which it carries a part but not the end. */
    void transmit(Frame frame, boolean listed, @Nullable Packet unfinished) {
        FrameLayout layout = bearer.link.cell.layout;
        double sinrDb = bearer.link.allocate(frame, bearer.direction, format.slots(), listed);
        if (bearer.direction == Direction.UPLINK) {
            long end = frame.start() + FrameLayout.UPLINK_END;
            charge(unfinished, frame.start() + layout.uplinkStart(), end);
            frame.atEnd(() -> receive(sinrDb, end));
        } else {
            int slotsUpToHere = frame.slots(Direction.DOWNLINK);
            frame.afterMaps(() -> {
                long end = frame.start() + layout.downlinkEnd(frame.mapSlots() + slotsUpToHere);
                charge(unfinished, frame.start(), end);
                receive(sinrDb, end);
            });
        }
    }

    /** Retransmits it. */
    @Override
    public boolean place(Frame frame) {
        if (bearer.isClosed()) {
            return true;
        }
        if (frame.room(bearer.direction, true) < format.slots()) {
            return false;
        }
        transmit(frame, true, null);
        return true;
    }

    private void charge(@Nullable Packet unfinished, long start, long end) {
        if (harqRetries + arqRetries == 0) {
            for (Packet packet : payload.packets()) {
                packet.chargeTransmission(start, end);
            }
            if (unfinished != null) {
                unfinished.chargeTransmission(start, end);
            }
        }
    }

    private void receive(double sinrDb, long time) {
        if (bearer.isClosed()) {
            return;
        }
        WimaxCell cell = bearer.link.cell;
        WimaxRadio.Retransmission settings = cell.radio.retransmission();
        if (decodes(sinrDb)) {
            payload.settle(true);
        } else if (harqRetries + 1 < settings.harqTransmissions()) {
            harqRetries++;
            cell.counters.count(Event.HARQ_RETRANSMISSIONS);
            resubmit();
        } else if (arqRetries < settings.arqRetries()) {
            harqRetries = 0;
            arqRetries++;
            cell.counters.count(Event.ARQ_RETRANSMISSIONS);
            cell.clock().at(time + settings.arqDelay().toNanos(), this::resubmit);
        } else {
            payload.settle(false);
        }
        bearer.release(time);
    }

    private boolean decodes(double sinrDb) {
        LinkModel model = bearer.link.cell.linkModel;
        if (model.isSafe(format.mcs(), sinrDb)) {
            return true;
        }
        RandomStream random = bearer.link.channelRandom;
        double fadedDb = model.faded(sinrDb, random);
        combinedSinrDb = harqRetries == 0 ? fadedDb : Decibels.sum(combinedSinrDb, fadedDb);
        return !random.chance(LinkModel.lossRate(format.mcs(), combinedSinrDb));
    }

    private void resubmit() {
        bearer.link.cell.submit(Scheduler.Rank.RETRANSMISSION, bearer.direction, this);
    }
}
