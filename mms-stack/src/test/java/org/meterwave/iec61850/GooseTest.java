package org.meterwave.iec61850;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.local.LocalChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.util.ReferenceCountUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.goose.GooseKey;
import org.meterwave.iec61850.goose.GooseKeys;
import org.meterwave.iec61850.goose.GooseListener;
import org.meterwave.iec61850.goose.GooseMessage;
import org.meterwave.iec61850.goose.GooseRoute;
import org.meterwave.iec61850.goose.GooseSource;
import org.meterwave.iec61850.goose.GooseSubscriber;
import org.meterwave.iec61850.goose.Repetition;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.iec61850.server.Ied;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;

/** A device that publishes to a subscriber. The test carries the datagrams, so it can lose and replay them. */
class GooseTest {
    private static final String BLOCKS = """
            <GSEControl name="Alarms" appID="alarms" datSet="Status" confRev="2"/><GSEControl name="Spare"/>
            <SampledValueControl name="Samples" smvID="mu" datSet="Status" smpRate="80" nofASDU="2">
            <SmvOpts sampleRate="true"/></SampledValueControl></LN0>""";
    private static final String ADDRESSES = """
            <Communication><SubNetwork><ConnectedAP iedName="LAB"><GSE ldInst="BAY" cbName="Alarms"><Address>
            <P type="MAC-Address">01-0C-CD-01-00-10</P><P type="VLAN-ID">00A</P><P type="APPID">0010</P></Address>
            <MinTime unit="s" multiplier="m">100</MinTime><MaxTime unit="s" multiplier="m">500</MaxTime>
            </GSE></ConnectedAP></SubNetwork></Communication><IED\s""";
    private static final IedModel MODEL = Lab.edited("</LN0>", BLOCKS, "<IED ", ADDRESSES);
    private static final Node FLAG = MODEL.node("BAY/GGIO1.Ind2.stVal[ST]");
    private static final Node TIME = MODEL.node("BAY/GGIO1.Ind1.t[ST]");
    private static final GooseKey KEY = GooseKey.of(1, new byte[16]);
    private static final InetSocketAddress LOOPBACK = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    @AutoClose
    private final Rig rig = new Rig();

    private Duration clockError = Duration.ZERO;
    private final Ied ied = new Ied(
            MODEL,
            new Platform(
                    rig.platform.group(),
                    () -> rig.now().plus(clockError),
                    rig.platform.clientChannels(),
                    rig.platform.serverChannels()));
    private final List<byte[]> sent = new ArrayList<>();
    private final List<GooseMessage> states = new ArrayList<>();
    private final List<String> heard = new ArrayList<>();
    private Instant stored;
    private boolean lossy;
    private Channel subscriber = subscriber(GooseKeys.of(KEY));

    private Channel channel(ChannelHandler handler) {
        Channel channel = new LocalChannel();
        channel.pipeline().addLast(handler);
        rig.platform.group().register(channel);
        rig.settle();
        return channel;
    }

    private Channel subscriber(GooseKeys keys) {
        return channel(new GooseSubscriber(keys, new GooseListener() {
            @Override
            public void onState(GooseMessage message, InetSocketAddress sender) {
                states.add(message);
                onRepetition(message, sender);
            }

            @Override
            public void onRepetition(GooseMessage message, InetSocketAddress sender) {
                note(message.stateNumber() + "." + message.sequenceNumber() + " for "
                        + message.timeAllowedToLive().toMillis());
            }

            @Override
            public void onExpired(String controlBlock) {
                note("expired");
            }

            @Override
            public void onRejected(Rejection why, String detail, InetSocketAddress sender) {
                heard.add(why.name());
            }

            @Override
            public Instant lastChange(String controlBlock) {
                return stored;
            }
        }));
    }

    private void note(String what) {
        heard.add(Duration.between(Rig.START, rig.now()).toMillis() + ": " + what);
    }

    private GooseRoute route() {
        Channel wire = channel(new ChannelOutboundHandlerAdapter() {
            @Override
            public void write(ChannelHandlerContext ctx, Object message, ChannelPromise promise) {
                sent.add(ByteBufUtil.getBytes(((DatagramPacket) message).content()));
                ReferenceCountUtil.release(message);
                promise.setSuccess();
                if (!lossy) {
                    deliver(sent.get(sent.size() - 1));
                }
            }
        });
        return GooseRoute.to(wire, LOOPBACK).withKey(KEY);
    }

    private void deliver(byte[] datagram) {
        subscriber.pipeline().fireChannelRead(new DatagramPacket(Unpooled.wrappedBuffer(datagram), LOOPBACK, LOOPBACK));
    }

