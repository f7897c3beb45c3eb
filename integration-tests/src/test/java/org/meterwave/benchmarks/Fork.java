package org.meterwave.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs each measurement in a process of its own, so that none inherits another's compiled code or heap. */
final class Fork {
    /** Where the processes leave their files. */
    static final Path SCRATCH = Path.of("target", "benchmarks");

    private static final String MARK = "measured ";

    private Fork() {}

    /** In the child: hands a figure to the parent. */
    static void report(String name, double value) {
        System.out.println(MARK + name + " " + value);
    }

    /** In the child: the bytes that survive a full collection. */
    static double liveHeap() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToDouble(pool -> (double) pool.getCollectionUsage().getUsed())
                .sum();
    }

    /** The command that runs a class of this package. */
    static List<String> command(List<String> options, Class<?> main, String... args) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(args));
        return command;
    }

    /** Runs a class of this package, and returns the figures that it reported. */
    static Map<String, Double> java(List<String> options, Class<?> main, String... args) {
        Map<String, Double> figures = new LinkedHashMap<>();
        output(new ProcessBuilder(command(options, main, args)), 0).lines().forEach(line -> note(line, figures));
        return figures;
    }

    /** Adds the figure that a child's line reports, if it reports one. */
    static void note(String line, Map<String, Double> figures) {
        if (line.startsWith(MARK)) {
            String[] words = line.split(" ", -1);
            figures.put(words[1], Double.valueOf(words[2]));
        }
    }

    /** The options that the launcher gives the JVM for a command. */
    static List<String> optionsFor(String command) {
        return List.of(output(new ProcessBuilder("testbed/src/archive/java-options", command), 0)
                .strip()
                .split("\\s+", -1));
    }

    /** The seconds that {@code ./meterwave run} takes from start to exit. A failed check does not spoil them. */
    static double meterwave(String javaOptions, String arguments) {
        ProcessBuilder process = new ProcessBuilder(
                ("./meterwave run examples/" + arguments + " --out " + SCRATCH.resolve("results")).split(" ", -1));
        process.environment().put("JAVA_OPTS", javaOptions);
        long start = System.nanoTime();
        output(process, 1);
        return (double) (System.nanoTime() - start) / 1e9;
    }

    /** What a process prints on both streams, provided that its exit status is no worse than a given one. */
    static String output(ProcessBuilder builder, int worstStatus) {
        try {
            Files.createDirectories(SCRATCH);
            Process process = builder.redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            int status = process.onExit().join().exitValue();
            if (status > worstStatus) {
                throw new IllegalStateException(builder.command().get(0) + " ended with " + status + ":\n" + output);
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
