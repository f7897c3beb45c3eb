package org.meterwave.radio.network;

import io.netty.util.concurrent.Future;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.clock.VirtualClock;

/** The one thread of a network: the tasks of all its event loops, in one queue, between the clock's events. */
final class Dispatcher {
    /** Closing a channel takes a few rounds of tasks; a program that retries at once would take for ever. */
    private static final int ROUNDS_AT_END = 16;

    final VirtualClock clock;
    final Thread owner = Thread.currentThread();

    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private final Queue<Runnable> foreignTasks = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean stopping = new AtomicBoolean();
    private @Nullable Throwable failure;
    private boolean running;

    Dispatcher(VirtualClock clock) {
        this.clock = clock;
    }

    /** Whether the caller is the network's thread, outside every task, so that it may let time pass. */
    boolean isDrivable() {
        return Thread.currentThread() == owner && !running;
    }

    void add(Runnable task) {
        (Thread.currentThread() == owner ? tasks : foreignTasks).add(task);
    }

    /** Fails the run from a place where Netty would swallow the exception. */
    void fail(Throwable cause) {
        failure = failure == null ? cause : failure;
    }

    void stop() {
        stopping.set(true);
    }

    /** See {@link Network#runUntil}. */
    boolean runUntil(long time) {
        boolean nested = running;
        running = true;
        try {
            do {
                runTasks();
                if (stopping.get()) {
                    stopping.set(false);
                    return false;
                }
            } while (clock.runNext(time));
        } finally {
            running = nested;
        }
        if (time != VirtualClock.NEVER) {
            clock.advanceTo(time);
        }
        return true;
    }

    /** Runs whole instants until a future is done, the thread is interrupted, or nothing more is due by a time. */
    void runUntilDone(Future<?> future, long limit) {
        for (long next = clock.now(); next <= limit && next != VirtualClock.NEVER; next = clock.nextEventAt()) {
            if (future.isDone() || owner.isInterrupted()) {
                return;
            }
            if (!runUntil(next)) {
                throw new CancellationException("the network was stopped");
            }
        }
    }

    /** Runs the last tasks. No time passes after this. */
    void finish() {
        running = true;
        tasks.addAll(foreignTasks);
        for (int round = 0; round < ROUNDS_AT_END; round++) {
            for (int left = tasks.size(); left > 0; left--) {
                tasks.remove().run();
            }
        }
    }

    /** Runs tasks until none is left, and throws what any of them threw. */
    private void runTasks() {
        for (Runnable task = foreignTasks.poll(); task != null; task = foreignTasks.poll()) {
            tasks.add(task);
        }
        while (failure == null && !tasks.isEmpty()) {
            tasks.remove().run();
        }
        Throwable cause = failure;
        failure = null;
        if (cause instanceof RuntimeException unchecked) {
            throw unchecked;
        } else if (cause instanceof Error error) {
            throw error;
        } else if (cause != null) {
            throw new IllegalStateException(cause);
        }
    }
}
