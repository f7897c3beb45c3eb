package org.meterwave.tests.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.tests.Needs;
import org.meterwave.tests.Program;
import org.meterwave.tests.run.Csv;

/** What programs in C, Python, Node and Java see on their own clocks. Every figure is exact, whatever the load. */
class ProgramClockTest {
    /** How long the emulated TCP tried to reach the dark meter, as messages.csv has it. */
    private static String dark;

    /** The handshake as tshark finds it in the trace. */
    private static String connect;

    private static Trial inC;

    @TempDir
    Path folder;

    @BeforeAll
    static void runTheProbeInC(@TempDir Path own) throws Exception {
        Path calls = own.resolve("calls");
        Program built = Program.run(
                own, Needs.program("cc"), "-D_GNU_SOURCE", Trial.PROBES.resolve("calls.c"), "-o", calls, "-lpthread");
        assertThat(built.status()).as(built.err()).isZero();
        inC = Trial.probe(own, List.of("--pcap"), calls);
        assertThat(inC.cli().status()).as(inC.cli().err()).isZero();

        Program answers = Program.run(
                own,
                Needs.program("tshark"),
                "-r",
                "trace.pcapng",
                "-Y",
                "tcp.flags.syn == 1 && tcp.flags.ack == 1",
                "-T",
                "fields",
                "-e",
                "frame.time_relative");
        connect = "connect "
                + new BigDecimal(answers.out().lines().findFirst().orElseThrow())
                        .movePointRight(3)
                        .intValue();
        dark = "dark "
                + Csv.rows(own.resolve("messages.csv")).stream()
                        .filter(row -> row.get("flow").equals("association")
                                && row.get("meter_id").equals("SM000002"))
                        .map(row -> new BigDecimal(row.get("ended_s")).subtract(new BigDecimal(row.get("due_s"))))
                        .findFirst()
                        .orElseThrow()
                        .movePointRight(3)
                        .intValue();
    }

    @Test
    void everyWaitOfTheCLibraryTakesItsTimeAndWorkTakesNone() throws IOException {
        Stream<String> waits = Stream.of(
                "usleep",
                "nanosleep",
                "clock_nanosleep",
                "poll",
                "ppoll",
                "select",
                "epoll_wait",
                "sem_timedwait",
                "futex",
                "sigtimedwait",
                "alarm",
                "cond_timedwait",
                "mutex_timedlock",
                "timerfd",
                "timerfd_again",
                "hand_over",
                "orphan");

        assertThat(inC.log())
                .containsExactlyElementsOf(
                        Stream.of(common().stream(), waits.map(name -> name + " 7000"), Stream.of("work 0", "spin 20"))
                                .flatMap(each -> each)
                                .toList());
        assertThat(connect).matches("connect [1-9]\\d{2,3}");
        assertThat(inC.timing()).containsEntry("clock", "virtual");
    }

    @Test
    void nodeSeesTheSame() throws IOException {
        Trial node = Trial.probe(folder, List.of(), Needs.program("node"), Trial.PROBES.resolve("probe.js"));

        assertThat(node.log()).as(node.cli().err()).isEqualTo(common());
    }

    @ParameterizedTest
    @ValueSource(strings = {"blocking", "nio", "epoll"})
    void javaSeesTheSame(String transport) throws IOException {
        Trial java = Trial.probe(
                folder,
                List.of("--set", "duration=3min"),
                Trial.java(JavaProbe.class.getName(), transport).toArray());

        assertThat(java.log()).as(java.cli().err()).isEqualTo(common());
    }

    @Test
    void pythonSeesTheSameAndTheClockWaitsForAServerOutside() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            new Thread(new FutureTask<>(() -> answerSlowlyInTwoParts(server))).start();

            Trial python = Trial.probe(
                    folder,
                    List.of(),
                    Needs.program("python3"),
                    Trial.PROBES.resolve("probe.py"),
                    server.getLocalPort());

            assertThat(python.log())
                    .as(python.cli().err())
                    .startsWith(common().toArray(String[]::new))
                    .endsWith("answer ok", "outside 0");
        }
    }

    @Test
    void theTimingNamesAThreadThatWakesAllTheTime() {
        Trial restless = Trial.probe(
                folder,
                List.of("--set", "duration=20s"),
                Needs.program("python3"),
                "-c",
                "import time\nwhile True: time.sleep(0.01)");

        assertThat(restless.timing())
                .containsEntry("wake_ups.0.thread", "python3")
                .containsKey("limited_by");
        assertThat(((Number) restless.timing().get("wake_ups.0.count")).intValue())
                .isEqualTo(1999);
    }

    private static List<String> common() {
        return List.of(
                "date " + Instant.parse("2031-03-04T05:06:07Z").getEpochSecond(),
                "sleep 10000",
                connect,
                "silence 5000",
                dark);
    }

    private static Void answerSlowlyInTwoParts(ServerSocket server) throws IOException, InterruptedException {
        try (Socket client = server.accept()) {
            client.getInputStream().readNBytes(1);
            for (char part : "ok".toCharArray()) {
                Thread.sleep(300); // Long enough for the rest of the scenario, if the clock did not wait.
                client.getOutputStream().write(part);
            }
        }
        return null;
    }
}
