package org.meterwave.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.testbed.internal.cli.Main;
import org.meterwave.testbed.internal.cli.StopSignal;

/** Submits the built jar to a Spark master with two executor processes, all on loopback. */
class SparkSweepTest {
    private static final Path MODULE = Path.of(System.getProperty("meterwave.root"), "cluster");
    private static final Path SPARK_HOME = MODULE.resolve("spark-home/target");
    private static final int CASES = 16;

    @TempDir
    Path folder;

    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void sparkGivesTheLocalResultsThoughAnExecutorIsKilled() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("polling.yaml"), """
                duration: 2min
                meters: {count: 100}
                mdms: {poll_interval: 2s}
                checks: [{of: poll, class: TT1, share: 90%}]
                """);
        List<String> local = new ArrayList<>(List.of("sweep", "--threads", "1"));
        local.addAll(arguments("local"));
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        assertThat(Main.execute(new StopSignal(), nowhere, nowhere, local.toArray(String[]::new)))
                .isZero();

        Process spark = submit();
        try {
            await().atMost(Duration.ofMinutes(3))
                    .pollInterval(Duration.ofMillis(10))
                    .until(() -> !spark.isAlive()
                            || (finishedCases() > 0 && executors(spark).size() == 2));
            assertThat(executors(spark)).as(this::log).hasSize(2);
            executors(spark).get(0).destroyForcibly();
            assertThat(finishedCases()).as("cases done when the executor died").isLessThan(CASES);

            assertThat(spark.waitFor(3, TimeUnit.MINUTES)).as(this::log).isTrue();
        } finally {
            spark.descendants().forEach(ProcessHandle::destroyForcibly);
            spark.destroyForcibly();
        }

        assertThat(spark.exitValue()).as(this::log).isZero();
        assertThat(log()).containsPattern("Lost executor|Executor lost|Executor .* removed");
        for (String file : List.of("sweep.csv", "runs.csv")) {
            assertThat(folder.resolve("spark").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("local").resolve(file));
        }
    }

    private List<String> arguments(String out) {
        return List.of(
                folder.resolve("polling.yaml").toString(),
                "--vary",
                "radio.bandwidth=5MHz,10MHz",
                "--seeds",
                Integer.toString(CASES / 2),
                "--out",
                folder.resolve(out).toString());
    }

    /** Does what the spark-submit script does. */
    private Process submit() throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
                "-cp",
                SPARK_HOME.resolve("jars") + "/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local-cluster[2,1,1024]",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.driver.host=127.0.0.1",
                "--conf",
                "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
                MODULE.resolve("target/meterwave-spark.jar").toString()));
        command.addAll(arguments("spark"));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        builder.environment().put("SPARK_HOME", SPARK_HOME.toString());
        builder.environment().put("SPARK_SCALA_VERSION", "2.12");
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        builder.environment().put("SPARK_LOCAL_HOSTNAME", "localhost");
        return builder.directory(folder.toFile()).start();
    }

    /** The only Java processes that Spark starts are executors. */
    private static List<ProcessHandle> executors(Process spark) {
        return spark.children()
                .filter(child -> child.info().command().orElse("").endsWith("java"))
                .toList();
    }

    private long finishedCases() throws IOException {
        Path cases = folder.resolve("spark/cases");
        try (Stream<Path> files = Files.exists(cases) ? Files.list(cases) : Stream.empty()) {
            return files.count();
        }
    }

    private String log() {
        try {
            return Files.readString(folder.resolve("log"));
        } catch (IOException e) {
            return e.toString();
        }
    }
}
