package org.meterwave.radio.wimax;

import java.util.List;
import org.meterwave.radio.cell.Direction;

/** MAC management messages that answer one another, each in a later frame than the last. None is lost. */
final class Exchange implements Claim {
    /** One message, with its MAC header and CRC. The sizes are typical ones: the standard's depend on the options. */
    record Step(Direction direction, int bytes) {}

    /** MOB_PAG-ADV. */
    static final List<Step> PAGE = List.of(down(20));

    /** RNG-RSP to the code, then RNG-REQ and RNG-RSP: the network has kept the rest of an idle device's context. */
    static final List<Step> RE_ENTRY = List.of(down(30), up(50), down(60));

    /** Ranging as above, then SBC-REQ and -RSP, REG-REQ and -RSP, and DSA-REQ, -RSP and -ACK. */
    static final List<Step> ENTRY =
            List.of(down(30), up(30), down(40), up(60), down(60), up(80), down(80), down(100), up(30), down(20));

    /** DSC-REQ, -RSP and -ACK, or the same three of DSA or DSD. */
    static final List<Step> SERVICE_CHANGE = List.of(down(60), up(30), down(20));

    private final WimaxLink link;
    private final List<Step> steps;
    private final Runnable done;
    private int step;
    private int sentBytes;
    private boolean abandoned;

    /** Starts the exchange. The base station expects each uplink message, and grants room for it unasked. */
    Exchange(WimaxLink link, List<Step> steps, Runnable done) {
        this.link = link;
        this.steps = steps;
        this.done = done;
        proceed();
    }

    void abandon() {
        abandoned = true;
    }

    @Override
    public boolean place(Frame frame) {
        if (abandoned) {
            return true;
        }
        Step message = steps.get(step);
        int room = frame.room(message.direction(), true);
        if (room == 0) {
            return false;
        }
        LinkModel.Format format = link.format(frame, message.direction(), message.bytes() - sentBytes, room);
        if (format.slots() > 0) {
            link.allocate(frame, message.direction(), format.slots(), true);
            sentBytes += format.bytes();
        }
        if (sentBytes >= message.bytes()) {
            step++;
            sentBytes = 0;
        }
        frame.atEnd(this::proceed);
        return true;
    }

    private void proceed() {
        if (abandoned) {
            return;
        }
        if (step == steps.size()) {
            done.run();
        } else {
            link.cell.submit(Scheduler.Rank.SIGNALLING, steps.get(step).direction(), this);
        }
    }

    private static Step up(int bytes) {
        return new Step(Direction.UPLINK, bytes);
    }

    private static Step down(int bytes) {
        return new Step(Direction.DOWNLINK, bytes);
    }
}
