package org.meterwave.testbed.internal.driver.program;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The C library: the copy that a release carries beside its jar, or else one built from the sources in the jar. */
public final class ClockLibrary {
    private static final String NAME = "libmeterwave-clock-" + System.getProperty("os.arch") + ".so";
    private static final String FLAGS = "compile_flags.txt";
    private static final List<String> SOURCES =
            List.of("page.c", "time.c", "thread.c", "poll.c", "socket.c", "driver.c");

    private ClockLibrary() {}

    /** Builds the library in a folder, for the release archive. If it cannot, the archive goes without. */
    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        Files.deleteIfExists(folder.resolve(NAME));
        try {
            build(folder);
        } catch (NoVirtualClock e) {
            System.err.println("warning: the archive will have no virtual clock, because " + e.getMessage());
        }
    }

    /** Puts the library into a folder, loads it for this class's native methods, and returns its path. */
    static Path install(Path folder) throws IOException, NoVirtualClock {
        Path library = folder.resolve(NAME);
        if (library.toString().matches(".*[ :].*")) {
            throw new NoVirtualClock("LD_PRELOAD cannot name a file in " + folder + "; set java.io.tmpdir");
        }
        Optional<Path> carried = carried();
        if (carried.isPresent()) {
            try {
                System.load(Files.copy(carried.get(), library).toString());
                return library;
            } catch (UnsatisfiedLinkError builtForAnotherSystem) {
                Files.delete(library);
            }
        }
        build(folder);
        try {
            System.load(library.toString());
        } catch (UnsatisfiedLinkError e) {
            throw new NoVirtualClock("its library cannot be loaded", e);
        }
        return library;
    }

    /** Keeps this process's listeners on some ports, and the connections they accept, from delaying packets. */
    static void unpace(Set<Integer> ports) {
        for (String name : Objects.requireNonNull(new File("/proc/self/fd").list())) {
            int descriptor = Integer.parseInt(name);
            if (ports.contains(portOf(descriptor))) {
                unpace(descriptor);
            }
        }
    }

    /** Makes a thread look at the clock, and end its wait if that is due. */
    static native void ring(int process, int thread);

    /** Asks Linux not to let this thread oversleep by its usual 50 microseconds. */
    static native void sharpenSleeps();

    private static native int portOf(int descriptor);

    private static native void unpace(int descriptor);

    private static Optional<Path> carried() {
        CodeSource jar = ClockLibrary.class.getProtectionDomain().getCodeSource();
        try {
            return jar == null || !jar.getLocation().getProtocol().equals("file")
                    ? Optional.empty()
                    : Optional.of(Path.of(jar.getLocation().toURI()).resolveSibling(NAME))
                            .filter(Files::isReadable);
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    private static void build(Path folder) throws IOException, NoVirtualClock {
        String wanted = System.getenv().getOrDefault("CC", "cc");
        List<String> command = new ArrayList<>(List.of(wanted.strip().split("\\s+", -1)));
        if (Executable.find(command.get(0)).isEmpty()) {
            throw new NoVirtualClock("its library must be compiled, and there is no " + command.get(0)
                    + "; install gcc, or use a release archive");
        }
        extract(folder, FLAGS);
        extract(folder, "clock.h");
        for (String source : SOURCES) {
            extract(folder, source);
        }
        command.addAll(List.of("@" + FLAGS, "-shared", "-o", NAME));
        command.addAll(SOURCES);
        command.addAll(List.of("-ldl", "-lpthread"));
        Process compiler = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(compiler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (compiler.onExit().join().exitValue() != 0) {
            throw new NoVirtualClock(wanted + " cannot compile its library"
                    + said.lines()
                            .filter(line -> line.contains("error"))
                            .findFirst()
                            .map(line -> ": " + line)
                            .orElse(""));
        }
    }

    private static void extract(Path folder, String name) throws IOException {
        try (InputStream source = Objects.requireNonNull(ClockLibrary.class.getResourceAsStream(name), name)) {
            Files.write(folder.resolve(name), source.readAllBytes());
        }
    }
}
