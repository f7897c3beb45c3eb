package org.meterwave.radio.wimax;

import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.RandomStream;

/**
 * One device's attempt to be heard, with truncated binary exponential back-off.
 *
 * <pre>
 * back off -> send a code -> detected -> CDMA allocation within T16 -> won
 *    ^            | missed       | none in time
 *    +------------+--------------+-- T16 runs out -> no retries left -> lost
 * </pre>
 */
final class WimaxAccess implements Claim {
    /** Whoever contends. */
    interface Contender {
        /** The frame being built answers the code. */
        void won(Frame frame);

        /** The retries are used up. */
        void lost();
    }

    final CodePool pool;

    private final WimaxLink link;
    private final Contender contender;
    private final boolean needsAllocation;
    private int failures;
    private long sentIn;
    private boolean over;

    /** Starts to contend. Unless the code itself says all, its answer is a slot for the device's first message. */
    WimaxAccess(WimaxLink link, CodePool pool, boolean needsAllocation, Contender contender) {
        this.link = link;
        this.pool = pool;
        this.needsAllocation = needsAllocation;
        this.contender = contender;
        backOffFrom(link.cell.nextFrame());
    }

    void abandon() {
        over = true;
    }

    boolean isOver() {
        return over;
    }

    RandomStream random() {
        return link.accessRandom;
    }

    void detected(long frame) {
        sentIn = frame;
        link.cell.submit(Scheduler.Rank.SIGNALLING, Direction.UPLINK, this);
    }

    /** A device cannot sense a collision: it learns of one only when T16 runs out. */
    void missed(long frame) {
        long resumeIn = Math.max(frame + pool.rules.timeoutFrames() + 1, link.cell.nextFrame());
        if (++failures < pool.rules.attempts()) {
            backOffFrom(resumeIn);
        } else {
            VirtualClock clock = link.cell.clock();
            clock.at(Math.max(resumeIn * FrameLayout.FRAME, clock.now()), this::giveUp);
        }
    }

    @Override
    public boolean place(Frame frame) {
        if (over) {
            return true;
        }
        if (frame.number() > sentIn + pool.rules.timeoutFrames()) {
            missed(sentIn);
            return true;
        }
        if (needsAllocation) {
            if (frame.room(Direction.UPLINK, true) == 0) {
                return false;
            }
            frame.allocate(Direction.UPLINK, 1, true);
        }
        over = true;
        contender.won(frame);
        return true;
    }

    private void backOffFrom(long frame) {
        long sendIn = frame + random().nextInt(pool.rules.window(failures));
        link.cell.accessChannel.schedule(sendIn, this);
        link.cell.wakeFor(sendIn);
    }

    private void giveUp() {
        if (!over) {
            over = true;
            link.cell.counters.count(Event.ACCESS_FAILURES);
            contender.lost();
        }
    }
}
