package org.meterwave.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** What tests need from outside the project. Where it is missing they are skipped, except in CI, where they fail. */
public final class Needs {
    /** The project's folder. */
    public static final Path ROOT = Path.of(System.getProperty("meterwave.root"));

    /** Below the ports that the system hands out, and far apart for test processes that run side by side. */
    private static final AtomicInteger NEXT_PORT =
            new AtomicInteger(20_000 + (int) (ProcessHandle.current().pid() % 499) * 20);

    private Needs() {}

    /**
     * A sample by others, such as {@code samples/scl/a.icd}. These are kept beside the project, so a clone may lack
     * them all: then the test is skipped, in CI too.
     */
    public static Path shared(String name) {
        assertThat(name).as("of any other file, a test keeps a copy").startsWith("samples/");
        Path shared = ROOT.resolveSibling("shared");
        assumeTrue(Files.isDirectory(shared.resolve("samples")), "there is no folder samples in " + shared);
        assertThat(shared.resolve(name)).exists();
        return shared.resolve(name);
    }

    /** A scenario that is kept with the tests, by its name without ".yaml". */
    public static Path scenario(String name) {
        return ROOT.resolve("integration-tests/src/test/resources/org/meterwave/tests/scenarios/" + name + ".yaml");
    }

    /** A program on the PATH. */
    public static String program(String name) {
        Optional<Path> found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), name + " is not installed");
        return found.orElseThrow().toString();
    }

    /** A free port on the loopback interface, which the system will not give to another socket meanwhile. */
    public static int freePort() throws IOException {
        for (int tries = 1; ; tries++) {
            try (ServerSocket probe =
                    new ServerSocket(NEXT_PORT.getAndIncrement(), 1, InetAddress.getLoopbackAddress())) {
                return probe.getLocalPort();
            } catch (BindException taken) {
                if (tries == 100) {
                    throw taken;
                }
            }
        }
    }

    private static void require(boolean there, String otherwise) {
        if ("true".equals(System.getenv("CI"))) {
            assertThat(there).withFailMessage(otherwise).isTrue();
        }
        assumeTrue(there, otherwise);
    }
}
