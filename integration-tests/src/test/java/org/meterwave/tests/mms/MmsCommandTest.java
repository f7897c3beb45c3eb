package org.meterwave.tests.mms;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.iec61850.scl.SclException;
import org.meterwave.iec61850.scl.SclFile;
import org.meterwave.iec61850.server.Ied;
import org.meterwave.iec61850.server.IedServer;
import org.meterwave.mms.association.Password;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.server.Endpoint;
import org.meterwave.mms.server.ServerOptions;
import org.meterwave.mms.tls.CertificateAuthority;
import org.meterwave.mms.tls.Credentials;
import org.meterwave.mms.tls.Pem;
import org.meterwave.tests.Cli;
import org.meterwave.tests.Needs;
import org.meterwave.tests.RunningCli;

class MmsCommandTest {
    private final EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    private Ied ied;
    private Endpoint endpoint;
    private String server;

    @TempDir
    Path folder;

    @BeforeEach
    void serve() throws SclException {
        Path icd = Needs.ROOT.resolve("mms-stack/src/test/resources/org/meterwave/iec61850/lab.icd");
        ied = new Ied(SclFile.read(icd).model(), Platform.nio(group));
        listen(ServerOptions.DEFAULT);
    }

    private void listen(ServerOptions options) {
        endpoint = new IedServer(options)
                .listen(ied, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .join();
        server = "127.0.0.1:" + ((InetSocketAddress) endpoint.address()).getPort();
    }

    @AfterEach
    void stop() {
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS).syncUninterruptibly();
    }

    private void set(String reference, Data value) {
        ied.update(update -> update.set(ied.model().node("BAY/" + reference), value));
    }

    private Data get(String reference) {
        return ied.eventLoop()
                .submit(() -> ied.get(ied.model().node("BAY/" + reference)))
                .syncUninterruptibly()
                .getNow();
    }

    private static List<String> linesOf(Cli result) {
        assertThat(result.status()).as(result.err()).isZero();
        return result.out().lines().toList();
    }

    @Test
    void browseListsAttributesDataSetsAndLogsOrOnlyThoseBelowAReference() {
        assertThat(linesOf(Cli.run("mms", "browse", server)))
                .contains("LABBAY/MMXU1.TotW.mag.f[MX]  float32", "LABBAY/LLN0.History  log")
                .containsSequence("LABBAY/LLN0.Limits  data set", "    LABBAY/GGIO1.High.setVal[SP]");
        assertThat(linesOf(Cli.run("mms", "browse", server, "LABBAY/GGIO1.High")))
                .containsExactly("LABBAY/GGIO1.High.setVal[SP]  int32");
    }

    @ParameterizedTest
    @ValueSource(strings = {"LABBAY/MMXU1.TotW.mag.f", "LABBAY/MMXU1.TotW.mag[mx]", "LABBAY/MMXU1$MX$TotW$mag$f"})
    void readTakesEverySpellingOfAReference(String reference) {
        set("MMXU1.TotW.mag.f[MX]", new Data.Float32(1.5f));

        assertThat(linesOf(Cli.run("mms", "read", server, reference)))
                .containsExactly("LABBAY/MMXU1.TotW.mag.f[MX] = 1.5");
    }

    @Test
    void readReachesIntoArrays() {
        set("MHAI1.HA.phsAHar(7).cVal.mag.f[MX]", new Data.Float32(7));

        assertThat(linesOf(Cli.run("mms", "read", server, "LABBAY/MHAI1.HA.phsAHar(7).cVal.mag")))
                .containsExactly("LABBAY/MHAI1.HA.phsAHar(7).cVal.mag.f[MX] = 7.0");
    }

    @Test
    void readingEverythingSelectsNoControlAndPrintsNoControlCharacter() {
        set("LLN0.NamPlt.dU[DC]", new Data.MmsString("a\u001b[2Jb"));

        assertThat(linesOf(Cli.run("mms", "read", server)))
                .contains("LABBAY/LLN0.NamPlt.dU[DC] = \"a?[2Jb\"", "LABBAY/MMXU1.TotW.q[MX] = 0000000000000 (good)")
                .noneMatch(line -> line.contains("[CO]"));
    }

