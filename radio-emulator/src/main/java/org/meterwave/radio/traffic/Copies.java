package org.meterwave.radio.traffic;

import java.util.function.Consumer;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.clock.VirtualClock;

/**
 * A last gasp as datagrams. It is delivered with the first copy that arrives, and fails when none is left that could.
 */
final class Copies implements LastGasp {
    private final VirtualClock clock;
    private final long dueAt;
    private final Message gasp;
    private final Consumer<Message> carrier;
    private String cause = "hold-up-expired";
    private int underWay;
    private boolean ended;
    private boolean settled;

    /** The carrier sends a copy, and tells the message that it is given what became of it. */
    Copies(VirtualClock clock, long dueAt, Message gasp, Consumer<Message> carrier) {
        this.clock = clock;
        this.dueAt = dueAt;
        this.gasp = gasp;
        this.carrier = carrier;
    }

    @Override
    public void sendCopy() {
        long waited = clock.now() - dueAt;
        underWay++;
        carrier.accept(new Message() {
            @Override
            public void delivered(Delays delays) {
                if (!settled) {
                    settled = true;
                    delays.add(DelayPart.APPLICATION, waited);
                    gasp.delivered(delays);
                }
            }

            @Override
            public void failed(String why) {
                cause = why;
                underWay--;
                failIfHopeless();
            }
        });
    }

    @Override
    public void end() {
        ended = true;
        failIfHopeless();
    }

    private void failIfHopeless() {
        if (ended && underWay == 0 && !settled) {
            settled = true;
            gasp.failed(cause);
        }
    }
}
