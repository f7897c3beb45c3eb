package org.meterwave.radio.network;

import io.netty.channel.EventLoop;
import io.netty.util.NetUtil;
import io.netty.util.collection.IntObjectHashMap;
import java.io.OutputStream;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.PacketPath;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.firewall.CarrierSettings;
import org.meterwave.radio.tcp.Tcp;
import org.meterwave.radio.tcp.TcpSettings;

/**
 * The utility's host, any number of devices, and TCP and UDP over a {@link PacketPath} to each. Programs use it through
 * an
 * ordinary {@code Bootstrap} or {@code ServerBootstrap}, given {@link #eventLoop} and a {@link Host}'s factories.
 *
 * <p>The thread that makes a network owns and runs it. Other threads may call {@link #stop} and use the event loop.
 * When the owner waits for a future, outside any handler, the network runs until that future is done.
 *
 * <p>Within one instant, the clock's events run in the order in which they were scheduled, and each is followed by all
 * the tasks that it gave rise to, first in, first out.
 */
public final class Network implements AutoCloseable {
    private static final int UTILITY_ADDRESS = 0xAC10_0001; // 172.16.0.1
    private static final int FIRST_DEVICE_ADDRESS = 0x0A00_0001; // 10.0.0.1
    private static final int DEVICE_ADDRESSES = (1 << 24) - 2;

    final VirtualLoop loop;
    final Tcp tcp;
    final CarrierSettings carrier;
    final @Nullable Loopback loopback;
    final List<NetworkObserver> observers = new ArrayList<>();

    @Nullable
    PcapngWriter trace;

    @Nullable
    DatagramTap datagramTap;

    boolean closed;

    private final VirtualClock clock;
    private final Host utility;
    private final IntObjectHashMap<Device> devices = new IntObjectHashMap<>();
    private final List<VirtualLoop> loops = new ArrayList<>();
    private long channelsMade;

    /** A network with no devices yet. From now on, only {@link #runUntil} may drive the clock. */
    public Network(VirtualClock clock, Transport transport, TcpSettings settings) {
        this(clock, transport, settings, CarrierSettings.PRIVATE);
    }

    /** The same behind a carrier's firewall. Internal: not part of the library's API. */
    public Network(VirtualClock clock, Transport transport, TcpSettings settings, CarrierSettings carrier) {
        this.carrier = carrier;
        this.clock = clock;
        loop = new VirtualLoop(new Dispatcher(clock), VirtualClock.NEVER);
        loops.add(loop);
        tcp = new Tcp(clock, settings, carrier);
        loopback = transport == Transport.SOCKETS ? new Loopback() : null;
        utility = new Host(this, address(UTILITY_ADDRESS), Direction.DOWNLINK);
    }

    /** An address for the device with an index: 10.0.0.1 onward. */
    public static Inet4Address deviceAddress(int index) {
        if (index < 0 || index >= DEVICE_ADDRESSES) {
            throw new IllegalArgumentException("10.0.0.0/8 has no room for device " + index);
        }
        return address(FIRST_DEVICE_ADDRESS + index);
    }

    /** The clock that the network runs on. */
    public VirtualClock clock() {
        return clock;
    }

    /** What carries the bytes. */
    public Transport transport() {
        return loopback == null ? Transport.MEMORY : Transport.SOCKETS;
    }

    /**
     * The loop that all programs may share, and so none can shut down. Its timers and its ticker follow the virtual
     * clock.
     */
    public EventLoop eventLoop() {
        return loop;
    }

    /**
     * A loop on the same thread and clock for one program, which may shut it down. A wait for one of its futures fails
     * rather than pass a time. Internal: not part of the library's API.
     */
    public EventLoop newEventLoop(long horizon) {
        VirtualLoop own = new ProgramLoop(loop.dispatcher, horizon);
        loops.removeIf(VirtualLoop::isTerminated);
        loops.add(own);
        if (closed) {
            own.termination.trySuccess(true);
        }
        return own;
    }

    /** The host beyond the core network, at 172.16.0.1. It can reach every device. */
    public Host utility() {
        return utility;
    }

    /** Adds a powered device, which can reach the utility and nothing else. */
    public Device addDevice(Inet4Address address, PacketPath path) {
        int key = NetUtil.ipv4AddressToInt(address);
        if (key == UTILITY_ADDRESS || devices.containsKey(key)) {
            throw new IllegalArgumentException("the address " + address.getHostAddress() + " is taken");
        }
        Device device = new Device(this, address, devices.size(), path);
        devices.put(key, device);
        return device;
    }

    /** Adds an observer. Observers are called in the order in which they were added. */
    public void observe(NetworkObserver observer) {
        observers.add(observer);
    }

    /** Shows every datagram from now on to a tap. Internal: not part of the library's API. */
    public void tapDatagrams(DatagramTap tap) {
        datagramTap = tap;
    }

    /**
     * Writes every segment and datagram at the utility's host to a pcapng stream, which the caller buffers and closes.
     *
     * @param start the time of day at the clock's zero
     */
    public void capture(OutputStream out, Instant start) {
        trace = new PcapngWriter(out, start);
    }

    /** TCP's counts at both ends, by snake-case name and always in the same order. */
    public Map<String, Long> counters() {
        return tcp.counters();
    }

    /**
     * Runs all that is due by a time, and leaves the clock there; at the last event, if the time is {@link
     * VirtualClock#NEVER}. It throws whatever a timer or task throws, and any exception that reaches the end of a
     * pipeline unless it is a failure of I/O.
     *
     * @return false if {@link #stop} cut it short
     */
    public boolean runUntil(long time) {
        if (!loop.inEventLoop() || closed) {
            throw new IllegalStateException("a network runs on the thread that made it, until it is closed");
        }
        return loop.dispatcher.runUntil(time);
    }

    /** Makes the present call of {@link #runUntil}, or else the next, return after its event. Any thread may call. */
    public void stop() {
        loop.dispatcher.stop();
    }

    /** Closes every channel, as if all hosts lost power, and frees the sockets. Programs see their channels close. */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        try {
            utility.closeListeners();
            for (Device device : devices.values()) {
                device.powerOff();
                device.path.forgetAll(Direction.DOWNLINK);
            }
            loop.dispatcher.finish();
        } finally {
            List.copyOf(loops).forEach(each -> each.termination.trySuccess(true));
            if (loopback != null) {
                loopback.close();
            }
        }
    }

    /** The device with an address, if there is one. */
    public @Nullable Device deviceAt(InetAddress address) {
        return address instanceof Inet4Address ipv4 ? devices.get(NetUtil.ipv4AddressToInt(ipv4)) : null;
    }

    synchronized SerialId nextChannelId() {
        return new SerialId(channelsMade++);
    }

    private static Inet4Address address(int bits) {
        try {
            return (Inet4Address)
                    InetAddress.getByAddress(ByteBuffer.allocate(4).putInt(bits).array());
        } catch (UnknownHostException e) {
            throw new AssertionError("four bytes are an address", e);
        }
    }
}
