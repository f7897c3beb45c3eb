package org.meterwave.tests.storm;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.input.scenario.UseCase;

/**
 * A random scenario: a small fleet, a quarter of an hour of faults, then calm. The seed's remainders pick the radio and
 * the options, so any 12 seeds in a row try every combination. TLS is dear, and is on for 12 seeds in 216.
 */
final class Weather {
    static final int POLL_INTERVAL_S = 60;
    static final int DURATION_S = 3000;

    private static final int STORM_S = 900;
    private static final int JUMPS_S = 1200;
    private static final int LONGEST_FAULT_S = 400;
    private static final List<String> RADIOS = List.of("lte", "nb-iot", "wimax");

    /** Five has no factor in common with 12, so each way meets every other option. */
    private static final List<String> LAST_GASPS = List.of(
            "{}", "{by: goose}", "{}", "{by: both}", "{by: goose, copies: 3, key: 000102030405060708090a0b0c0d0e0f}");

    private final Random random;
    private final int meters;
    private final List<String> lines = new ArrayList<>();

    /** At one time, the MDMS's database becomes again what it was at an earlier one. */
    record StepBack(Duration at, Duration to) {}

    private Weather(int seed, String radio) {
        random = new Random(new SplittableRandom(seed).nextLong());
        boolean tls = seed / 12 % 18 == 1;
        meters = tls ? 2 : 3 + random.nextInt(6);

        add("seed: %d", seed);
        add("duration: %ds", DURATION_S);
        add(
                "radio: {technology: %s%s%s}",
                radio, radio.equals("wimax") ? "" : ", preset: commercial", radioLoss(radio));
        add("grid: {feeders: %d}", 1 + random.nextInt(3));
        // The clocks draw from a stream of their own, so that a seed keeps its other faults.
        Random clocks = new Random(new SplittableRandom(~seed).nextLong());
        String clock = List.of(
                        "{}", "{error: 3s, daily_drift: 2s}", "{error: 20min, daily_drift: 1min}", "{error: 300d}")
                .get(clocks.nextInt(4));
        add(
                "meters: {count: %d, security: {tls: %s}, hold_up: %s, clock: %s, last_gasp: %s}",
                meters, tls, pick("250ms", "12s", "60s"), clock, LAST_GASPS.get(seed % LAST_GASPS.size()));
        // At NB-IoT's edge one answer takes 20 s, and no MDMS can serve a meter with a timeout as short as that.
        String timeout = radio.equals("nb-iot") ? pick("3min", "4min") : pick("20s", "60s");
        add("mdms: {poll_interval: %ds, interval_reads: 10min, timeout: %s}", POLL_INTERVAL_S, timeout);
        add("use_cases: %s", seed / 3 % 2 == 1);
        if (seed / 6 % 2 == 1) {
            add(
                    "concentrators: {share: %s, size: 4, per: %s, forwarding: %s, local_link: {loss: %s}}",
                    pick("50%", "100%"),
                    pick("feeder", "substation", "cell"),
                    pick("relay", "batch"),
                    pick("0%", "2%", "10%"));
        }
        add("events:");
        for (int events = 2 + random.nextInt(10); events > 0; events--) {
            add("  - {at: %dms, %s}", random.nextInt(1000 * pick(20, STORM_S, STORM_S)), event(seed / 3 % 2 == 1));
        }
        for (int jumps = clocks.nextInt(4); jumps > 0; jumps--) {
            add(
                    "  - {at: %dms, clock_jump: {%s%s: %ds%s}}",
                    clocks.nextInt(1000 * JUMPS_S),
                    clocks.nextBoolean() ? "" : "meters: [SM%06d], ".formatted(1 + clocks.nextInt(meters)),
                    clocks.nextBoolean() ? "forward" : "back",
                    1 + clocks.nextInt(List.of(10, 3600, 40 * 86_400).get(clocks.nextInt(3))),
                    clocks.nextBoolean() ? "" : ", lasts: " + (1 + clocks.nextInt(JUMPS_S)) + "s");
        }
    }

    /** None, one or two, each by up to five minutes. */
    static List<StepBack> stepsBack(int seed) {
        SplittableRandom draws = new SplittableRandom(seed).split();
        List<StepBack> steps = new ArrayList<>();
        Duration at = Duration.ZERO;
        for (int left = draws.nextInt(3); left > 0; left--) {
            Duration to = at.plusMillis(1 + draws.nextInt(1000 * STORM_S / 2));
            at = to.plusMillis(1 + draws.nextInt(300_000));
            steps.add(new StepBack(at, to));
        }
        return steps;
    }

    static ScenarioSource of(int seed) {
        return of(seed, RADIOS.get(seed % 3));
    }

    /** A seed's storm on a radio that need not be its own. */
    static ScenarioSource of(int seed, String radio) {
        return ScenarioSource.parse(
                String.join("\n", new Weather(seed, radio).lines), Path.of("storm-" + seed + ".yaml"));
    }

    /** A short queue overflows on any radio, and LTE can also be told to lose blocks. */
    private String radioLoss(String radio) {
        return pick("", ", queue_limit: 3kB")
                + (radio.equals("lte") ? pick("", ", link: {block_error_rate: 30%}") : "");
    }

    private String event(boolean useCases) {
        return switch (random.nextInt(useCases ? 9 : 6)) {
            case 0, 1 -> "outage: {" + target() + lasts() + "}";
            case 2 -> pick("outage: {meters: [" + meter() + "]}", "restore: {meters: [" + meter() + "]}");
            case 3 -> "cell_down: {" + lasts() + "}";
            case 4, 5 -> "degrade: {" + target() + "loss: " + (5 + random.nextInt(70)) + "dB, " + lasts() + "}";
            default -> useCase();
        };
    }

    private String useCase() {
        UseCase useCase = pick(UseCase.values());
        String more = switch (useCase) {
            case FIRMWARE -> ", size: 20kB";
            case SERVICE_SWITCH, LOAD_CONTROL -> ", " + lasts();
            default -> "";
        };
        return "use_case: {flow: " + useCase.flow() + ", over: " + pick("0s", "2min") + more + "}";
    }

    private String target() {
        return pick("", "share: 50%, ", "meters: [" + meter() + "], ");
    }

    private String meter() {
        return "SM%06d".formatted(1 + random.nextInt(meters));
    }

    /** From a flicker to minutes. */
    private String lasts() {
        return "lasts: " + (1 + random.nextInt(1000 * pick(2, 40, LONGEST_FAULT_S, LONGEST_FAULT_S))) + "ms";
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private void add(String format, Object... values) {
        lines.add(format.formatted(values));
    }
}
