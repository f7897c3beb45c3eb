package org.meterwave.tests.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.tests.Cli;
import org.meterwave.tests.Needs;
import org.meterwave.tests.Program;

/** How {@code meterwave test} starts and ends a program, and what it says when that goes wrong. */
class TestCommandTest {
    /** Connects to the first meter, in bash. */
    private static final String CONNECT = "exec 3<>/dev/tcp/127.0.0.1/$(sed -n 2p {meters} | cut -d, -f3); ";

    /** Prints the ids of the shell and of a child that outlives its parent. */
    private static final String FAMILY = "echo $$; (sleep 9999 & echo $!); ";

    @TempDir
    Path folder;

    @Test
    void aProgramThatDoesNotExistIsBadInput() {
        Trial trial = Trial.probe(folder, List.of(), "no-such-mdms");

        assertThat(trial.cli().status()).isEqualTo(2);
        assertThat(trial.cli().err()).contains("no-such-mdms", "not a program");
    }

    @ParameterizedTest
    @ValueSource(strings = {"virtual", "real"})
    void aProgramThatDiesEarlyGetsNoVerdict(String clock) throws IOException {
        Trial trial =
                Trial.probe(folder, List.of("--clock", clock), "bash", "-c", CONNECT + "echo no licence >&2; exit 7");

        assertThat(trial.cli().status()).isEqualTo(3);
        assertThat(trial.cli().err()).contains("ended with status 7", "10min", "program.log", "no licence");
        assertThat(trial.cli().out()).isEmpty();
        assertThat(trial.summary()).containsEntry("trustworthy", false);
        assertThat(Files.readString(folder.resolve("checks.xml"))).contains("<failure");
    }

    @Test
    void aProgramThatNeverConnectsIsToldWhereTheMetersAre() {
        Trial trial = Trial.probe(folder, List.of(), "sleep", 9999);

        assertThat(trial.cli().status()).isEqualTo(3);
        assertThat(trial.cli().err()).contains("never connected", "METERWAVE_METERS");
    }

    @Test
    void theReportRepeatsTheCommandWithoutItsPasswords() throws IOException {
        Trial.probe(
                folder,
                List.of("--stored", "none.csv"),
                "bash",
                "-c",
                "exit",
                "jdbc:x?password=sesame",
                "pg://me:sesame@here");

        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("meterwave test probe.yaml --seed 1 --stored none.csv -- bash -c exit")
                .doesNotContain("sesame");
    }

    @Test
    void aProgramHasTimeToStoreAfterSigterm() throws IOException {
        Trial trial = Trial.probe(
                folder, List.of(), "bash", "-c", CONNECT + "trap 'sleep 5; date -u +%T; exit' TERM; sleep 9999 & wait");

        assertThat(trial.cli().status()).as(trial.cli().err()).isZero();
        assertThat(trial.log()).containsExactly("05:16:11"); // 05:06:07, then a nanosecond short of 10 min, then 5 s.
        assertThat(trial.timing()).containsEntry("program.killed", false);
    }

    @Test
    void aProgramThatIgnoresSigtermIsKilledWithItsOrphans() throws IOException {
        Trial trial = Trial.probe(folder, List.of(), "bash", "-c", "trap '' TERM; " + FAMILY + CONNECT + "sleep 9999");

        assertThat(trial.cli().err()).contains("was killed");
        assertThat(trial.log()).hasSize(2).noneMatch(TestCommandTest::isRunning);
    }

    @Test
    void aDaemonThatHasLostItsEnvironmentIsEndedToo() throws IOException {
        String daemon = "(env -u METERWAVE_RUN setsid sleep 9999 & echo $!); ";
        Trial trial = Trial.probe(folder, List.of(), "bash", "-c", daemon + CONNECT + "exec sleep 9999");

        assertThat(trial.log()).hasSize(1).noneMatch(TestCommandTest::isRunning);
    }

    @ParameterizedTest
    @ValueSource(strings = {"virtual", "real"})
    void aSignalLeavesNoProcessAndNoVerdict(String clock) throws Exception {
        Needs.program("cc");
        Path log = folder.resolve("program.log");
        Process test = new ProcessBuilder(Cli.asProcess(
                        "-Xmx256m",
                        "test",
                        Trial.PROBES.resolve("probe.yaml"),
                        "--out",
                        folder,
                        "--clock",
                        clock,
                        "--",
                        "bash",
                        "-c",
                        FAMILY + "while :; do sleep 0.001; done"))
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("said").toFile())
                .start();
        try {
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> Files.exists(log) && Files.readAllLines(log).size() == 2);
            test.destroy();

            assertThat(test.waitFor(2, TimeUnit.MINUTES)).isTrue();
            assertThat(test.exitValue()).isEqualTo(3);
            assertThat(folder.resolve("said")).content().contains("interrupted");
            assertThat(folder.resolve("summary.json")).doesNotExist();
            assertThat(Files.readAllLines(log).subList(0, 2)).noneMatch(TestCommandTest::isRunning);
        } finally {
            test.destroyForcibly();
        }
    }

    @Test
    void aStaticProgramRunsOnTheRealClockAndIsToldWhy() throws Exception {
        Files.writeString(folder.resolve("idle.c"), "#include <unistd.h>\nint main(void) { pause(); }");
        Program.run(folder, Needs.program("cc"), "-static", "idle.c", "-o", "idle");

        Trial trial = Trial.probe(folder, List.of("--set", "duration=2s"), folder.resolve("idle"));

        assertThat(trial.cli().err()).contains("running on the real clock", "is linked statically");
        assertThat(trial.timing()).containsEntry("clock", "real").containsKey("real_clock_because");
    }

    @Test
    void withoutACompilerItRunsOnTheRealClockAndSaysWhy() throws Exception {
        List<String> command = new ArrayList<>(List.of("env", "CC=no-such-cc"));
        command.addAll(Cli.asProcess(
                "-Xmx256m", "test", Trial.PROBES.resolve("probe.yaml"), "--set", "duration=2s", "--", "sleep", 99));

        assertThat(Program.run(folder, command.toArray()).err())
                .contains("running on the real clock", "there is no no-such-cc");
    }

    @Test
    void aChildThatEscapesTheClockStopsTheRun() {
        Trial trial = Trial.probe(folder, List.of(), "bash", "-c", CONNECT + "env -u LD_PRELOAD sleep 9999; true");

        assertThat(trial.cli().status()).isEqualTo(3);
        assertThat(trial.cli().err()).contains("\"sleep\" cannot follow the virtual clock", "--clock real");
    }

    /** A zombie has no command. */
    private static boolean isRunning(String id) {
        return ProcessHandle.of(Long.parseLong(id))
                .flatMap(process -> process.info().command())
                .isPresent();
    }
}
