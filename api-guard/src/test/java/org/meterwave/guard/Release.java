package org.meterwave.guard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** The release that today's code is held to. */
final class Release {
    static final String COMMIT = "336036140b93895209237da47069c12f936373e2";

    private static final Path ROOT = Path.of(System.getProperty("meterwave.root"));

    /** Where what is made from the release's sources is kept between builds. */
    static final Path CACHE = ROOT.resolve("api-guard/target/release-" + COMMIT);

    private static final List<String> LIBRARIES =
            List.of("settings", "mms-stack", "radio-emulator", "meters", "mdms", "testbed");

    private Release() {}

    /** A zip file of the libraries' sources, from git's history. Without that the test is skipped, or in CI fails. */
    static Path sources() throws IOException, InterruptedException {
        Path zip = Files.createDirectories(CACHE).resolve("sources.zip");
        if (!Files.exists(zip)) {
            Path unfinished = CACHE.resolve("unfinished.zip");
            Optional<String> failure = archive(unfinished)
                    .map(why -> "comparing with the release takes git and a full clone, with " + COMMIT + ": " + why);
            if ("true".equals(System.getenv("CI"))) {
                assertThat(failure).isEmpty();
            }
            failure.ifPresent(Assumptions::abort);
            Files.move(unfinished, zip, StandardCopyOption.ATOMIC_MOVE);
        }
        return zip;
    }

    /** Gives the reason if it fails. */
    private static Optional<String> archive(Path zip) throws InterruptedException {
        List<String> command = new ArrayList<>(List.of("git", "-C", ROOT.toString(), "archive", "--output=" + zip));
        command.add(COMMIT);
        LIBRARIES.forEach(module -> command.add(module + "/src/main/java"));
        try {
            Process git = new ProcessBuilder(command).redirectErrorStream(true).start();
            String said = new String(git.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return git.waitFor() == 0 ? Optional.empty() : Optional.of(said.strip());
        } catch (IOException e) {
            return Optional.of(e.toString());
        }
    }
}
