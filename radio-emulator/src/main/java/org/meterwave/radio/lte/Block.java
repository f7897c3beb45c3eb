package org.meterwave.radio.lte;

import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.internal.threegpp.Event;
import org.meterwave.radio.internal.threegpp.Subframes;

/** A transport block, from its first transmission until it is decoded or HARQ and RLC give it up. */
abstract class Block {
    final LteLink link;
    final Format format;

    private final SharedChannel channel;
    private int rlcRetriesLeft;
    private int transmissions;
    private long subframe;

    Block(LteLink link, SharedChannel channel, Format format, int rlcRetries) {
        this.link = link;
        this.channel = channel;
        this.format = format;
        rlcRetriesLeft = rlcRetries;
        link.mac.counters.count(Event.TRANSPORT_BLOCKS);
    }

    /** Whether its sender still cares what becomes of it. */
    abstract boolean isWanted();

    /** Its last transmission has just ended. The receiver knows the outcome at {@code knownAt}. */
    abstract void settle(boolean decoded, long knownAt);

    /** Whether the transmission that has just ended gets through. */
    boolean getsThrough() {
        return link.mac.decoder.decodes(format.marginDb(), transmissions, link.errors);
    }

    /** Uplink HARQ repeats its grant on a bare NACK (TS 36.321 clause 5.4.2); all else goes through the PDCCH. */
    final boolean needsGrant() {
        return channel.direction == Direction.DOWNLINK || transmissions == 0;
    }

    /** Takes its resource blocks in a subframe. */
    final void transmit(long inSubframe) {
        subframe = inSubframe;
        transmissions++;
        link.mac.grid.takeBlocks(channel.direction, subframe, format.blocks());
        link.noteBlockIn(channel.direction, subframe);
        if (channel.direction == Direction.UPLINK) {
            link.transmit(subframe, 1, format.blocks());
        }
        link.mac.clock.at(Subframes.start(subframe + 1), this::transmitted);
    }

    private void transmitted() {
        Mac mac = link.mac;
        mac.grid.countUsed(channel.direction, format.blocks());
        if (!isWanted()) {
            return;
        }
        RetransmissionSettings settings = mac.radio.retransmission();
        long knownAt = Subframes.start(subframe + Fdd.TURNAROUND);
        if (getsThrough()) {
            settle(true, knownAt);
        } else if (transmissions < settings.harqTransmissions()) {
            mac.counters.count(Event.HARQ_RETRANSMISSIONS);
            queueAt(Subframes.start(subframe + Fdd.HARQ_ROUND_TRIP - channel.grantLead));
        } else if (rlcRetriesLeft > 0) {
            mac.counters.count(Event.RLC_RETRANSMISSIONS);
            rlcRetriesLeft--;
            transmissions = 0;
            queueAt(knownAt + settings.rlcDelay().toNanos());
        } else {
            settle(false, knownAt);
        }
    }

    private void queueAt(long time) {
        link.mac.clock.at(time, () -> channel.retransmit(this));
    }
}
