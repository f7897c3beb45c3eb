package org.meterwave.benchmarks;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Whole runs as a user starts them: through the launcher, from start to exit, with the default outputs. */
record ScenarioRows(int repeats, int longRepeats) {
    private static final String POLLING = "lte-polling.yaml --set duration=";
    private static final String CITY = "city.yaml --transport memory --set cells.0.copies=";
    private static final String MEMORY = " --transport memory";
    private static final double HOUR_SECONDS = 3600;

    void startUp() {
        seconds(repeats, "", "small-fleet.yaml").print("small-fleet.yaml", "s");
    }

    void polling() {
        Sample memory = seconds(repeats, "", POLLING + "1h" + MEMORY).print("300 meters for an hour, memory", "s");
        Sample sockets = seconds(longRepeats, "", POLLING + "1h").print("300 meters for an hour, sockets", "s");
        Sample ns3 = ns3().print("ns-3, 300 devices, per simulated second", "s").times(HOUR_SECONDS);
        ns3.printRatio(memory, "faster than ns-3, memory");
        ns3.printRatio(sockets, "faster than ns-3, sockets");
    }

    void duration() {
        Sample tenth = seconds(repeats, "", POLLING + "6min" + MEMORY).print("300 meters for 6 minutes", "s");
        seconds(repeats, "", POLLING + "1h" + MEMORY)
                .print("300 meters for an hour", "s")
                .printRatio(tenth, "time for ten times the duration");
        Map<String, Double> heap =
                Fork.java(List.of(), HeapBenchmark.class, "examples/lte-polling.yaml", "duration=1h");
        Sample early = Sample.of(List.of(heap), "1").times(1e-6).print("live heap after 6 minutes", "MB");
        Sample.of(List.of(heap), "10")
                .times(1e-6)
                .print("live heap after an hour", "MB")
                .printRatio(early, "heap for ten times the duration");
    }

    void outage() {
        seconds(repeats, "", "blackout.yaml --set duration=2h --set meters.count=1300 --set radio.preset=none")
                .print("1,300 NB-IoT meters for 2 hours, sockets", "s");
    }

    void day() {
        seconds(repeats, "", "day-in-the-life.yaml").print("day-in-the-life.yaml, sockets", "s");
    }

    void serve() {
        List<Map<String, Double>> runs = Stream.generate(
                        () -> Fork.java(Fork.optionsFor("serve"), ServeBenchmark.class, "5000", "30", "15"))
                .limit(repeats)
                .toList();
        Sample.of(runs, "polls").print("polls answered over 5,000 associations", "/s");
        Sample.of(runs, "failed").print("polls failed", "");
        for (String figure : List.of("p50", "p99", "max")) {
            Sample.of(runs, figure).print("lateness of the emulator, " + figure, "ms");
            Sample.of(runs, "bare-" + figure).print("lateness of a bare timer, " + figure, "ms");
        }
    }

    void city() {
        Sample tenth = seconds(longRepeats, "-Xmx3g", CITY + 20).print("20,000 meters in a 3 GB heap", "s");
        seconds(longRepeats, "-Xmx3g", CITY + 200)
                .print("200,000 meters in a 3 GB heap", "s")
                .printRatio(tenth, "time for ten times the meters");
    }

    void million() {
        Sample took = seconds(longRepeats, "-Xmx14g", CITY + 1000).print("1,000,000 meters in a 14 GB heap", "s");
        new Sample(List.of(HOUR_SECONDS)).printRatio(took, "faster than real time");
    }

    private static Sample seconds(int runs, String javaOptions, String arguments) {
        return new Sample(Stream.generate(() -> Fork.meterwave(javaOptions, arguments))
                .limit(runs)
                .toList());
    }

    /** The baseline times its polling alone, which leaves out its start and the attachment of its devices. */
    private Sample ns3() {
        String program = Fork.SCRATCH.resolve("lena_poll").toString();
        List<String> compile =
                new ArrayList<>(List.of("g++", "-O2", "-std=c++17", "benchmarks/lena_poll.cc", "-o", program));
        Stream.of("lte", "internet", "point-to-point", "mobility", "network", "core")
                .forEach(module -> compile.add("-lns3-" + module));
        try {
            Fork.output(new ProcessBuilder(compile), 0);
        } catch (IllegalStateException | UncheckedIOException e) {
            throw new IllegalStateException("the baseline needs g++ and libns3-dev: " + e.getMessage(), e);
        }
        Pattern figure = Pattern.compile("per_sim_s wall=([\\d.]+)");
        return new Sample(Stream.generate(() -> Fork.output(new ProcessBuilder(program, "300", "2"), 0))
                .limit(longRepeats)
                .map(output -> Double.valueOf(figure.matcher(output)
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group(1)))
                .toList());
    }
}
