package org.meterwave.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.tests.Cli;

/** Each command still writes the files that it wrote in the release, with their fields and columns. */
class ReleasedResultsTest {
    private final Surface surface = new Surface();

    @TempDir
    Path folder;

    @Test
    void ofRunAndExport() throws IOException {
        for (String name : List.of("region", "applications", "overload")) {
            write("run " + name, "run", scenario(name), "--transport=memory", "--pcap");
        }
        write("export", "export", "--db", folder.resolve("run region/mdms.db"));
        surface.assertKeeps("results-of-run.txt");
    }

    @Test
    void ofServe() throws IOException {
        write("serve", "serve", scenario("live"), "--set=duration=5s", "--speed=20");
        surface.assertKeeps("results-of-serve.txt");
    }

    @Test
    void ofSweep() throws IOException {
        write("sweep", "sweep", scenario("live"), "--set=duration=5s", "--vary=meters.count=1,2", "--seeds=2");
        write("search", "sweep", scenario("live"), "--set=duration=5s", "--find-max=meters.count=1..2", "--seeds=1");
        surface.assertKeeps("results-of-sweep.txt");
    }

    /** All studies share one table and one kind of curve, and this is the quickest. */
    @Test
    void ofValidate() throws IOException {
        write("validate", "validate", "rach-burst", "--quick");
        surface.assertKeeps("results-of-validate.txt");
    }

    @Test
    void ofPlan() throws IOException {
        for (String question : List.of(
                "access", "capacity", "coverage", "wimax-access", "wimax-coverage", "wimax-detection", "wimax-frame")) {
            Cli plan = Cli.run("plan", question, "--json");
            assertThat(plan.status()).as(plan.err()).isZero();
            surface.addFields("plan " + question, plan.out());
        }
        surface.assertKeeps("results-of-plan.txt");
    }

    private static Path scenario(String name) {
        return Surface.FROZEN.resolve(name + ".yaml");
    }

    private void write(String subject, Object... command) throws IOException {
        Path out = folder.resolve(subject);
        Cli cli = Cli.run(
                Stream.concat(Stream.of(command), Stream.of("--out", out)).toArray());
        assertThat(cli.status()).as("the verdict aside: " + cli.err()).isIn(0, 1);
        try (Stream<Path> files = Files.list(out)) {
            for (Path file : files.toList()) {
                String name = subject + ": " + file.getFileName();
                surface.add(name);
                if (name.endsWith(".json")) {
                    surface.addFields(name, Files.readString(file));
                } else if (name.endsWith(".csv")) {
                    surface.add(name, Files.readAllLines(file).get(0).split(",", -1));
                }
            }
        }
    }
}
