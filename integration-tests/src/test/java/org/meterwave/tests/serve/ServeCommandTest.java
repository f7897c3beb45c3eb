package org.meterwave.tests.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.testbed.internal.driver.api.ApiServer;
import org.meterwave.tests.Cli;
import org.meterwave.tests.Needs;
import org.meterwave.tests.Program;

class ServeCommandTest {
    private static final Path EXAMPLE = Needs.ROOT.resolve("examples/serve.yaml");
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    @TempDir
    Path folder;

    @Test
    void itEndsWithItsDurationNoSoonerThanTheSpeedAllows() {
        Cli serve = Cli.run(
                "serve", EXAMPLE, "--out", folder, "--speed", 10, "--set", "duration=5s", "--set", "meters.count=2");
        assertThat(serve.status()).as("a check that saw no polls fails").isEqualTo(1);
        assertThat(Cli.json(folder.resolve("summary.json"))).containsEntry("virtual_seconds", 5L);
        assertThat(Cli.json(folder.resolve("timing.json")))
                .containsKeys("lateness_ms.p99", "trustworthy")
                .hasEntrySatisfying(
                        "wall_seconds",
                        wall -> assertThat(((Number) wall).doubleValue()).isGreaterThan(0.499));
    }

    @Test
    void aSpeedThatNoMachineCanKeepIsNotTrusted() {
        Cli.run(
                "serve",
                EXAMPLE,
                "--out",
                folder,
                "--speed",
                1_000_000,
                "--set",
                "duration=1min",
                "--set",
                "meters.count=5",
                "--set",
                "mdms.poll_interval=1s");
        assertThat(Cli.json(folder.resolve("timing.json"))).containsEntry("trustworthy", false);
        assertThat(folder.resolve("report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("but the emulator ran late", "meterwave serve");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void onePortServesEachMeterOnItsOwnAddressAndTheTraceReadsAsMms() throws Exception {
        String tshark = Needs.program("tshark");
        int port = Needs.freePort();
        String scenario = "{duration: 1d, radio: {cell_radius: 200m}, meters: {count: 255}}";
        try (Serving serving = new Serving(folder, scenario, "--port", "" + port, "--pcap", "--speed", "10");
                PeerClient client = new PeerClient("SM000255", new InetSocketAddress("127.1.1.1", port))) {
            assertThat(serving.meters).containsEntry("SM000001", new InetSocketAddress("127.1.0.1", port));
            assertThat(client.associate(60_000).readVolts(60_000)).isBetween(207f, 253f);
            serving.finish(0);
            Program frames = Program.run(folder, tshark, "-r", serving.results.resolve("trace.pcapng"));
            assertThat(frames.out())
                    .contains("initiate-ResponsePDU", "confirmed-ResponsePDU")
                    .doesNotContain("Malformed");
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void metersListenOnTheAddressThatBindNames() throws Exception {
        String scenario = "{duration: 1d, radio: {cell_radius: 200m}, meters: {count: 1}}";
        try (Serving serving = new Serving(folder, scenario, "--bind", "127.0.0.2");
                PeerClient client = new PeerClient("SM000001", serving.meters.get("SM000001"))) {
            assertThat(serving.meters.get("SM000001").getHostString()).isEqualTo("127.0.0.2");
            assertThat(client.associate(60_000).readVolts(60_000)).isBetween(207f, 253f);
        }
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void sigtermEndsItWithItsResults() throws Exception {
        Path out = folder.resolve("stdout.txt");
        Process serve = new ProcessBuilder(Cli.asProcess(
                        "-Xmx256m",
                        "serve",
                        Needs.ROOT.resolve("examples/small-fleet.yaml").toString(),
                        "--out=" + folder))
                .redirectErrorStream(true)
                .redirectOutput(out.toFile())
                .start();
        try {
            await().atMost(Serving.PATIENCE).until(() -> Files.readString(out).contains("ready"));
            serve.destroy();
            assertThat(serve.waitFor()).as(Files.readString(out)).isZero();
            assertThat(folder.resolve("summary.json")).exists();
        } finally {
            serve.destroyForcibly();
        }
    }

    @Test
    void aPortInUseIsNamedAndEarlierResultsStay() throws Exception {
        Path earlier = Files.writeString(folder.resolve("meters.csv"), "earlier");
        try (ServerSocket taken = new ServerSocket(0, 1, LOOPBACK)) {
            for (String option : new String[] {"--first-port", "--api-port"}) {
                Cli serve = Cli.run(
                        "serve", EXAMPLE, "--out", folder, "--set", "meters.count=1", option, taken.getLocalPort());
                assertThat(serve.status()).isEqualTo(3);
                assertThat(serve.err())
                        .contains("127.0.0.1:" + taken.getLocalPort(), "in use")
                        .hasLineCount(1);
            }
        }
        assertThat(earlier).hasContent("earlier");
    }

    @ParameterizedTest
    @CsvSource({
        "--speed=0, speed",
        "--speed=NaN, speed",
        "--port=70000, 65535",
        "--api-port=-1, 65535",
        "--bind=0.0.0.0, one address",
        "--api-bind=0.0.0.0, needs a token"
    })
    void aBadOptionIsRefused(String option, String cause) {
        Cli serve = Cli.run("serve", EXAMPLE, "--out", folder, option);
        assertThat(serve.status()).isEqualTo(2);
        assertThat(serve.err()).contains(cause);
    }

    @Test
    void anApiBeyondLoopbackNeedsALongToken() {
        InetSocketAddress anywhere = new InetSocketAddress(0);
        assertThatThrownBy(() -> new ApiServer.Access(anywhere, Optional.empty()))
                .hasMessageContaining("needs a token");
        assertThatThrownBy(() -> new ApiServer.Access(anywhere, Optional.of("short")))
                .hasMessageContaining("at least 16");
    }
}
