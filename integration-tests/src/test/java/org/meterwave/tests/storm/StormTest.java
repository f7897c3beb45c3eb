package org.meterwave.tests.storm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD;

import io.netty.buffer.ByteBufAllocator;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.meterwave.radio.network.Transport;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.record.ledger.Outcome;
import org.meterwave.tests.storm.Aftermath.Reading;
import org.meterwave.tests.storm.Aftermath.Register;

/** Random faults against the whole system. {@code -Dstorm.first=N -Dstorm.seeds=M} picks other seeds, or one. */
class StormTest {
    /** The usual seeds begin with one for TLS on each radio. */
    private static final int FIRST = Integer.getInteger("storm.first", 21);

    private static final int SEEDS = Integer.getInteger("storm.seeds", 63);

    /** It has no factor in common with 12, so every combination of options gets its turn on sockets. */
    private static final int SOCKETS_EVERY = 7;

    private static final Duration PATIENCE = Duration.ofSeconds(20);

    @TempDir
    static Path folder;

    /** The first run opens jars and starts threads that stay for good. */
    @BeforeAll
    static void warmUp() throws SQLException {
        new Aftermath(Weather.of(21), Transport.SOCKETS, folder);
    }

    @Test
    @Timeout(value = 2, unit = TimeUnit.HOURS, threadMode = SEPARATE_THREAD) // A short stack is cheap to record.
    void everyRuleHoldsAfterEveryStormAndNothingLeaks() {
        weather(1, Weather::of);
    }

    /** Every third seed still has all combinations of options. */
    @Test
    @Timeout(value = 2, unit = TimeUnit.HOURS, threadMode = SEPARATE_THREAD)
    void soItDoesOnLteM() {
        weather(3, seed -> Weather.of(seed, "lte-m"));
    }

    private static void weather(int step, IntFunction<ScenarioSource> storms) {
        List<String> broken = new ArrayList<>();
        try (LeakWatch leaks = new LeakWatch()) {
            for (int seed = FIRST; seed < FIRST + SEEDS; seed += step) {
                ScenarioSource source = storms.apply(seed);
                for (String problem : problems(
                        source,
                        Weather.stepsBack(seed),
                        seed % SOCKETS_EVERY == 0 ? Transport.SOCKETS : Transport.MEMORY)) {
                    broken.add(problem + "\n" + source.text() + "\n# " + Weather.stepsBack(seed));
                }
            }
            assertThat(broken)
                    .withFailMessage(() -> String.join("\n\n", broken))
                    .isEmpty();
            leaks.assertNoLeak(PATIENCE);
        }
    }

    private static List<String> problems(ScenarioSource source, List<Weather.StepBack> stepsBack, Transport transport) {
        Aftermath run;
        try {
            run = new Aftermath(source, stepsBack, transport, folder);
        } catch (RuntimeException | SQLException e) {
            throw new AssertionError("the run failed on " + transport + ":\n" + source.text(), e);
        }
        List<String> problems = new ArrayList<>();
        for (Rule rule : Rule.values()) {
            try {
                rule.check(run);
            } catch (AssertionError e) {
                String detail = e.getMessage().replaceAll("\\s+", " ");
                problems.add("Not true that " + rule + ": ..." + detail.substring(Math.max(0, detail.length() - 500)));
            }
        }
        return problems;
    }

    @ParameterizedTest
    @EnumSource
    void eachRuleFailsOnEvidenceThatBreaksIt(Rule rule) throws SQLException {
        ScenarioSource source = ScenarioSource.parse("""
                duration: 3000s
                meters: {count: 2}
                mdms: {interval_reads: 10min}
                events: [{at: 2min, outage: {lasts: 3min}}]
                """, Path.of("outage.yaml"));
        Aftermath run = new Aftermath(source, Transport.MEMORY, folder);
        rule.check(run);

        spoil(rule, run);

        assertThatThrownBy(() -> rule.check(run)).isInstanceOf(AssertionError.class);
    }

    private static void spoil(Rule rule, Aftermath run) {
        Outcome poll = run.messages.stream()
                .filter(m -> m.flow().equals("poll"))
                .skip(20)
                .findFirst()
                .orElseThrow();
        Reading reading = run.readings.get(0);
        Register register = run.registers.get(0);
        switch (rule) {
            case EVERY_MESSAGE_IS_ACCOUNTED_FOR, NO_POLL_IS_SKIPPED_IN_SILENCE -> run.messages.remove(poll);
            case NOTHING_IS_LEFT_HANGING ->
                run.messages.add(
                        new Outcome("poll", 0, poll.device(), 0, 0, Outcome.Kind.PENDING, "", 0, 0, 0, poll.delays()));
            case EACH_DELIVERED_READING_IS_STORED_ONCE -> run.readings.add(reading);
            case READINGS_ARE_WHAT_THE_METERS_MEASURED -> {
                List<Float> values = new ArrayList<>(reading.values());
                values.set(0, Math.nextUp(values.get(0)));
                run.readings.set(0, new Reading(reading.due(), reading.measuredAtMs(), reading.receivedAtMs(), values));
            }
            case LOAD_PROFILES_ARE_WHAT_THE_METERS_COUNTED ->
                run.registers.set(0, new Register(register.moment(), register.energyWh() + 3));
            case NO_LOAD_PROFILE_RUNS_BACKWARDS -> run.profile.add(new Register(register.moment(), 0));
            case EACH_EVENT_IS_STORED_ONCE -> run.events.add(run.events.get(0));
            case EVERY_REACHABLE_METER_IS_RECONNECTED -> run.subscribed.remove(0);
        }
    }

    @Test
    void aBufferThatIsNeverReleasedIsNoticed() {
        try (LeakWatch leaks = new LeakWatch()) {
            ByteBufAllocator.DEFAULT.heapBuffer(1);

            assertThatThrownBy(() -> leaks.assertNoLeak(PATIENCE)).hasMessageContaining("LEAK: ByteBuf.release()");
        }
    }

    @Test
    void aFileThatIsLeftOpenIsNoticed() throws IOException {
        try (LeakWatch leaks = new LeakWatch();
                OutputStream open = Files.newOutputStream(folder.resolve("open"))) {
            open.write(0);

            assertThatThrownBy(() -> leaks.assertNoLeak(PATIENCE)).hasMessageContaining("descriptors");
        }
    }

    @Test
    void aThreadThatIsLeftRunningIsNoticed() {
        CompletableFuture<Void> over = new CompletableFuture<>();
        try (LeakWatch leaks = new LeakWatch()) {
            new Thread(over::join, "forgotten").start();

            assertThatThrownBy(() -> leaks.assertNoLeak(Duration.ofMillis(300))).hasMessageContaining("forgotten");
        } finally {
            over.complete(null);
        }
    }
}
