package org.meterwave.radio.relay;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.nio.NioChannelOption;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jdk.net.ExtendedSocketOptions;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.network.Network;

/**
 * Runs a network in turns with a program that shares its clock. Time stands still while the program works. When it is
 * idle, what it wrote enters the network, in the order of the addresses, so that races between its threads change
 * nothing. Then the clock jumps to the network's next event or the program's next deadline.
 */
public final class Lockstep extends Shore {
    private static final ChannelOption<Boolean> QUICK_ACK = NioChannelOption.of(ExtendedSocketOptions.TCP_QUICKACK);

    private final VirtualClock clock;
    private final Partner program;
    private final List<Arrival> arrivals = new ArrayList<>();

    /** The ports on which something was done that may wake the program. */
    private final BitSet touched = new BitSet();

    /** The sockets with writes that the kernel takes only as the program reads. */
    private final Set<Door> congested = new HashSet<>();

    private long opened;

    /** A program whose clock can be set, and whose waits can be seen. */
    public interface Partner {
        /** Sets its clock, without waking it. */
        void setTime(long now);

        /**
         * Returns true when it has done all that it can at this instant, or false if the run should stop.
         *
         * @param ports the real ports from which it may have heard since the last call
         */
        boolean catchUp(BitSet ports);

        /** When it next wants to run, as of the last {@link #catchUp}. */
        long deadline();
    }

    /** The first byte on each connection, which the program's library takes for the outcome of its connect. */
    private enum Handshake {
        DONE,
        REFUSED,
        TIMED_OUT,
        UNREACHABLE;

        static Handshake of(ChannelFuture connect) {
            if (connect.isSuccess()) {
                return DONE;
            } else if (connect.cause() instanceof ConnectException failure) {
                return String.valueOf(failure.getMessage()).contains("timed out") ? TIMED_OUT : REFUSED;
            }
            return UNREACHABLE;
        }
    }

    private record Arrival(Door door, Runnable task) {}

    /** For a network that this thread owns. */
    public Lockstep(Network network, Partner program) {
        super(network);
        this.clock = network.clock();
        this.program = program;
    }

    /** Runs until a virtual time. Returns false if the program or {@link Network#stop} cut it short. */
    public boolean runUntil(long end) {
        boolean going = exchange();
        while (going && clock.now() < end) {
            long next = Math.min(end, Math.min(clock.nextEventAt(), program.deadline()));
            program.setTime(next);
            going = network.runUntil(next);
            if (going && (next >= program.deadline() || !touched.isEmpty())) {
                going = exchange();
            }
        }
        return going;
    }

    @Override
    Gate gateOf(Channel real, int rank) {
        Door door = new Door(real, rank, opened++);
        real.pipeline().addFirst(door);
        return new Gate(task -> arrivals.add(new Arrival(door, task)), door::touchWith, door::announce);
    }

    /** Lets the program and the network answer each other, until neither has more to say at this instant. */
    private boolean exchange() {
        do {
            if (!program.catchUp(touched)) {
                return false;
            }
            touched.clear();
            if (!admitArrivals()) {
                return false;
            }
        } while (!touched.isEmpty());
        return true;
    }

    private boolean admitArrivals() {
        List<Door> waiting = List.copyOf(congested);
        while (sockets().runNow() > 0) {
            waiting.forEach(Door::touch);
        }
        List<Arrival> batch = new ArrayList<>(arrivals);
        arrivals.clear();
        batch.sort(Comparator.comparing(Arrival::door, Door.ORDER));
        for (Arrival arrival : batch) {
            arrival.door.acknowledge();
            arrival.door.touchWith(arrival.task);
            if (!network.runUntil(clock.now())) {
                return false;
            }
        }
        return network.runUntil(clock.now());
    }

    /** Watches one real socket for all that the program could notice. */
    private final class Door extends ChannelOutboundHandlerAdapter {
        static final Comparator<Door> ORDER =
                Comparator.<Door>comparingInt(door -> door.rank).thenComparingLong(door -> door.serial);

        private final Channel real;
        private final int port;
        private final int rank;
        private final long serial;
        private int unsent;

        Door(Channel real, int rank, long serial) {
            this.real = real;
            this.port = ((InetSocketAddress) real.localAddress()).getPort();
            this.rank = rank;
            this.serial = serial;
        }

        @Override
        public void read(ChannelHandlerContext context) {
            touch();
            context.read();
        }

        @Override
        public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
            touch();
            unsent++;
            congested.add(this);
            context.write(message, promise).addListener(done -> {
                if (--unsent == 0) {
                    congested.remove(this);
                }
            });
        }

        void touch() {
            touched.set(port);
        }

        void touchWith(Runnable task) {
            touch();
            task.run();
        }

        void announce(ChannelFuture connect) {
            real.writeAndFlush(
                    real.alloc().buffer(1).writeByte(Handshake.of(connect).ordinal()));
        }

        /** The kernel would delay its ACK on the real clock, and with it whatever the program's window holds back. */
        void acknowledge() {
            if (real.isActive()) {
                real.config().setOption(QUICK_ACK, true);
            }
        }
    }
}
