package org.meterwave.radio.relay;

import io.netty.channel.Channel;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.network.Network;

/**
 * Runs a network in step with the wall clock, and serves real sockets on the same thread in between. An event that runs
 * late still runs at its own virtual time, so lateness never adds up. What arrives from outside meanwhile waits for the
 * clock to reach the time of its arrival, so nothing crosses the network faster than the model allows.
 */
public final class Pacer extends Shore implements Executor {
    /** A selector waits in whole milliseconds. Asking it for less would spin. */
    private static final long TICK = VirtualClock.MILLISECOND;

    /** How long the network may run on end while it is behind, before the sockets have a turn. */
    private static final long LONGEST_TURN = 2 * VirtualClock.MILLISECOND;

    private static final long LONGEST_WAIT = 100 * VirtualClock.MILLISECOND;

    /** A clock that is further behind than this may never catch up, and must still hear its clients and a stop. */
    private static final long HOPELESSLY_LATE = VirtualClock.SECOND;

    private final VirtualClock clock;
    private final double speed;
    private final LongConsumer lateness;
    private final Queue<Arrival> arrivals = new ConcurrentLinkedQueue<>();
    private long wallStart;
    private long virtualStart;

    private record Arrival(long wallTime, Runnable task) {}

    /**
     * A pacer for a network that this thread owns.
     *
     * @param speed virtual seconds for each second on the wall
     * @param lateness is told, for each instant with events, by how many nanoseconds on the wall they ended late
     */
    public Pacer(Network network, double speed, LongConsumer lateness) {
        super(network);
        if (!(speed > 0) || Double.isInfinite(speed)) {
            throw new IllegalArgumentException("the speed must be above zero, not " + speed);
        }
        this.clock = network.clock();
        this.speed = speed;
        this.lateness = lateness;
    }

    /** Runs a task on the network's thread, once the clock has reached the time of this call. Any thread may call. */
    @Override
    public void execute(Runnable task) {
        arrivals.add(new Arrival(System.nanoTime(), task));
        sockets().wakeup();
    }

    /** Runs until a virtual time. Returns false if {@link Network#stop} cut it short. */
    public boolean runUntil(long end) {
        wallStart = System.nanoTime();
        virtualStart = clock.now();
        while (catchUp(end)) {
            if (clock.now() == end) {
                return true;
            }
            long wait = (long) Math.min(LONGEST_WAIT, -lateBy(Math.min(end, clock.nextEventAt())));
            sockets().run(wait <= 0 || !arrivals.isEmpty() ? -1 : (wait + TICK - 1) / TICK * TICK);
        }
        return false;
    }

    /** Serves the sockets with the clock standing still, until a condition holds. Returns false if it was stopped. */
    public boolean holdUntil(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            if (arrivals.isEmpty()) {
                sockets().run(LONGEST_WAIT);
            } else if (!admit(clock.now())) {
                return false;
            }
        }
        return true;
    }

    @Override
    Gate gateOf(Channel real, int rank) {
        return new Gate(this, Runnable::run, connecting -> {});
    }

    private boolean catchUp(long end) {
        long began = System.nanoTime();
        long target = Math.max(Math.min(end, virtualTime(began)), clock.now());
        for (long now = began; now - began <= LONGEST_TURN; now = System.nanoTime()) {
            long event = clock.nextEventAt();
            long arrival = nextArrivalAt(now);
            if (Math.min(event, arrival) > target) {
                return network.runUntil(target);
            }
            if (!(arrival < event ? admit(arrival) : runEvents(event))) {
                return false;
            }
        }
        return true;
    }

    /** Each arrival keeps its own time. Those that a stall held up would otherwise enter as one burst. */
    private long nextArrivalAt(long wallTime) {
        Arrival next = arrivals.peek();
        if (next == null) {
            return VirtualClock.NEVER;
        }
        boolean hopeless = virtualTime(wallTime - HOPELESSLY_LATE) > clock.now();
        return hopeless ? clock.now() : Math.max(clock.now(), virtualTime(next.wallTime));
    }

    private boolean admit(long at) {
        if (!network.runUntil(at)) {
            return false;
        }
        arrivals.remove().task.run();
        return network.runUntil(at);
    }

    private boolean runEvents(long due) {
        if (!network.runUntil(due)) {
            return false;
        }
        lateness.accept((long) Math.max(0, lateBy(due)));
        return true;
    }

    private long virtualTime(long wallTime) {
        return (long) ((double) virtualStart + (double) (wallTime - wallStart) * speed);
    }

    private double lateBy(long virtualTime) {
        return (double) (System.nanoTime() - wallStart) - (double) (virtualTime - virtualStart) / speed;
    }
}
