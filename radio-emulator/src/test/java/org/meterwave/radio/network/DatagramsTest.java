package org.meterwave.radio.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.radio.clock.VirtualClock.MILLISECOND;
import static org.meterwave.radio.clock.VirtualClock.SECOND;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.DatagramPacket;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.BindException;
import java.net.NoRouteToHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.firewall.CarrierSettings;
import org.meterwave.radio.tcp.FixedPath;
import org.meterwave.radio.tcp.TcpSettings;
import org.meterwave.settings.Binder;

/** Each way takes 10 ms, and the carrier forgets a flow after 30 s. */
class DatagramsTest implements DatagramTap.Follower {
    private final Network network = new Network(
            new VirtualClock(),
            Transport.MEMORY,
            Binder.of(TcpSettings.class),
            Binder.of(CarrierSettings.class, "udp_idle_timeout=30s"));
    private final Device meter = network.addDevice(Network.deviceAddress(0), new FixedPath(network.clock()));
    private final List<String> heard = new ArrayList<>();
    private final List<String> fates = new ArrayList<>();
    private final Channel headEnd = bind(network.utility(), 4059).channel();
    private final Channel modem = bind(meter, 0).channel();

    @BeforeEach
    void tap() {
        network.tapDatagrams((device, way, datagram) -> this);
    }

    @AfterEach
    void close() {
        network.close();
    }

    @Test
    void eitherEndSendsAndTheTapGetsEachAccount() {
        exchange();
        assertThat(heard).containsExactly("gasp from /10.0.0.1:49152", "noted from /172.16.0.1:4059");
        assertThat(fates).containsExactly("{air=10.0ms}", "{air=10.0ms}");
    }

    @Test
    void onAPrivateNetworkTheUtilityMaySpeakFirst() {
        try (Network open = Programs.network(Transport.MEMORY)) {
            Device device = open.addDevice(Network.deviceAddress(0), new FixedPath(open.clock()));
            send(bind(open.utility(), 7).channel(), bind(device, 7).channel(), "wake");
            open.runUntil(SECOND);
            assertThat(heard).containsExactly("wake from /172.16.0.1:7");
        }
    }

    @Test
    void theCarrierLetsInOnlyWhatAnswersALiveFlow() {
        send(headEnd, modem, "unasked");
        send(modem, headEnd, "hello");
        network.runUntil(30 * SECOND);
        send(headEnd, modem, "just in time");
        send(bind(network.utility(), 0).channel(), modem, "from another port");
        network.runUntil(60 * SECOND);
        send(headEnd, modem, "too late");
        network.runUntil(61 * SECOND);
        assertThat(fates)
                .containsExactly("idle-timeout", "{air=10.0ms}", "idle-timeout", "{air=10.0ms}", "idle-timeout");
    }

    @Test
    void aSlowReaderKeepsWhatItsBufferHolds() {
        headEnd.config().setAutoRead(false).setOption(ChannelOption.SO_RCVBUF, 60);
        Stream.of("a", "b", "c").forEach(text -> send(modem, headEnd, text));
        network.runUntil(100 * MILLISECOND);
        headEnd.read();
        network.runUntil(SECOND);
        headEnd.close();
        assertThat(fates).containsExactly("queue-full", "{air=10.0ms, application=90.0ms}", "unclaimed");
    }

    @Test
    void aDarkDeviceLosesItsChannelsButNotWhatHasLeft() {
        send(modem, headEnd, "gasp");
        meter.powerOff();
        network.runUntil(SECOND);
        send(headEnd, modem, "noted");
        network.runUntil(2 * SECOND);
        meter.powerOn();
        send(headEnd, modem, "noted");
        network.runUntil(3 * SECOND);
        assertThat(modem.isOpen()).isFalse();
        assertThat(fates).containsExactly("{air=10.0ms}", "no-power", "unclaimed");
    }

    @Test
    void aConnectedChannelNeedsNoAddressAndABadWriteFailsAlone() throws InterruptedException {
        assertThat(modem.writeAndFlush(Unpooled.EMPTY_BUFFER).cause()).hasMessage("Destination address required");
        modem.connect(headEnd.localAddress()).sync();
        assertThat(modem.writeAndFlush(Unpooled.wrappedBuffer(new byte[65_508])).cause())
                .hasMessage("Message too long");
        assertThat(send(modem, modem, "to a device").cause()).isInstanceOf(NoRouteToHostException.class);
        assertThat(bind(network.utility(), 4059).cause()).isInstanceOf(BindException.class);
        modem.writeAndFlush(Unpooled.EMPTY_BUFFER).sync();
        network.runUntil(SECOND);
        assertThat(heard).containsExactly(" from /10.0.0.1:49152");
    }

    @Test
    void tsharkReadsThemWithValidChecksums(@TempDir Path folder) throws IOException {
        ByteArrayOutputStream trace = new ByteArrayOutputStream();
        network.capture(trace, Instant.EPOCH);
        exchange();
        send(headEnd, modem, "~".repeat(65_507));
        assertThat(Tshark.fields(
                        folder,
                        trace.toByteArray(),
                        "frame.time_epoch",
                        "ip.checksum.status",
                        "udp.checksum.status",
                        "ip.src",
                        "udp.srcport",
                        "udp.dstport",
                        "udp.length"))
                .containsExactly(
                        "0.010000000,1,1,10.0.0.1,49152,4059,12",
                        "1.000000000,1,1,172.16.0.1,4059,49152,13",
                        "2.000000000,1,1,172.16.0.1,4059,49152,65515");
    }

    @Override
    public void read(Delays delays) {
        fates.add(delays.toString());
    }

    @Override
    public void dropped(DropCause cause) {
        fates.add(cause.label());
    }

    @Override
    public void unclaimed() {
        fates.add("unclaimed");
    }

    private void exchange() {
        send(modem, headEnd, "gasp");
        network.runUntil(SECOND);
        send(headEnd, modem, "noted");
        network.runUntil(2 * SECOND);
    }

    private static ChannelFuture send(Channel from, Channel to, String text) {
        return from.writeAndFlush(new DatagramPacket(
                Unpooled.copiedBuffer(text, StandardCharsets.UTF_8), ((DatagramChannel) to).localAddress()));
    }

    private ChannelFuture bind(Host host, int port) {
        return new Bootstrap()
                .group(host.network.eventLoop())
                .channelFactory(host.datagramChannels())
                .handler(new SimpleChannelInboundHandler<DatagramPacket>() {
                    @Override
                    protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
                        heard.add(packet.content().toString(StandardCharsets.UTF_8) + " from " + packet.sender());
                    }
                })
                .bind(port)
                .awaitUninterruptibly();
    }
}
