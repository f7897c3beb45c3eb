package org.meterwave.radio.lte;

import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.internal.threegpp.RandomAccess;
import org.meterwave.radio.internal.threegpp.Subframes;
import org.meterwave.radio.lte.phy.RrcMessage;

/** The four messages of random access on LTE's channels. */
final class LteAccess extends RandomAccess {
    final LteLink link;

    private final Mac mac;
    private @Nullable ControlMessage connectionSetup;

    LteAccess(LteLink link) {
        super(link.rrc, 0);
        this.link = link;
        mac = link.mac;
    }

    /** The base station has its Msg3 at a time, and answers with Msg4. */
    void requestDecodedAt(long time) {
        connectionSetup =
                new ControlMessage(link, Direction.DOWNLINK, RrcMessage.CONNECTION_SETUP, this::succeed, () -> {});
        connectionSetup.sendAt(time);
    }

    @Override
    protected long preambleTime(long readyAt) {
        return mac.accessChannel.nextOpportunity(readyAt);
    }

    @Override
    protected void sendPreamble() {
        AccessSettings settings = mac.radio.randomAccess();
        boolean strongEnough = settings.detection() == AccessSettings.Detection.CERTAIN
                || !link.rrc.random.chance(StrictMath.exp(-attempt()));
        mac.accessChannel.send(
                link.rrc.random.nextInt(settings.preambles()),
                new AccessChannel.Attempt(this, attempt(), strongEnough));
        awaitResponse(Subframes.start(mac.accessChannel.windowStart(Subframes.from(mac.clock.now()))));
    }

    @Override
    protected void withdraw() {
        if (connectionSetup != null) {
            connectionSetup.cancel();
            connectionSetup = null;
        }
    }

    @Override
    protected void setUp() {
        link.accessed();
    }
}
