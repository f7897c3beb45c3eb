package org.meterwave.testbed.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.output.file.OutputFolder;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

class SweepTest {
    private static final String P95 = "flows.datagram.latency_ms.p95";
    private static final ScenarioSource SCENARIO = ScenarioSource.parse("""
            duration: 5s
            radio: {bandwidth: 1.4MHz}
            mdms: {enabled: false}
            meters: {count: 20}
            traffic: [{type: poisson, interval: 1s, size: 500B}]
            checks: [{of: datagram, within: 500ms, share: 90%}]
            """, Path.of("small.yaml"));
    private static final CaseRunner ONE_THREAD = CaseRunner.onThreads(1);

    @TempDir
    Path folder;

    @Test
    void resultsAreTheSameOnOneThreadAndOnTwo() throws IOException {
        Plan plan = grid(SCENARIO, 3, "meters.count=10,30", "radio.bandwidth=1.4MHz,5MHz");

        assertThat(files(run(plan, CaseRunner.onThreads(2), "two"))).isEqualTo(files(run(plan, ONE_THREAD, "one")));
    }

    @Test
    void anIntervalIsStudentsOverOrdinaryRuns() {
        double[] p95 = IntStream.rangeClosed(1, 3)
                .mapToDouble(seed ->
                        Run.play(SCENARIO.with("seed=" + seed)).summary().figure(P95))
                .toArray();
        double mean = (p95[0] + p95[1] + p95[2]) / 3;
        double variance = (Math.pow(p95[0] - mean, 2) + Math.pow(p95[1] - mean, 2) + Math.pow(p95[2] - mean, 2)) / 2;

        Estimate swept =
                run(grid(SCENARIO, 3), ONE_THREAD, "state").points.get(0).estimate(P95);

        assertThat(swept.mean()).isCloseTo(mean, within(1e-9));
        // The tables give t = 4.3027 for two degrees of freedom.
        assertThat(swept.halfWidth()).isPositive().isCloseTo(4.3027 * Math.sqrt(variance / 3), within(1e-2));
    }

    @Test
    void anInterruptedSweepGoesOnWhereItStopped() throws IOException {
        Plan plan = grid(SCENARIO, 3, "meters.count=10,30");
        AtomicInteger started = new AtomicInteger();
        CaseRunner onlyFour = run -> started.incrementAndGet() <= 4 ? ONE_THREAD.start(run) : new CompletableFuture<>();
        assertThatThrownBy(() -> new Sweep(plan).run(onlyFour, folder.resolve("state"), (done, known) -> {
                    if (done == 4) {
                        throw new CancellationException();
                    }
                }))
                .isInstanceOf(CancellationException.class);

        SweepResult resumed = run(plan, ONE_THREAD, "state");

        assertThat(resumed.reused()).isEqualTo(4);
        assertThat(files(resumed)).isEqualTo(files(run(plan, ONE_THREAD, "unbroken")));
    }

    @Test
    void aChangedMeterListMakesStoredCasesStale() throws IOException {
        Path list = Files.writeString(folder.resolve("fleet.csv"), "meter_id\nA\n");
        Plan plan = grid(SCENARIO.with("meters={file: '" + list + "'}"), 1);
        run(plan, ONE_THREAD, "state");
        Files.writeString(list, "meter_id\nA\nB\n");

        assertThat(run(plan, ONE_THREAD, "state")
                        .points
                        .get(0)
                        .estimate("meters.count")
                        .mean())
                .isEqualTo(2);
    }

    @Test
    void oneFailedCaseDoesNotLoseTheRest() throws IOException {
        Path list = Files.writeString(folder.resolve("fleet.csv"), "meter_id\nA\n");

        SweepResult result =
                run(grid(SCENARIO.with("meters={}"), 1, "meters.file=missing.csv," + list), ONE_THREAD, "state");

        assertThat(result.errors()).singleElement().asString().contains("missing.csv: no such file");
        assertThat(result.points.get(1).estimate("meters.count").mean()).isEqualTo(1);
        assertThat(result.passed()).isFalse();
    }

    @Test
    void aBadValueIsRefusedBeforeAnythingRuns() {
        assertThatThrownBy(() -> new Sweep(grid(SCENARIO, 1, "radio.bandwidth=5MHz,7MHz")))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("7MHz");
    }

