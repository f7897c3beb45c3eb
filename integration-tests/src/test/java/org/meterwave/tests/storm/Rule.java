package org.meterwave.tests.storm;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meterwave.meters.load.Measurements;
import org.meterwave.testbed.internal.record.ledger.Outcome;
import org.meterwave.tests.storm.Aftermath.Reading;
import org.meterwave.tests.storm.Aftermath.Register;
import org.meterwave.tests.storm.Witness.Event;
import org.meterwave.tests.storm.Witness.Moment;

/** What must hold after any storm. */
enum Rule {
    EVERY_MESSAGE_IS_ACCOUNTED_FOR {
        @Override
        void check(Aftermath run) {
            for (String flow :
                    run.messages.stream().map(Outcome::flow).distinct().toList()) {
                assertThat(run.summary.figure("flows." + flow + ".generated"))
                        .as(flow)
                        .isEqualTo((double) of(run, flow).count());
                for (Outcome.Kind kind : Outcome.Kind.values()) {
                    assertThat(run.summary.figure("flows." + flow + "." + kind.label()))
                            .as("%s %s", kind, flow)
                            .isEqualTo((double)
                                    of(run, flow).filter(m -> m.kind() == kind).count());
                }
            }
            assertThat(run.messages)
                    .noneMatch(m -> m.kind() == Outcome.Kind.FAILED && m.cause().isEmpty());
            assertThat(POWER_FLOWS.stream().flatMap(flow -> of(run, flow)).map(m -> new Event(m.flow(), run.due(m))))
                    .containsExactlyInAnyOrderElementsOf(run.witness.events);
        }
    },
    NO_POLL_IS_SKIPPED_IN_SILENCE {
        @Override
        void check(Aftermath run) {
            long interval = Duration.ofSeconds(Weather.POLL_INTERVAL_S).toNanos();
            for (String meter :
                    run.messages.stream().map(Outcome::device).distinct().toList()) {
                List<Long> due = Stream.concat(
                                of(run, "poll")
                                        .filter(m -> m.device().equals(meter))
                                        .map(Outcome::dueAt)
                                        .sorted(),
                                Stream.of(END))
                        .toList();
                assertThat(due).as(meter).hasSizeGreaterThan(1);
                for (int i = 1; i < due.size(); i++) {
                    assertThat(due.get(i) - due.get(i - 1))
                            .as("the time to poll %d of %s", i, meter)
                            .isBetween(i == due.size() - 1 ? 1 : interval, interval);
                }
            }
        }
    },
    NOTHING_IS_LEFT_HANGING {
        @Override
        void check(Aftermath run) {
            assertThat(run.messages.stream()
                            .filter(m -> m.kind() == Outcome.Kind.PENDING && m.dueAt() < LATELY)
                            .filter(m -> !isImageStillMoving(run, m))
                            .filter(m -> run.reachable.contains(m.device())))
                    .isEmpty();
        }
    },
    EACH_DELIVERED_READING_IS_STORED_ONCE {
        @Override
        void check(Aftermath run) {
            assertThat(run.readings.stream().map(Reading::due))
                    .containsExactlyInAnyOrderElementsOf(delivered(run, "poll"));
            assertThat(run.onDemandReads).containsExactlyInAnyOrderElementsOf(delivered(run, "on-demand-read"));
        }
    },
    READINGS_ARE_WHAT_THE_METERS_MEASURED {
        @Override
        void check(Aftermath run) {
            for (Reading reading : run.readings) {

                Moment moment = new Moment(reading.due().meter(), reading.measuredAtMs());
                assertThat(run.witness.measured.getOrDefault(moment, List.of()).stream()
                                .filter(sample ->
                                        sample.trueMs() >= reading.due().atMs()
                                                && sample.trueMs() <= reading.receivedAtMs())
                                .map(sample -> asSent(sample.values())))
                        .as("%s", reading)
                        .contains(reading.values());
            }
        }
    },
    LOAD_PROFILES_ARE_WHAT_THE_METERS_COUNTED {
        @Override
        void check(Aftermath run) {
            List<Witness.Count> unstored = new ArrayList<>(run.witness.counts);
            for (Register register : run.registers) {
                Optional<Witness.Count> counted = unstored.stream()
                        .filter(count -> count.dated().equals(register.moment())
                                && Math.abs(count.energyWh() - (double) register.energyWh()) <= 1)
                        .findFirst();
                assertThat(counted)
                        .as("what was counted for %s, and not stored already", register)
                        .isPresent();
                unstored.remove(counted.orElseThrow());
            }
            assertThat(unstored)
                    .filteredOn(count -> run.reachable.contains(count.dated().meter()))
                    .filteredOn(count -> (count.trueMs() - run.startMs) * 1_000_000 < LATELY)
                    .isEmpty();
        }
    },

