package org.meterwave.tests.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What Jazzer calls. The script {@code integration-tests/fuzz} starts it. */
public final class Fuzzer {
    private static Target target;

    private Fuzzer() {}

    static Target target(String name) {
        return switch (name) {
            case "server" -> new ServerTarget();
            case "client" -> new ClientTarget();
            case "observer" -> new ObserverTarget();
            case "goose" -> new GooseTarget();
            case "scl" -> FileTarget.SCL;
            case "yaml" -> FileTarget.YAML;
            case "csv" -> FileTarget.CSV;
            case "record" -> FileTarget.RECORD;
            case "workbook" -> FileTarget.WORKBOOK;
            case "map" -> FileTarget.MAP;
            case "load" -> FileTarget.LOAD;
            case "sib" -> FileTarget.SIB;
            default -> throw new IllegalArgumentException("there is no target called " + name);
        };
    }

    /** Takes the target's name and the corpus's folder, and puts the target's seeds there. */
    public static void fuzzerInitialize(String[] arguments) throws IOException {
        target = target(arguments[0]);
        List<byte[]> seeds = target.seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(Path.of(arguments[1], "seed-" + i), seeds.get(i));
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length > 0) {
            target.accept(input);
        }
    }
}
