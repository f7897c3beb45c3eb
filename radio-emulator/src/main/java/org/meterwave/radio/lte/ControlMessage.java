package org.meterwave.radio.lte;

import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.lte.phy.RrcMessage;

/** A signalling message on its way. It takes grants and suffers block errors as data does. */
final class ControlMessage extends Sender {
    private final int rlcRetries;
    private final Runnable received;
    private final Runnable failed;
    private int unsentBytes;
    private int unsettledBlocks;
    private boolean wanted = true;

    /** At most one of the two actions runs, and neither once the message is cancelled. */
    ControlMessage(LteLink link, Direction direction, RrcMessage message, Runnable received, Runnable failed) {
        // Msg4 goes in RLC's transparent mode.
        this(link, direction, message.bytes(), message != RrcMessage.CONNECTION_SETUP, received, failed);
    }

    /** A message of any size, which RLC repeats if it is {@code acknowledged}. */
    ControlMessage(
            LteLink link, Direction direction, int bytes, boolean acknowledged, Runnable received, Runnable failed) {
        super(link, link.mac.channel(direction));
        this.received = received;
        this.failed = failed;
        unsentBytes = bytes;
        rlcRetries = acknowledged ? link.mac.radio.retransmission().rlcRetries() : 0;
    }

    /** Sends it once it is ready, in the uplink after a scheduling request. */
    void sendAt(long readyAt) {
        boolean uplink = channel.direction == Direction.UPLINK;
        link.mac.clock.at(uplink ? link.requestHeardAt(readyAt) : readyAt, () -> {
            if (wanted) {
                joinQueue();
            }
        });
    }

    void cancel() {
        wanted = false;
        leaveQueue();
    }

    @Override
    int backlogBytes() {
        return unsentBytes;
    }

    @Override
    int headerBytes() {
        return 0;
    }

    @Override
    Block load(Format format, long subframe) {
        unsentBytes = Math.max(0, unsentBytes - format.bytes());
        unsettledBlocks++;
        return new Block(link, channel, format, rlcRetries) {
            @Override
            boolean isWanted() {
                return wanted;
            }

            @Override
            void settle(boolean decoded, long knownAt) {
                if (!decoded) {
                    end(failed);
                } else if (--unsettledBlocks == 0 && unsentBytes == 0) {
                    link.mac.clock.at(knownAt, () -> end(received));
                }
            }
        };
    }

    @Override
    Turn turn(long order) {
        return link.mac.radio.scheduler() == Scheduler.OLDEST_FIRST
                ? new Turn(this, 0, (double) link.waitingSince(), order)
                : new Turn(this, SIGNALLING_TIER, 0, order);
    }

    @Override
    void starved() {
        end(failed);
    }

    private void end(Runnable outcome) {
        if (wanted) {
            cancel();
            outcome.run();
        }
    }
}
