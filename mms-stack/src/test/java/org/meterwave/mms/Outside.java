package org.meterwave.mms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What tests need from outside the build. Where it is missing they skip, but in CI they fail. */
public final class Outside {
    private Outside() {}

    /**
     * A file or folder among the samples by others. These are kept beside the project, so a clone may lack them all:
     * then the test is skipped, in CI too.
     */
    public static Path sample(String name) {
        Path samples = Path.of(System.getProperty("meterwave.root")).resolveSibling("shared/samples");
        assumeTrue(Files.isDirectory(samples), "there is no folder " + samples);
        assertThat(samples.resolve(name)).exists();
        return samples.resolve(name);
    }

    /** The name of a program that has to be on the PATH. */
    public static String program(String name) {
        require(
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
                name + " is not installed");
        return name;
    }

    /** Runs tshark, and gives the lines that it prints. */
    public static List<String> tshark(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(program("tshark"), "-n"));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as("the exit status of %s", command).isZero();
        return output.lines().toList();
    }

    private static void require(boolean present, String why) {
        if ("true".equals(System.getenv("CI"))) {
            assertThat(present).as(why).isTrue();
        }
        assumeTrue(present, why);
    }
}
