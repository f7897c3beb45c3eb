package org.meterwave.radio.lte;

import java.util.List;
import org.meterwave.radio.internal.threegpp.Subframes;

/** Msg3. All who chose one preamble send it on the same resource blocks, where more than one cannot be decoded. */
final class ConnectionRequest extends Block {
    private final List<AccessChannel.Attempt> senders;

    private ConnectionRequest(LteLink link, List<AccessChannel.Attempt> senders) {
        super(link, link.mac.uplink, link.mac.linkModel.connectionRequest(link.reception()), 0);
        this.senders = senders;
    }

    /** Msg2 has told those who sent a preamble to go on in a subframe. */
    static void grant(List<AccessChannel.Attempt> senders, long subframe) {
        ConnectionRequest request = new ConnectionRequest(senders.get(0).device().link, senders);
        request.startTimers(Subframes.start(subframe + 1));
        request.transmit(subframe);
    }

    @Override
    boolean isWanted() {
        for (AccessChannel.Attempt sender : senders) {
            if (sender.isLive()) {
                return true;
            }
        }
        return false;
    }

    @Override
    boolean getsThrough() {
        startTimers(link.mac.clock.now());
        return senders.size() == 1 && super.getsThrough();
    }

    @Override
    void settle(boolean decoded, long knownAt) {
        if (decoded) {
            senders.get(0).device().requestDecodedAt(knownAt);
        }
    }

    private void startTimers(long time) {
        for (AccessChannel.Attempt sender : senders) {
            if (sender.isLive()) {
                sender.device().awaitResolution(time);
            }
        }
    }
}
