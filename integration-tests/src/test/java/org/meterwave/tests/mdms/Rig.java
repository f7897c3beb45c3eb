package org.meterwave.tests.mdms;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meterwave.iec61850.client.IedClient;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.scl.SclException;
import org.meterwave.iec61850.server.Ied;
import org.meterwave.iec61850.server.IedApplication;
import org.meterwave.iec61850.server.IedServer;
import org.meterwave.mdms.Cause;
import org.meterwave.mdms.Database;
import org.meterwave.mdms.Exchange;
import org.meterwave.mdms.Flow;
import org.meterwave.mdms.Mdms;
import org.meterwave.mdms.MdmsListener;
import org.meterwave.mdms.MdmsSettings;
import org.meterwave.mdms.MeterEntry;
import org.meterwave.mdms.MeterEvent;
import org.meterwave.mdms.OutageConclusion;
import org.meterwave.meters.Meter;
import org.meterwave.meters.MeterSettings;
import org.meterwave.meters.MeterType;
import org.meterwave.meters.supply.PowerSupply;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.data.Data;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.cell.PacketPath;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.network.Device;
import org.meterwave.radio.network.Host;
import org.meterwave.radio.network.Network;
import org.meterwave.radio.network.Transport;
import org.meterwave.radio.tcp.TcpSettings;
import org.meterwave.settings.Binder;

/** Real meters and an MDMS in virtual time, over links of a fixed delay that a test can cut in either direction. */
final class Rig implements MdmsListener, AutoCloseable {
    static final Instant START = Instant.parse("2026-03-02T12:00:00Z");
    static final Duration ONE_WAY = Duration.ofMillis(50);
    static final int METERS_ON_A_FEEDER = 10;

    final List<Line> lines = new ArrayList<>();
    final List<Exchange> exchanges = new ArrayList<>();
    final List<MeterEvent> events = new ArrayList<>();
    final List<OutageConclusion> conclusions = new ArrayList<>();
    Mdms mdms;

    private final VirtualClock clock = new VirtualClock();
    private final Network network = new Network(clock, Transport.MEMORY, Binder.of(TcpSettings.class));

    /** A meter and its link. */
    final class Line implements PacketPath, PowerSupply.Listener {
        final Device host;
        final Meter meter;
        boolean uplinkCut;
        boolean downlinkCut;
        long downlinkBytes;

        private Line(MeterType type, int index) {
            host = network.addDevice(Network.deviceAddress(index), this);
            meter = new Meter(type, "M" + index, "M" + index, platformOf(host), 1, this);
        }

        void cut(boolean both) {
            uplinkCut = both;
            downlinkCut = both;
        }

        @Override
        public void send(Packet packet) {
            boolean lost = packet.direction() == Direction.UPLINK ? uplinkCut : downlinkCut;
            downlinkBytes += packet.direction() == Direction.DOWNLINK && !lost ? packet.sizeBytes() : 0;
            packet.charge(DelayPart.CORE, clock.now() + ONE_WAY.toNanos());
            clock.after(ONE_WAY.toNanos(), lost ? () -> packet.dropped(DropCause.values()[0]) : packet::delivered);
        }

        @Override
        public void wentDark() {
            host.powerOff();
        }

        @Override
        public void booted() {
            host.powerOn();
        }
    }

    Rig(int meters, String... settings) {
        try {
            MeterType type = MeterType.of(Binder.of(
                    MeterSettings.class,
                    Stream.concat(Stream.of("hold_up=5s"), Stream.of(settings)).toArray(String[]::new)));
            IedServer server = new IedServer();
            for (int i = 0; i < meters; i++) {
                lines.add(new Line(type, i));
                meter(i).listen(server, address(i));
            }
        } catch (SclException e) {
            throw new AssertionError(e);
        }
    }

    /** Starts an MDMS that knows the meters' model, and gives it a second to associate. */
    void start(Database database, String... settings) {
        start(database, entry -> entry.withIedName(entry.id()).withBuiltInModel(), settings);
    }

    void start(Database database, UnaryOperator<MeterEntry> known, String... settings) {
        List<MeterEntry> list = IntStream.range(0, lines.size())
                .mapToObj(
                        i -> MeterEntry.of(meter(i).id(), address(i)).withGridPlace("S", "F" + i / METERS_ON_A_FEEDER))
                .map(known)
                .toList();
        mdms = Mdms.start(
                platformOf(network.utility()), Binder.of(MdmsSettings.class, settings), list, database, 1, this);
        pass(Duration.ofSeconds(1));
    }

    /** Another client of a meter, on the MDMS's host. */
    IedConnection connect(int index) {
        CompletableFuture<IedConnection> opening =
                new IedClient().connect(platformOf(network.utility()), address(index));
        pass(Duration.ofSeconds(1));
        return opening.join();
    }

    /** Puts a device of the same model and name, but of another behaviour, in a meter's place. */
    void replace(int index, IedApplication application) {
        Meter meter = meter(index);
        Ied ied = new Ied(meter.ied().model(), meter.id(), platformOf(lines.get(index).host), application);
        CompletableFuture<?> listening =
                meter.close().thenCompose(closed -> new IedServer().listen(ied, address(index)));
        pass(Duration.ofSeconds(1));
        assertThat(listening).isCompleted();
    }

    void pass(Duration time) {
        network.runUntil(clock.now() + time.toNanos());
    }

    void passMinutes(int minutes) {
        pass(Duration.ofMinutes(minutes));
    }

    Instant now() {
        return START.plusNanos(clock.now());
    }

    Meter meter(int index) {
        return lines.get(index).meter;
    }

    /** What a meter itself holds for an MMS item. */
    Data read(int index, String item) {
        Ied ied = meter(index).ied();
        return ied.get(ied.model().devices().get(0).variable(item));
    }

    long registerWh(int index) {
        return (long) meter(index).energy().activeWh();
    }

    /** Cuts or restores the mains of the meters from one index up to another. They notice at once. */
    void setMains(boolean on, int from, int to) {
        IntStream.range(from, to).forEach(i -> meter(i).setMains(on, Duration.ZERO));
    }

    List<Exchange> exchanges(Flow flow) {
        return exchanges.stream().filter(exchange -> exchange.flow() == flow).toList();
    }

    List<String> outcomes(Flow flow) {
        return exchanges(flow).stream().map(Rig::outcome).toList();
    }

    static String outcome(Exchange exchange) {
        return exchange.cause().map(Cause::label).orElse(exchange.delivered() ? "delivered" : "pending");
    }

    @Override
    public void due(Exchange exchange) {
        exchanges.add(exchange);
    }

    @Override
    public void reported(MeterEvent event) {
        events.add(event);
    }

    @Override
    public void concluded(OutageConclusion conclusion) {
        conclusions.add(conclusion);
    }

    @Override
    public void close() {
        try (network) {
            mdms.close();
        }
    }

    private InetSocketAddress address(int index) {
        return new InetSocketAddress(Network.deviceAddress(index), 102);
    }

    private Platform platformOf(Host host) {
        return new Platform(network.eventLoop(), this::now, host.clientChannels(), host.serverChannels());
    }
}
