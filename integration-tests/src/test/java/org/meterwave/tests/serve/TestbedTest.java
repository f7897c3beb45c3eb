package org.meterwave.tests.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.socket.SocketChannel;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.meterwave.iec61850.client.IedClient;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.testbed.Testbed;
import org.meterwave.testbed.check.TransferClass;
import org.meterwave.testbed.junit.TestbedExtension;

class TestbedTest {
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Testbed.Builder FLEET =
            Testbed.builder().meters(2).seed(42).set("radio.cell_radius", "200m");
    private static final Reference VOLTS = Reference.parse("SM000001MET/MMXN1.Vol[MX]");

    @ParameterizedTest
    @ValueSource(strings = {"lte", "nb-iot", "wimax"})
    void nettyCodePollsForAnHourOnTheVirtualClockTheSameEachTime(String radio) {
        Testbed.Builder builder = Testbed.builder().meters(1).radio(radio).virtualTime();
        assertThat(pollForAnHour(builder)).isEqualTo(pollForAnHour(builder));
    }

    @Test
    void aFailedAssertionOrWaitGivesTheFiguresAndTheSeed() {
        try (Testbed testbed = FLEET.virtualTime().start()) {
            IedConnection meter = connect(testbed, ClientOptions.DEFAULT);
            meter.read(VOLTS);
            testbed.awaitDelivered("poll", 1, MINUTE);
            testbed.assertClass("poll", TransferClass.TT1, 1);
            assertThatThrownBy(() -> testbed.assertClass("poll", TransferClass.TT6, 1))
                    .isInstanceOf(AssertionError.class)
                    .hasMessageContainingAll("of 1 within TT6", "seed 42");
            testbed.setCellsOnAir(false);
            meter.read(VOLTS);
            assertThatThrownBy(() -> testbed.awaitDelivered("poll", 2, Duration.ofSeconds(5)))
                    .hasMessageContainingAll("1 of 2 delivered within 5s", "seed 42");
            assertThatThrownBy(() -> testbed.assertWithin("poll", Duration.ofSeconds(2), 1))
                    .as("an overdue message counts")
                    .hasMessageContaining("of 2 within");
            assertThatThrownBy(() -> testbed.delivered("pol")).hasMessageContaining("the nearest is poll");
        }
    }