    private void set(boolean flag) {
        ied.update(update -> update.set(FLAG, Data.Bool.of(flag)));
    }

    private void cutPower(GooseRoute route) {
        route.channel().close();
        rig.settle();
    }

    @Test
    void aStateIsRepeatedAtDoublingIntervalsUntilTheNextAndExpiresInSilence() {
        GooseRoute route = route();
        ied.publish(route);
        rig.advance(1750);
        set(true);
        set(true);
        rig.advance(100);
        cutPower(route);
        rig.advance(5000);

        assertThat(heard)
                .containsExactly(
                        "0: 1.0 for 200",
                        "100: 1.1 for 400",
                        "300: 1.2 for 800",
                        "700: 1.3 for 1000",
                        "1200: 1.4 for 1000",
                        "1700: 1.5 for 1000",
                        "1750: 2.0 for 200",
                        "1850: 2.1 for 400",
                        "2250: expired");
        assertThat(states).extracting(state -> state.values().get(1)).containsExactly(Data.Bool.FALSE, Data.Bool.TRUE);
        assertThat(states.get(1).changed().toInstant()).isEqualTo(Rig.START.plusMillis(1750));
        assertThat(states.get(1).source())
                .isEqualTo(new GooseSource("LABBAY/LLN0$GO$Alarms", "alarms", "LABBAY/LLN0$Status", 2, 0x10));
    }

    @Test
    void aFewCopiesOfEachChangeAreAllThatAQuietRouteSendsAndAnyOneWillDo() {
        ied.publishChanges(route().withRepetition(new Repetition(Duration.ofSeconds(1), Duration.ofSeconds(9), 3)));
        rig.advance(1000);
        lossy = true;
        set(true);
        rig.advance(60_000);

        assertThat(sent).hasSize(3);
        deliver(sent.get(2));
        assertThat(states)
                .extracting(GooseMessage::stateNumber, GooseMessage::sequenceNumber)
                .containsExactly(tuple(1L, 2L));
    }

