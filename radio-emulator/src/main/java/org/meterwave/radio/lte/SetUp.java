package org.meterwave.radio.lte;

import static org.meterwave.radio.cell.Direction.DOWNLINK;
import static org.meterwave.radio.cell.Direction.UPLINK;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.lte.phy.RrcMessage;

/** Full signalling after Msg4: each message is sent when the one before it has been received. */
final class SetUp {
    /** A message, and whether the base station must hear from the core network before it. */
    private record Step(Direction direction, RrcMessage message, boolean afterCore) {}

    private static final List<Step> STEPS = List.of(
            new Step(UPLINK, RrcMessage.SETUP_COMPLETE, false),
            new Step(DOWNLINK, RrcMessage.SECURITY_COMMAND, true),
            new Step(UPLINK, RrcMessage.SECURITY_COMPLETE, false),
            new Step(DOWNLINK, RrcMessage.RECONFIGURATION, false),
            new Step(UPLINK, RrcMessage.RECONFIGURATION_COMPLETE, false));

    private final LteLink link;
    private int sent;
    private @Nullable ControlMessage current;

    SetUp(LteLink link) {
        this.link = link;
    }

    void start() {
        sendNext();
    }

    void cancel() {
        if (current != null) {
            current.cancel();
        }
    }

    private void sendNext() {
        if (sent == STEPS.size()) {
            link.connect();
            return;
        }
        Step step = STEPS.get(sent++);
        LteRadio radio = link.mac.radio;
        long delay = radio.signallingDelay().toNanos()
                + (step.afterCore ? 2 * radio.coreDelay().toNanos() : 0);
        current = new ControlMessage(link, step.direction, step.message, this::sendNext, link::starved);
        current.sendAt(link.mac.clock.now() + delay);
    }
}