    NO_LOAD_PROFILE_RUNS_BACKWARDS {
        @Override
        void check(Aftermath run) {
            run.profile.stream()
                    .collect(Collectors.groupingBy(value -> value.moment().meter()))
                    .forEach((meter, values) -> assertThat(values)
                            .as(meter)
                            .isSortedAccordingTo(Comparator.comparingLong(Register::energyWh)));
        }
    },
    EACH_EVENT_IS_STORED_ONCE {
        @Override
        void check(Aftermath run) {
            List<Event> stored = run.events.stream()
                    .filter(event -> POWER_FLOWS.contains(event.kind()))
                    .toList();
            List<Event> happened = run.witness.events.stream()
                    .map(event -> new Event(event.kind(), run.witness.dates.get(event.moment())))
                    .toList();
            assertThat(stored).doesNotHaveDuplicates().allMatch(happened::contains, "happened");
            assertThat(stored)
                    .containsAll(happened.stream()
                            .filter(event ->
                                    run.reachable.contains(event.moment().meter()))
                            .toList());
            assertThat(run.events.stream()
                            .filter(e -> e.kind().equals("cover-opened"))
                            .map(Event::moment))
                    .containsExactlyInAnyOrderElementsOf(delivered(run, "meter-event").stream()
                            .map(run.witness.dates::get)
                            .toList());
        }
    },
    EVERY_REACHABLE_METER_IS_RECONNECTED {
        @Override
        void check(Aftermath run) {
            assertThat(run.subscribed).containsAll(run.reachable);
            assertThat(of(run, "poll")
                            .filter(m -> m.kind() == Outcome.Kind.DELIVERED && m.dueAt() >= LATELY)
                            .map(Outcome::device)
                            .distinct())
                    .containsAll(run.reachable);
        }
    };

    private static final long END = Duration.ofSeconds(Weather.DURATION_S).toNanos();

    /** From here on, a message may be under way at the end: one round of interval reads, and its timeout. */
    private static final long LATELY = END - Duration.ofMinutes(11).toNanos();

    private static final List<String> POWER_FLOWS = List.of("last-gasp", "restoration");

    /** Throws an {@link AssertionError} if the rule is broken. */
    abstract void check(Aftermath run);

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** The use cases' 400 kB of firmware can take 50 minutes at NB-IoT's edge. */
    private static boolean isImageStillMoving(Aftermath run, Outcome message) {
        return message.flow().equals("firmware") && run.witness.lastBulkAt.getOrDefault(message.device(), 0L) >= LATELY;
    }

    private static Stream<Outcome> of(Aftermath run, String flow) {
        return run.messages.stream().filter(message -> message.flow().equals(flow));
    }

    private static List<Moment> delivered(Aftermath run, String flow) {
        return of(run, flow)
                .filter(m -> m.kind() == Outcome.Kind.DELIVERED)
                .map(run::due)
                .toList();
    }

    /** MMS carries single precision. */
    private static List<Float> asSent(Measurements m) {
        return Stream.of(m.activeW(), m.reactiveVar(), m.voltageV(), m.currentA(), m.frequencyHz())
                .map(Double::floatValue)
                .toList();
    }
}
