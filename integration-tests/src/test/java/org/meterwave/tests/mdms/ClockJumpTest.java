package org.meterwave.tests.mdms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.mdms.store.Engine.rows;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.mdms.Database;
import org.meterwave.tests.Warnings;

/** A meter whose clock jumps, against the register as it truly stood at each quarter of an hour. */
class ClockJumpTest {
    private static final String[] SETTINGS = {"poll=", "interval_reads=15min"};

    @TempDir
    Path folder;

    private final Map<Long, Long> truth = new TreeMap<>();

    private String db() {
        return folder.resolve("mdms.db").toString();
    }

    private void passQuarters(Rig rig, int count) {
        for (int i = 0; i < count; i++) {
            rig.pass(Duration.between(rig.now(), Rig.START.plus(Duration.ofMinutes(15L * (truth.size() + 1)))));
            truth.put(rig.now().toEpochMilli(), rig.registerWh(0));
        }
        rig.passMinutes(1);
    }

    private void restart(Rig rig) {
        rig.mdms.close();
        rig.start(Database.live(db()), SETTINGS);
    }

    /** The profile has a value for each quarter that has passed and no other, and all that is not estimated is true. */
    private void assertProfileIsTrue(long offsetMs, int mostEstimates) {
        String from = " FROM load_profile WHERE at_ms > " + (Rig.START.toEpochMilli() + offsetMs);
        assertThat(rows(db(), "SELECT at_ms - (" + offsetMs + ")" + from + " ORDER BY 1"))
                .isEqualTo(truth.keySet().stream().map(String::valueOf).toList());
        assertThat(rows(
                        db(),
                        "SELECT COUNT(*) FROM load_profile WHERE at_ms < " + (Rig.START.toEpochMilli() + offsetMs)))
                .containsExactly("0");
        assertThat(rows(
                        db(),
                        "SELECT at_ms - (" + offsetMs + "), energy_wh" + from
                                + " AND source IN ('measured', 'redated')"))
                .hasSizeGreaterThanOrEqualTo(truth.size() - mostEstimates)
                .isSubsetOf(truth.entrySet().stream()
                        .map(each -> each.getKey() + " " + each.getValue())
                        .toList());
        assertThat(rows(db(), "SELECT COUNT(*) FROM log_entry")).containsExactly(Integer.toString(truth.size() + 1));
    }

    /** With a clock that is 300 days behind to begin with, the MDMS's own is no help. */
    @ParameterizedTest
    @CsvSource({
        "P30D, 1, false, 0, 1",
        "P30D, 1, true, 0, 1",
        "P30D, 8, true, 0, 0",
        "-P30D, 1, true, 0, 1",
        "-P30D, 8, false, 0, 0",
        "-P30D, 8, true, 0, 0",
        "PT6H, 1, false, 0, 1",
        "PT6H, 8, true, 0, 8",
        "-PT6H, 8, true, 0, 8",
        "P30D, 1, true, -300, 1",
        "P30D, 8, true, -300, 8",
        "-P30D, 8, true, -300, 0"
    })
    void aClockThatJumpsAndComesBackLeavesATrueProfile(
            Duration jump, int quarters, boolean restarts, int offsetDays, int mostEstimates) {
        Duration offset = Duration.ofDays(offsetDays);
        try (Rig rig = new Rig(1)) {
            rig.meter(0).shiftClock(offset);
            rig.start(Database.live(db()), SETTINGS);
            passQuarters(rig, 6);
            for (Duration step : List.of(jump, jump.negated())) {
                rig.meter(0).shiftClock(step);
                passQuarters(rig, step.equals(jump) ? quarters : 1);
                if (restarts) {
                    restart(rig);
                }
            }
            passQuarters(rig, 6);
            rig.mdms.readLoadProfile(0);
            rig.passMinutes(1);
        }
        assertProfileIsTrue(offset.toMillis(), mostEstimates);
    }

    @Test
    void aSecondRunOnOneDatabaseIsToldThatTheDateWentBackAndItsLogIsRead() {
        String query = "SELECT COUNT(*) FROM log_entry";
        try (Rig first = new Rig(1)) {
            first.start(Database.live(db()), "interval_reads=15min");
            first.passMinutes(61);
        }
        assertThat(rows(db(), query)).containsExactly("5");

        try (Warnings log = new Warnings();
                Rig second = new Rig(1, "history=1h")) {
            second.start(Database.live(db()), "interval_reads=15min");
            second.passMinutes(2);
            assertThat(log.text())
                    .contains("the MDMS: the date has gone back", "M0: its date has gone back from 2026-03-02T13:0");
        }
        assertThat(rows(db(), query)).containsExactly("9");
    }

    @Test
    void clocksStartWithinTheirErrorAndDriftWithinTheirRate() {
        try (Rig rig = new Rig(20, "clock.error=10s", "clock.daily_drift=2s")) {
            rig.start(Database.none(), "poll=");
            List<Long> errors = errorsMs(rig);
            rig.pass(Duration.ofDays(1));
            List<Long> later = errorsMs(rig);
            List<Long> drifts = IntStream.range(0, 20)
                    .mapToObj(i -> later.get(i) - errors.get(i))
                    .toList();

            assertThat(errors)
                    .allMatch(ms -> Math.abs(ms) <= 10_000)
                    .anyMatch(ms -> ms > 5000)
                    .anyMatch(ms -> ms < -5000);
            assertThat(drifts)
                    .allMatch(ms -> Math.abs(ms) <= 2000)
                    .anyMatch(ms -> ms > 1000)
                    .anyMatch(ms -> ms < -1000);
            rig.setMains(false, 0, 1);
            Instant dated = rig.meter(0).clockAt(rig.now());
            rig.pass(Duration.ofSeconds(1));
            assertThat(rig.events.get(0).occurredAt()).isEqualTo(dated.truncatedTo(ChronoUnit.MILLIS));
        }
    }

    private static List<Long> errorsMs(Rig rig) {
        return rig.lines.stream()
                .map(line -> Duration.between(rig.now(), line.meter.ied().now()).toMillis())
                .toList();
    }
}
