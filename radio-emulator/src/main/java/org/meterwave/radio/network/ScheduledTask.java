package org.meterwave.radio.network;

import io.netty.util.concurrent.ScheduledFuture;
import java.util.concurrent.Callable;
import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;
import org.meterwave.radio.clock.Timer;
import org.meterwave.radio.clock.VirtualClock;

/** A program's scheduled task, as a timer on the virtual clock. An exception from it fails the run. */
final class ScheduledTask<V> extends VirtualPromise<V> implements ScheduledFuture<V>, Runnable {

    private final Callable<V> task;
    private final long period;
    private final Timer timer;

    ScheduledTask(VirtualLoop loop, Callable<V> task, long period) {
        super(loop, loop);
        this.task = task;
        this.period = period;
        timer = loop.clock.timer(this);
    }

    ScheduledTask<V> start(long delay) {
        if (!loop.inEventLoop()) {
            loop.execute(() -> start(delay));
        } else if (!isDone() && delay < VirtualClock.NEVER - loop.clock.now()) {
            timer.setAfter(Math.max(0, delay));
        }
        return this;
    }

    @Override
    public void run() {
        try {
            if (period == 0 && setUncancellable()) {
                trySuccess(task.call());
            } else if (!isDone()) {
                task.call();
                start(period);
            }
        } catch (Exception e) {
            tryFailure(e);
            loop.fail(e);
        }
    }

    @Override
    public boolean cancel(boolean mayInterruptIfRunning) {
        if (loop.inEventLoop()) {
            timer.cancel();
        }
        return super.cancel(mayInterruptIfRunning);
    }

    @Override
    public long getDelay(TimeUnit unit) {
        return isDone() ? 0 : unit.convert(timer.dueAt() - loop.clock.now(), TimeUnit.NANOSECONDS);
    }

    @Override
    public int compareTo(Delayed other) {
        return Long.compare(getDelay(TimeUnit.NANOSECONDS), other.getDelay(TimeUnit.NANOSECONDS));
    }
}