    @Test
    void anAxisThatALaterOneWouldReplaceIsRefused() {
        String radios = "radio={bandwidth: 3MHz},{bandwidth: 5MHz}";

        assertThatThrownBy(() -> grid(SCENARIO, 1, "radio.core_delay=1ms,2ms", radios))
                .hasMessage("--vary radio.core_delay: has no effect, as radio replaces it; give that first");
        assertThatThrownBy(() -> grid(SCENARIO, 1, "checks.0.share=1%,2%", "Checks[0].Share=3%"))
                .hasMessage("--vary checks.0.share: is named twice");
        assertThat(grid(SCENARIO, 1, radios, "radio.core_delay=1ms,2ms").grid()).hasSize(4);
    }

    @Test
    void theSeedIsNeitherVariedNorSearched() {
        assertThatThrownBy(() -> Axis.parse("seed=1,2")).hasMessageStartingWith("--vary seed: use --seeds");
        assertThatThrownBy(() -> Search.parse("Seed=1..9")).hasMessageStartingWith("--find-max Seed: use --seeds");
    }

    @Test
    void seedsAreAddedUntilTheIntervalIsNarrowEnough() {
        Plan plan = new Plan(
                SCENARIO,
                List.of(),
                Optional.empty(),
                2,
                Optional.of(0.05),
                100,
                List.of("flows.datagram.generated"),
                Optional.empty());

        Estimate generated = run(plan, ONE_THREAD, "state").points.get(0).estimate("flows.datagram.generated");

        // A Poisson count with a mean of 100 varies by 10 %, so it takes about (2 * 10 / 5)^2 = 16 runs.
        assertThat(generated.count()).isBetween(6, 42);
        assertThat(generated.halfWidth()).isLessThanOrEqualTo(0.05 * generated.mean());
    }

    @Test
    void aSearchEndsWithinOnePercentOfTheLargestValueThatHolds() {
        Search search = Search.parse("meters.count=100..5000");
        List<String> tried = new ArrayList<>();
        for (Optional<String> next = search.next(); next.isPresent(); next = search.next()) {
            tried.add(next.get());
            search.learn(Integer.parseInt(next.get()) <= 1234);
        }

        assertThat(Integer.parseInt(search.largest().orElseThrow())).isBetween(1222, 1234);
        assertThat(tried).hasSizeLessThan(13);
    }

    @Test
    void aSearchFindsWhereARealCellFillsUp() {
        Plan plan = new Plan(
                SCENARIO,
                List.of(),
                Optional.of(Search.parse("meters.count=20..1000")),
                1,
                Optional.empty(),
                1,
                List.of(),
                Optional.empty());

        SweepResult result = run(plan, ONE_THREAD, "state");

        assertThat(result.passed()).isTrue();
        assertThat(result.conclusions().get(0)).matches("The checks hold up to meters.count=\\d+, and fail at \\d+\\.");
        assertThat(result.points.get(result.points.size() - 1).bottleneck()).contains("PUSCH (radio.bandwidth)");
    }

    @Test
    void pointsAreRankedByAFigure() {
        Plan plan = new Plan(
                SCENARIO,
                List.of(Axis.parse("meters.count=10,30,20")),
                Optional.empty(),
                1,
                Optional.empty(),
                1,
                List.of(),
                Optional.of(new Plan.Ranking("meters.count", true)));

        assertThat(run(plan, ONE_THREAD, "state").table().cells())
                .extracting(row -> row.get(0))
                .containsExactly("meters.count", "30", "20", "10");
    }

    @Test
    void commasInsideBracesBelongToAValue() {
        assertThat(Axis.parse("radio={technology: lte, bandwidth: 5MHz}, {technology: wimax}")
                        .values())
                .containsExactly("{technology: lte, bandwidth: 5MHz}", "{technology: wimax}");
    }

    private static Plan grid(ScenarioSource scenario, int seeds, String... axes) {
        return new Plan(
                scenario,
                List.of(axes).stream().map(Axis::parse).toList(),
                Optional.empty(),
                seeds,
                Optional.empty(),
                seeds,
                List.of(),
                Optional.empty());
    }

    private SweepResult run(Plan plan, CaseRunner runner, String state) {
        return new Sweep(plan).run(runner, folder.resolve(state), (done, known) -> {});
    }

    private List<String> files(SweepResult result) throws IOException {
        try (OutputFolder out = new OutputFolder(folder.resolve("out"))) {
            result.commit(out);
        }
        List<String> texts = new ArrayList<>();
        for (String name : List.of("sweep.csv", "runs.csv", "report.html")) {
            texts.add(Files.readString(folder.resolve("out").resolve(name)));
        }
        return texts;
    }
}