    @Test
    void writeSetsAnAttributeAndOperatesAControl() {
        assertThat(linesOf(Cli.run("mms", "write", server, "LABBAY/GGIO1.Low.setVal", "-5")))
                .containsExactly("LABBAY/GGIO1.Low.setVal[SP] = -5");
        linesOf(Cli.run("mms", "write", server, "LABBAY/GGIO1.SPCSO4[CO]", "true"));

        assertThat(get("GGIO1.Low.setVal[SP]")).isEqualTo(new Data.Int(-5));
        assertThat(get("GGIO1.SPCSO4.stVal[ST]")).isEqualTo(Data.Bool.TRUE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "read SERVER LABBAY/MMXU1.Nope          | 2 | no data called 'LABBAY/MMXU1.Nope'",
                "read SERVER LABBAY/MHAI1.HA.phsAHar(16)| 2 | object-non-existent",
                "browse SERVER OTHER                    | 2 | its logical devices are [LABBAY]",
                "read SERVER LABBAY/MMXU1..f            | 2 | 'LABBAY/MMXU1..f' is not a reference",
                "write SERVER LABBAY/GGIO1.Low.setVal x | 2 | 'x' is not a whole number of 32 bits",
                "write SERVER LABBAY/GGIO1.SPCSO1 true  | 2 | or 'LABBAY/GGIO1.SPCSO1[CO]' to operate",
                "write SERVER LABBAY/GGIO1 true         | 2 | name one attribute; this could be",
                "write SERVER LABBAY/MMXU1.TotW.mag.f 1 | 3 | LABBAY/MMXU1.TotW.mag.f[MX]",
                "read 127.0.0.1:70000                   | 2 | should look like",
                "read SERVER --timeout 5                | 2 | --timeout",
                "read SERVER --tls-peer meter           | 2 | needs --tls-ca and --tls-cert",
                "read SERVER --password-file absent.txt | 2 | absent.txt",
                "read SERVER --password-env NOT_SET_HERE| 2 | that variable is not set",
                "read SERVER --selectors 1,2            | 2 | needs three parts"
            })
    void eachFaultHasOneLineAndItsStatus(String arguments, int status, String message) {
        Cli result = Cli.run((Object[]) ("mms " + arguments.replace("SERVER", server)).split(" ", -1));

        assertThat(result.err()).contains(message).hasLineCount(1);
        assertThat(result.status()).isEqualTo(status);
        assertThat(result.out()).isEmpty();
    }

    @Test
    void aPasswordAndCertificatesComeFromFiles() throws IOException {
        CertificateAuthority authority = new CertificateAuthority(
                "Utility",
                CertificateAuthority.KeyType.ECDSA_P256,
                Instant.now().minusSeconds(60));
        listen(ServerOptions.DEFAULT
                .withPassword(Password.of("sesame"))
                .withTls(authority.tlsFor("meter", InstantSource.system())));
        Credentials own = authority.issue("operator");
        Path ca = Files.writeString(folder.resolve("ca.pem"), Pem.encode(authority.certificate()));
        Path cert = Files.writeString(folder.resolve("own.pem"), Pem.encode(own.certificate()) + Pem.encode(own.key()));
        Path password = folder.resolve("password.txt");
        Function<String, Cli> read = peer -> Cli.run(
                "mms",
                "read",
                server,
                "LABBAY/GGIO1.High",
                "--tls-ca",
                ca,
                "--tls-cert",
                cert,
                "--tls-peer",
                peer,
                "--password-file",
                password);

        Files.writeString(password, "sesame\r\n", StandardCharsets.UTF_16);
        assertThat(linesOf(read.apply("meter"))).containsExactly("LABBAY/GGIO1.High.setVal[SP] = 90");
        assertThat(read.apply("another").err()).contains("not that of an expected peer");
        Files.writeString(password, "wrong");
        assertThat(read.apply("meter"))
                .isEqualTo(new Cli(
                        3,
                        "",
                        "meterwave: the association was refused: authentication failure" + System.lineSeparator()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"LABBAY/LLN0.Live01", "LABBAY/LLN0.Events[BR]", "LABBAY/GGIO1.Ind2.stVal"})
    void watchPrintsTheFirstPictureThenChangesUntilItIsInterrupted(String reference) {
        RunningCli watch = watch(reference);

        awaitOutput(watch, "LABBAY/GGIO1.Ind2.stVal[ST] = false");
        set("GGIO1.Ind2.stVal[ST]", Data.Bool.TRUE);
        awaitOutput(watch, "LABBAY/GGIO1.Ind2.stVal[ST] = true");
        watch.stop();

        assertThat(watch.status()).isZero();
        assertThat(watch.out().lines().filter(line -> line.contains("Ind2"))).hasSize(2);
    }

    @Test
    void watchEndsAfterItsCountOrFailsWhenTheServerGoes() {
        assertThat(linesOf(Cli.run("mms", "watch", server, "LABBAY/LLN0.Live01", "--count", 1)))
                .isNotEmpty()
                .allMatch(line -> line.endsWith("  general-interrogation"));

        RunningCli watch = watch("LABBAY/LLN0.Live02");
        awaitOutput(watch, "Ind2");
        endpoint.close();

        assertThat(watch.status()).isEqualTo(3);
        assertThat(watch.err())
                .contains(
                        "on: data-change, quality-change, general-interrogation",
                        "meterwave: the peer closed the connection");
    }

    private static void awaitOutput(RunningCli watch, String text) {
        Awaitility.await()
                .atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(watch.out()).contains(text));
    }

    private RunningCli watch(String reference) {
        return new RunningCli("mms", "watch", server, reference, "--interval", "20ms");
    }
}
