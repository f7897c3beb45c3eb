package org.meterwave.benchmarks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The MMS stack alone, against Bouncy Castle, OpenIEC61850 and a bare echo. */
record StackRows(int repeats) {
    private static final String OURS = "Meterwave";
    private static final String PEER = "OpenIEC61850";
    private static final String ECHO = "echo";
    private static final List<String> OPTIONS = List.of("-Xmx1g", "-Xmn64m", "-XX:+UseParallelGC");
    private static final int WARM_UP_MS = 6000;
    private static final int MEASURED_MS = 4000;
    private static final int SHORT_TURN_MS = 400;

    /** Long enough for each of a thousand associations to read many times. */
    private static final int LONG_TURN_MS = 2000;

    void codecs() {
        for (String work : List.of("decode", "encode")) {
            Sample ours = jmh(work).print(work + " a poll's response, " + OURS, "ns");
            jmh(work + "WithBouncyCastle")
                    .print(work + " it, Bouncy Castle", "ns")
                    .printRatio(ours, "faster than Bouncy Castle");
        }
    }

    void reads() {
        Map<String, List<Map<String, Double>>> runs = inTurns("read", 1, SHORT_TURN_MS, OURS, PEER, ECHO);
        Sample ours = rate(runs, OURS, "reads on one association");
        ours.printPairedRatio(rate(runs, PEER, "reads on one association"), "against " + PEER);
        ours.printPairedRatio(rate(runs, ECHO, "round trips of the same sizes"), "against the echo");
    }

    void fleet() {
        Map<String, List<Map<String, Double>>> runs = inTurns("read", 1000, LONG_TURN_MS, OURS, PEER, ECHO);
        String work = "reads over 1,000 associations";
        Sample ours = rate(runs, OURS, work);
        ours.printPairedRatio(rate(runs, PEER, work), "against " + PEER);
        ours.printPairedRatio(rate(runs, ECHO, "round trips of the same sizes"), "against the echo");
        heap(runs, OURS).printRatio(heap(runs, PEER), "against " + PEER);
        runs.forEach((stack, figures) -> Sample.of(figures, "threads").print("threads, " + stack, ""));
    }

    void associations() {
        Map<String, List<Map<String, Double>>> runs = inTurns("associate", 32, SHORT_TURN_MS, OURS, PEER, ECHO);
        Sample ours = rate(runs, OURS, "associations, 32 at a time");
        ours.printPairedRatio(rate(runs, PEER, "associations, 32 at a time"), "against " + PEER);
        ours.printPairedRatio(rate(runs, ECHO, "connections with two round trips"), "against the echo");
    }

    /** For each stack, the figures of each race. */
    private Map<String, List<Map<String, Double>>> inTurns(String work, int atOnce, int turnMs, String... stacks) {
        Map<String, List<Map<String, Double>>> runs = new LinkedHashMap<>();
        for (int race = 0; race < repeats; race++) {
            Map<String, Contestant> contestants = new LinkedHashMap<>();
            try {
                for (String stack : stacks) {
                    contestants.put(
                            stack,
                            new Contestant(Fork.command(
                                    OPTIONS,
                                    StackBenchmark.class,
                                    stack,
                                    work,
                                    Integer.toString(atOnce),
                                    Integer.toString(turnMs))));
                }
                race(contestants, WARM_UP_MS / turnMs);
                race(contestants, MEASURED_MS / turnMs)
                        .forEach((stack, figures) -> runs.computeIfAbsent(stack, unused -> new ArrayList<>())
                                .add(figures));
            } finally {
                contestants.values().forEach(Contestant::close);
            }
        }
        return runs;
    }

    /** For each stack, the mean of each figure over some turns. */
    private static Map<String, Map<String, Double>> race(Map<String, Contestant> contestants, int turns) {
        Map<String, Map<String, Double>> means = new LinkedHashMap<>();
        for (int turn = 0; turn < turns; turn++) {
            contestants.forEach((stack, contestant) -> {
                Map<String, Double> own = means.computeIfAbsent(stack, unused -> new HashMap<>());
                contestant.takeTurn().forEach((name, value) -> own.merge(name, value / turns, Double::sum));
            });
        }
        return means;
    }

    private static Sample rate(Map<String, List<Map<String, Double>>> runs, String stack, String work) {
        return Sample.of(runs.get(stack), "rate").print(work + ", " + stack, "/s");
    }

    private static Sample heap(Map<String, List<Map<String, Double>>> runs, String stack) {
        return Sample.of(runs.get(stack), "heap").times(1e-3).print("heap for each, both ends, " + stack, "kB");
    }

    private static Sample jmh(String method) {
        try {
            RunResult result = new Runner(new OptionsBuilder()
                            .include(CodecBenchmark.class.getName() + "." + method + "$")
                            .verbosity(VerboseMode.SILENT)
                            .shouldFailOnError(true)
                            .build())
                    .runSingle();
            return new Sample(result.getAggregatedResult().getIterationResults().stream()
                    .map(iteration -> iteration.getPrimaryResult().getScore())
                    .toList());
        } catch (RunnerException e) {
            throw new IllegalStateException("JMH: " + e.getMessage(), e);
        }
    }
}