    @Test
    void aScenarioFileBringsItsFleetAndItsChecks(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("town.yaml"), """
            radio: {cell_radius: 200m}
            meters: {count: 2}
            mdms: {poll_interval: 10s}
            checks: [{of: poll, within: 5s}]
            """);
        try (Testbed testbed = Testbed.fromScenario(file).virtualTime().start()) {
            assertThat(testbed.meterIds()).containsExactly("SM000001", "SM000002");
            testbed.runFor(MINUTE);
            assertThat(testbed.elapsed()).isEqualTo(MINUTE);
            testbed.assertChecks();

            testbed.degradeLink("SM000002", 100);
            testbed.runFor(MINUTE);
            assertThatThrownBy(testbed::assertChecks).hasMessageContainingAll("poll", "within 5s");
        }
    }

    @Test
    void aConditionThatCameTrueInTimeIsNotMissedBecauseTheTestsThreadWasSlow() {
        try (Testbed testbed = FLEET.virtualTime().start()) {
            AtomicInteger asked = new AtomicInteger();
            testbed.await(MINUTE, () -> {
                if (asked.incrementAndGet() == 1) {
                    testbed.runFor(MINUTE); // It has looked, and then loses its core until after the deadline.
                    return false;
                }
                return true;
            });
            assertThat(asked).hasValue(2);
        }
    }

    @Test
    void aListOfMetersThatCameOutEmptyDoesNotBlackOutTheFleet() {
        try (Testbed testbed = FLEET.virtualTime().start()) {
            assertThatThrownBy(() -> testbed.cutPower(new String[0])).hasMessageContaining("no meter is named");
            testbed.runFor(Duration.ofMinutes(10));
            assertThat(testbed.failed("last-gasp")).isZero();

            testbed.cutPower();
            testbed.await(ChronoUnit.FOREVER.getDuration(), () -> testbed.failed("last-gasp") == 2);
        }
    }

    @Test
    void inRealTimeItFreesItsPortsAndStillAnswersOnceClosed(@TempDir Path folder) throws Exception {
        Testbed testbed = FLEET.speed(100).resultsIn(folder).start();
        testbed.cutPower("SM000002");
        testbed.await(Duration.ofMinutes(10), () -> testbed.failed("last-gasp") == 1);
        assertThat(testbed.finish().figure("flows.last-gasp.causes.no-association"))
                .isEqualTo(1);
        assertThat(folder.resolve("summary.json")).exists();
        assertThat(testbed.failed("last-gasp")).isEqualTo(1);
        assertThatThrownBy(testbed::restorePower).hasMessage("the run has ended");
        assertThatThrownBy(() -> testbed.runFor(MINUTE)).hasMessageContaining("the run has ended");
        for (InetSocketAddress address : testbed.addresses()) {
            new ServerSocket(address.getPort(), 1, address.getAddress()).close();
        }
    }

    @Test
    void aMistakeInTheScenarioIsThrownByStart() {
        assertThatThrownBy(() -> FLEET.set("events.0", "{at: 1s, outage: {meters: [SM9]}}")
                        .start())
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("no meter 'SM9'");
    }

    @Test
    void theExtensionClosesTheTestbedOfAFailedTestAndPrintsItsSeed() {
        PrintStream original = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setErr(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            EngineTestKit.engine("junit-jupiter")
                    .selectors(DiscoverySelectors.selectClass(Failing.class))
                    .execute()
                    .testEvents()
                    .assertStatistics(tests -> tests.failed(1));
        } finally {
            System.setErr(original);
        }
        assertThat(printed.toString(StandardCharsets.UTF_8)).contains("-Dmeterwave.seed=42");
        assertThatThrownBy(Failing.given::restorePower).hasMessage("the run has ended");
    }

    @Test
    void aNettyProgramCanBlockShutDownAndStartAgain() throws InterruptedException {
        try (Testbed testbed = FLEET.virtualTime().start()) {
            for (int life = 0; life < 2; life++) {
                Channel channel = new Bootstrap()
                        .group(testbed.platform().group())
                        .channelFactory(testbed.platform().clientChannels())
                        .handler(new ChannelInitializer<SocketChannel>() {
                            @Override
                            protected void initChannel(SocketChannel socket) {
                                socket.config().setKeepAlive(true);
                            }
                        })
                        .connect(testbed.address("SM000001"))
                        .sync()
                        .channel();
                assertThat(channel.isActive()).isTrue();
                testbed.platform().group().shutdownGracefully().sync();
                assertThat(channel.isOpen()).isFalse();
            }
            connect(testbed, ClientOptions.DEFAULT).read(VOLTS);
            testbed.awaitDelivered("poll", 1, MINUTE);
        }
    }

    private static String pollForAnHour(Testbed.Builder builder) {
        try (Testbed testbed = builder.start()) {
            IedConnection meter = connect(testbed, ClientOptions.DEFAULT.withTimeouts(MINUTE, MINUTE));
            testbed.platform().group().scheduleAtFixedRate(() -> meter.read(VOLTS), 30, 60, TimeUnit.SECONDS);
            testbed.runFor(Duration.ofHours(1));
            assertThat(testbed.delivered("poll")).isEqualTo(60);
            return testbed.finish().toJson();
        }
    }

    static IedConnection connect(Testbed testbed, ClientOptions options) {
        CompletableFuture<IedConnection> connecting =
                new IedClient(options).connect(testbed.platform(), testbed.address("SM000001"));
        testbed.await(MINUTE, connecting::isDone);
        return connecting.join();
    }

    /** Run only by the test above: the build leaves nested classes out. */
    static class Failing {
        @RegisterExtension
        static final TestbedExtension EXTENSION = new TestbedExtension(FLEET.virtualTime());

        static Testbed given;

        @Test
        void expectsAPollThatNobodyMade(Testbed testbed) {
            given = testbed;
            assertThat(testbed.delivered("poll")).isOne();
        }
    }
}
