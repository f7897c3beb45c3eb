package org.meterwave.radio.relay;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ManualIoEventLoop;
import io.netty.channel.nio.NioIoHandler;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.meterwave.radio.network.Network;

/**
 * Where a network meets real sockets. It runs both on the thread that made it, and decides at what virtual time the
 * sockets' events happen: a {@link Pacer} by the wall clock, a {@link Lockstep} by a program that shares the clock.
 */
public abstract sealed class Shore implements AutoCloseable permits Pacer, Lockstep {
    final Network network;

    private final ManualIoEventLoop sockets = new ManualIoEventLoop(Thread.currentThread(), NioIoHandler.newFactory());

    /**
     * How one real socket and its emulated twin reach each other.
     *
     * @param realEvents takes what happens on the real socket to the network's present time
     * @param emulatedEvents runs what happens on the emulated one, which may write to the real one or close it
     * @param handshake is told how the emulated connect ended
     */
    record Gate(Executor realEvents, Executor emulatedEvents, ChannelFutureListener handshake) {}

    Shore(Network network) {
        this.network = network;
    }

    /** Closes every real socket. */
    @Override
    public final void close() {
        sockets.shutdownGracefully(0, 0, TimeUnit.SECONDS);
        while (!sockets.isTerminated()) {
            sockets.runNow();
        }
    }

    /** The loop of the real sockets. Their handlers must reach the network through a {@link Gate}. */
    final ManualIoEventLoop sockets() {
        return sockets;
    }

    /** The gate for a bound socket. Its rank is that of its address, among those that were exposed. */
    abstract Gate gateOf(Channel real, int rank);
}
