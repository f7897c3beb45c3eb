package org.meterwave.tests.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.meterwave.tests.serve.TestbedTest.connect;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.mms.tls.Pem;
import org.meterwave.mms.tls.Tls;
import org.meterwave.testbed.Testbed;
import org.meterwave.testbed.check.TransferClass;
import org.meterwave.testbed.result.Summary;

/** What is booked for a client that the emulator only watches. */
class OutsideBooksTest {
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Testbed.Builder ONE_METER =
            Testbed.builder().meters(1).set("radio.cell_radius", "200m").virtualTime();
    private static final Reference VOLTS = Reference.parse("SM000001MET/MMXN1.Vol[MX]");
    private static final Reference EVENTS = Reference.parse("SM000001MET/LLN0.brcbEvents[BR]");

    @Test
    void aRestorationThatWaitsInTheBufferOwesNothingToThePollsMeanwhile() {
        try (Testbed testbed = ONE_METER.start()) {
            testbed.cutPower();
            testbed.runFor(Duration.ofMinutes(10));
            testbed.restorePower();
            testbed.runFor(Duration.ofMinutes(10));
            IedConnection meter = connect(testbed, ClientOptions.DEFAULT);
            for (int polls = 1; polls <= 500; polls++) {
                meter.read(VOLTS);
                testbed.awaitDelivered("poll", polls, MINUTE);
            }
            meter.subscribe(EVENTS, ReportSettings.unchanged(), report -> {});
            testbed.awaitDelivered("restoration", 1, MINUTE);

            Summary summary = testbed.finish();
            assertThat(summary.figure("flows.restoration.mean_delay_ms.core"))
                    .isEqualTo(summary.figure("flows.poll.mean_delay_ms.core") / 2);
            assertThat(summary.figure("flows.restoration.latency_ms.max"))
                    .isGreaterThan(500 * summary.figure("flows.poll.latency_ms.mean"));
        }
    }

    @Test
    void underTlsAWriteThatNeverArrivesCountsAgainstAChecksShare(@TempDir Path folder) throws Exception {
        try (Testbed testbed =
                ONE_METER.set("meters.security.tls", "true").resultsIn(folder).start()) {
            IedConnection meter = connect(testbed, withPublishedCertificates(testbed, folder));
            testbed.runFor(MINUTE);
            testbed.assertWithin("bytes", Duration.ofSeconds(2), 1);

            testbed.setCellsOnAir(false);
            meter.read(VOLTS);
            testbed.runFor(Duration.ofSeconds(3));
            assertThatThrownBy(() -> testbed.assertWithin("bytes", Duration.ofSeconds(2), 1))
                    .isInstanceOf(AssertionError.class);
        }
    }

    @Test
    void anUnreadableWriteFailsWithTheRadiosCauseWhenTcpGivesUp() {
        try (Testbed testbed = ONE_METER.start()) {
            Channel client = connectBare(testbed);
            testbed.setCellsOnAir(false);
            client.writeAndFlush(Unpooled.wrappedBuffer(new byte[] {'/', '?', '!', '\r', '\n'}));
            testbed.await(Duration.ofHours(2), () -> !client.isActive());
            assertThat(testbed.finish().figure("flows.bytes.causes.cell-down")).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @CsvSource({"-1, 1, 0", "0, 0, 1"})
    void anUnreadableWriteSurvivesAnOrderlyCloseButNotAReset(int linger, long delivered, long failed) {
        try (Testbed testbed = ONE_METER.start()) {
            Channel client = connectBare(testbed);
            client.writeAndFlush(Unpooled.wrappedBuffer(new byte[] {'/', '?', '!', '\r', '\n'}));
            client.config().setOption(ChannelOption.SO_LINGER, linger);
            client.close();
            testbed.runFor(MINUTE);
            assertThat(testbed.delivered("bytes")).isEqualTo(delivered);
            assertThat(testbed.failed("bytes")).isEqualTo(failed);
        }
    }

    @Test
    void anAnswerThatIsStuckFailsItsClassAlsoAfterTheRunHasEnded() {
        try (Testbed testbed = ONE_METER.set("radio.core_delay", "100ms").start()) {
            IedConnection meter = connect(testbed, ClientOptions.DEFAULT.withTimeouts(MINUTE, MINUTE));
            meter.read(VOLTS);
            testbed.awaitDelivered("poll", 1, MINUTE);
            meter.read(VOLTS);
            testbed.runFor(Duration.ofMillis(106)); // The request has arrived, and the answer waits for its grant.
            testbed.setCellsOnAir(false);
            testbed.runFor(Duration.ofSeconds(5));

            assertThatThrownBy(() -> testbed.assertClass("poll", TransferClass.TT1, 1))
                    .hasMessageContaining("of 2 within");
            testbed.finish();
            assertThatThrownBy(() -> testbed.assertClass("poll", TransferClass.TT1, 1))
                    .hasMessageContaining("of 2 within");
        }
    }

    @Test
    void underTlsAClientWithThePublishedCertificatesStillHasItsReportsTimed(@TempDir Path folder) throws Exception {
        try (Testbed testbed =
                ONE_METER.set("meters.security.tls", "true").resultsIn(folder).start()) {
            CompletableFuture<?> subscribed = connect(testbed, withPublishedCertificates(testbed, folder))
                    .subscribe(EVENTS, ReportSettings.unchanged(), report -> {});
            testbed.await(MINUTE, subscribed::isDone);
            testbed.tripFeeder(testbed.feederOf("SM000001"));

            testbed.awaitDelivered("last-gasp", 1, MINUTE);
            assertThat(testbed.delivered("bytes")).isGreaterThan(6);

            testbed.runFor(Duration.ofMinutes(10));
            testbed.restorePower();
            testbed.runFor(Duration.ofMinutes(10));
            connect(testbed, withPublishedCertificates(testbed, folder))
                    .subscribe(EVENTS, ReportSettings.unchanged(), report -> {});
            testbed.awaitDelivered("restoration", 1, MINUTE);
        }
    }

    private static ClientOptions withPublishedCertificates(Testbed testbed, Path folder) throws Exception {
        return ClientOptions.DEFAULT.withTls(Tls.of(
                Pem.readCredentials(folder.resolve("client.pem"), folder.resolve("client-key.pem")),
                Pem.readCertificates(folder.resolve("trust.pem")),
                testbed.platform().clock()));
    }

    private static Channel connectBare(Testbed testbed) {
        ChannelFuture connecting = new Bootstrap()
                .group(testbed.platform().group())
                .channelFactory(testbed.platform().clientChannels())
                .handler(new ChannelInboundHandlerAdapter() {
                    @Override
                    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                        context.close();
                    }
                })
                .connect(testbed.address("SM000001"));
        testbed.await(MINUTE, connecting::isDone);
        return connecting.channel();
    }
}