    @Test
    void aTraceRunsAfterEachDatagramThatCarriesItsChange() {
        List<Integer> traced = new ArrayList<>();
        ied.publish(route());
        ied.update(update -> update.set(FLAG, Data.Bool.TRUE).traced(FLAG, () -> traced.add(sent.size())));
        rig.advance(100);
        ied.update(update -> update.set(TIME, Data.UtcTime.of(rig.now())));
        set(false);
        rig.advance(100);

        assertThat(states)
                .as("a time stamp has no trigger, and is a change all the same")
                .hasSize(4);
        assertThat(traced).containsExactly(2, 3, 4);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -30})
    void aRebootIsBelievedAndNothingFromBeforeItCanBeReplayed(int clockStepDays) {
        GooseRoute first = route();
        ied.publish(first);
        set(true);
        rig.advance(300);
        cutPower(first);
        List<byte[]> old = List.copyOf(sent);
        clockError = Duration.ofDays(clockStepDays);
        set(false);

        GooseRoute second = route();
        ied.publish(second);
        cutPower(second);
        rig.advance(5000);
        heard.clear();
        sent.forEach(this::deliver);

        assertThat(old).hasSize(4);
        assertThat(states).extracting(GooseMessage::stateNumber).containsExactly(1L, 2L, 1L);
        assertThat(heard).hasSize(5).containsOnly("STALE");
    }

    @Test
    void aNewSubscriberRefusesWhatItsPredecessorStored() {
        ied.publish(route());
        set(true);
        stored = states.get(1).changed().toInstant();
        subscriber = subscriber(GooseKeys.of(KEY));
        heard.clear();

        sent.forEach(this::deliver);
        set(false);

        assertThat(heard).containsExactly("STALE", "STALE", "0: 3.0 for 200");
    }

    @Test
    void whatIsNotSignedWithTheBlocksOwnKeyRaisesNothingAndBlocksNothing() {
        GooseKey others = GooseKey.of(2, "another device's key".getBytes(StandardCharsets.US_ASCII));
        subscriber = subscriber((block, id) -> block.startsWith("LABBAY/") ? KEY : others);
        clockError = Duration.ofDays(1);
        byte[] wrong = new byte[16];
        wrong[0] = 1;
        for (GooseKey key : Arrays.asList(null, GooseKey.of(1, wrong), KEY.withCodeBits(80), others)) {
            ied.publish(route().withKey(key));
        }
        deliver(new byte[] {1, 2, 3});
        new Ied(MODEL, rig.platform).publish(route());

        assertThat(heard)
                .containsExactly(
                        "UNAUTHENTICATED",
                        "UNAUTHENTICATED",
                        "UNAUTHENTICATED",
                        "UNAUTHENTICATED",
                        "MALFORMED",
                        "0: 1.0 for 200");
    }

    @Test
    void withoutKeysAPublisherMayComeBackWithItsClockReset() {
        subscriber = subscriber(null);
        clockError = Duration.ofDays(1);
        GooseRoute route = route().withKey(null);
        ied.publish(route);
        deliver(sent.get(0));
        cutPower(route);
        rig.advance(1000);
        new Ied(MODEL, rig.platform).publish(route());

        assertThat(heard).containsExactly("0: 1.0 for 200", "STALE", "200: expired", "1000: 1.0 for 200");
    }

    @Test
    void aClientReadsTheBlockAndSwitchesItOffAndOn() {
        IedConnection client = rig.connectTo(ied);
        Reference block = Lab.ref("LLN0.Alarms[GO]");
        ied.publish(route());
        Data address = Data.Structure.of(
                new Data.OctetString(HexFormat.of().parseHex("010ccd010010")),
                new Data.Unsigned(0),
                new Data.Unsigned(10),
                new Data.Unsigned(16));
        assertThat(rig.get(client.read(block)))
                .isEqualTo(Data.Structure.of(
                        Data.Bool.TRUE,
                        new Data.VisibleString("alarms"),
                        new Data.VisibleString("LABBAY/LLN0$Status"),
                        new Data.Unsigned(2),
                        Data.Bool.FALSE,
                        address,
                        new Data.Unsigned(100),
                        new Data.Unsigned(500),
                        Data.Bool.FALSE));

        rig.get(client.write(block.child("GoEna"), Data.Bool.FALSE));
        set(true);
        rig.advance(1000);
        rig.get(client.write(block.child("GoEna"), Data.Bool.TRUE));

        assertThat(heard).containsExactly("0: 1.0 for 200", "200: expired", "1000: 1.0 for 200");
        assertThat(states.get(1).values().get(1)).isEqualTo(Data.Bool.TRUE);
        assertThat(rig.refusal(client.write(block.child("DstAddress"), address)))
                .isEqualTo(DataAccessError.OBJECT_ACCESS_DENIED);
        assertThat(rig.get(client.read(Lab.ref("LLN0.Spare.NdsCom[GO]")))).isEqualTo(Data.Bool.TRUE);
        assertThat(rig.refusal(client.write(Lab.ref("LLN0.Spare.GoEna[GO]"), Data.Bool.TRUE)))
                .isEqualTo(DataAccessError.OBJECT_ATTRIBUTE_INCONSISTENT);
    }

    @Test
    void aSampledValueBlockIsReadButCannotBeEnabled() {
        IedConnection client = rig.connectTo(ied);
        Reference block = Lab.ref("LLN0.Samples[MS]");

        assertThat(((Data.Structure) rig.get(client.read(block))).components())
                .startsWith(
                        Data.Bool.FALSE,
                        new Data.VisibleString("mu"),
                        new Data.VisibleString("LABBAY/LLN0$Status"),
                        new Data.Unsigned(0),
                        new Data.Unsigned(80),
                        Data.BitString.of(5, 2))
                .endsWith(new Data.Unsigned(2));
        assertThat(rig.refusal(client.write(block.child("SvEna"), Data.Bool.TRUE)))
                .isEqualTo(DataAccessError.OBJECT_ACCESS_DENIED);
    }

    @Test
    void aChangeCrossesRealSockets() throws Exception {
        EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
        try {
            CompletableFuture<GooseMessage> received = new CompletableFuture<>();
            Bootstrap udp = new Bootstrap().group(group).channel(NioDatagramChannel.class);
            Channel in = udp.clone()
                    .handler(new GooseSubscriber(GooseKeys.of(KEY), (message, sender) -> received.complete(message)))
                    .bind(LOOPBACK)
                    .sync()
                    .channel();
            Channel out = udp.clone()
                    .handler(new ChannelInboundHandlerAdapter())
                    .bind(LOOPBACK)
                    .sync()
                    .channel();
            GooseRoute route =
                    GooseRoute.to(out, (InetSocketAddress) in.localAddress()).withKey(KEY);
            assertThatThrownBy(() -> ied.publish(route)).hasMessageContaining("event loop of LAB");
            Ied device = new Ied(MODEL, Platform.nio(group));

            device.publishChanges(route);
            device.update(update -> update.set(FLAG, Data.Bool.TRUE));

            assertThat(received.get(30, TimeUnit.SECONDS).values().get(1)).isEqualTo(Data.Bool.TRUE);
        } finally {
            group.shutdownGracefully(0, 1, TimeUnit.SECONDS).sync();
        }
    }
}
