package org.meterwave.radio.network;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Wireshark's reading of a trace. */
final class Tshark {
    private Tshark() {}

    /** The fields of each frame, joined by commas, with checksums verified. Skips the test where there is no tshark. */
    static List<String> fields(Path folder, byte[] trace, String... fields) throws IOException {
        Assumptions.assumeTrue(
                "true".equals(System.getenv("CI"))
                        || Stream.of(System.getenv("PATH").split(":", -1))
                                .anyMatch(directory -> Files.isExecutable(Path.of(directory, "tshark"))),
                "tshark is not installed");
        Path file = Files.write(folder.resolve("t.pcapng"), trace);
        List<String> command = new ArrayList<>(List.of("tshark", "-r", file.toString(), "-Tfields", "-Eseparator=,"));
        command.addAll(List.of("--disable-protocol", "tpkt"));
        Stream.of("ip", "tcp", "udp").forEach(protocol -> command.add("-o" + protocol + ".check_checksum:TRUE"));
        Stream.of(fields).forEach(field -> command.add("-e" + field));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList();
    }
}
