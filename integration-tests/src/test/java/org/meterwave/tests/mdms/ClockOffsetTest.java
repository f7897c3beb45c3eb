package org.meterwave.tests.mdms;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.mdms.Database;
import org.meterwave.mdms.Exchange;
import org.meterwave.mdms.Flow;
import org.meterwave.mdms.Mdms;
import org.meterwave.mdms.MdmsListener;
import org.meterwave.mdms.MdmsSettings;
import org.meterwave.mdms.MeterEntry;
import org.meterwave.mdms.MeterEvent;
import org.meterwave.mdms.OutageConclusion;
import org.meterwave.mdms.OutageConclusion.Verdict;
import org.meterwave.mms.association.Platform;
import org.meterwave.settings.Binder;
import org.meterwave.testbed.Testbed;

/** An MDMS whose clock is not the meters', as when it runs by itself against {@code serve}. */
class ClockOffsetTest implements MdmsListener {
    private static final int METERS = 4;

    private final List<Verdict> verdicts = new ArrayList<>();
    private final List<MeterEvent> events = new ArrayList<>();
    private final List<Flow> flows = new ArrayList<>();

    @Override
    public void due(Exchange exchange) {
        flows.add(exchange.flow());
    }

    @Override
    public void concluded(OutageConclusion conclusion) {
        verdicts.add(conclusion.verdict());
    }

    @Override
    public void reported(MeterEvent event) {
        events.add(event);
    }

    private static Testbed meters() {
        return Testbed.builder()
                .meters(METERS)
                .set("meters.detection", "1s")
                .virtualTime()
                .start();
    }

    private Mdms mdms(Testbed testbed, Duration ahead) {
        Platform same = testbed.platform();
        InstantSource clock = InstantSource.offset(same.clock(), ahead);
        return Mdms.start(
                new Platform(same.group(), clock, same.clientChannels(), same.serverChannels()),
                Binder.of(MdmsSettings.class, "poll=", "outages.check_after=10s"),
                testbed.meterIds().stream()
                        .map(id -> MeterEntry.of(id, testbed.address(id)).withGridPlace("S", "F"))
                        .toList(),
                Database.none(),
                1,
                this);
    }

    @ParameterizedTest
    @ValueSource(strings = {"P300D", "PT30S", "PT0S", "-PT30S", "-P300D"})
    void anOutageJustAfterTheStartIsConcludedWithinSeconds(Duration ahead) {
        try (Testbed testbed = meters()) {
            Mdms mdms = mdms(testbed, ahead);
            testbed.runFor(Duration.ofSeconds(10));
            testbed.cutPower();
            testbed.runFor(Duration.ofSeconds(5));
            mdms.close();
        }
        assertThat(verdicts).containsExactly(Verdict.OUT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"P300D", "PT30S", "PT0S", "-PT30S", "-P300D"})
    void aSecondTripWithinTheWindowIsASecondOutage(Duration ahead) {
        try (Testbed testbed = meters()) {
            Mdms mdms = mdms(testbed, ahead);
            testbed.runFor(Duration.ofSeconds(10));
            testbed.cutPower();
            testbed.runFor(Duration.ofSeconds(5));
            testbed.restorePower();
            testbed.runFor(Duration.ofSeconds(60));
            assertThat(verdicts).containsExactly(Verdict.OUT, Verdict.RESTORED);

            testbed.cutPower();
            testbed.runFor(Duration.ofSeconds(5));
            mdms.close();
        }
        assertThat(verdicts).containsExactly(Verdict.OUT, Verdict.RESTORED, Verdict.OUT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"P300D", "PT30S", "PT0S", "-PT30S", "-P300D"})
    void aFlickerThatSomeMetersNoticeAfterItsEndIsOneOutage(Duration ahead) {
        try (Testbed testbed = Testbed.builder().meters(50).virtualTime().start()) {
            Mdms mdms = mdms(testbed, ahead);
            testbed.runFor(Duration.ofMinutes(5));
            testbed.cutPower();
            testbed.runFor(Duration.ofSeconds(3));
            testbed.restorePower();
            testbed.runFor(Duration.ofMinutes(5));
            mdms.close();
        }
        assertThat(verdicts).containsExactly(Verdict.OUT, Verdict.RESTORED);
    }

    @Test
    void aTripJustAfterThreeMetersCameBackIsStillConcluded() {
        try (Testbed testbed = Testbed.builder().meters(50).virtualTime().start()) {
            Mdms mdms = mdms(testbed, Duration.ZERO);
            List<String> ids = testbed.meterIds();
            testbed.runFor(Duration.ofMinutes(5));
            ids.subList(0, 3).forEach(testbed::cutPower);
            testbed.runFor(Duration.ofSeconds(12));
            testbed.restorePower();
            testbed.runFor(Duration.ofSeconds(50));
            assertThat(verdicts).hasSize(2);

            ids.subList(3, 50).forEach(testbed::cutPower);
            testbed.runFor(Duration.ofSeconds(70));
            mdms.close();
        }
        assertThat(verdicts).hasSize(3).endsWith(Verdict.OUT);
    }

    @Test
    void aMeterThatReplaysManyOutagesIsAskedOnce() {
        try (Testbed testbed = meters()) {
            for (int i = 0; i < 12; i++) {
                testbed.cutPower();
                testbed.runFor(Duration.ofSeconds(10));
                testbed.restorePower();
                testbed.runFor(Duration.ofSeconds(10));
            }
            Mdms mdms = mdms(testbed, Duration.ZERO);
            testbed.runFor(Duration.ofMinutes(5));
            mdms.close();
        }
        assertThat(events).hasSize(24 * METERS);
        assertThat(flows).filteredOn(Flow.POWER_CHECK::equals).hasSize(METERS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"P300D", "PT30S", "PT0S", "-PT30S", "-P300D"})
    void anOutageThatEndedBeforeTheStartRaisesNoAlarm(Duration ahead) {
        try (Testbed testbed = meters()) {
            testbed.cutPower();
            testbed.runFor(Duration.ofSeconds(10));
            testbed.restorePower();
            testbed.runFor(Duration.ofSeconds(10));
            Mdms mdms = mdms(testbed, ahead);
            testbed.runFor(Duration.ofMinutes(5));
            mdms.close();
        }
        assertThat(events).hasSize(2 * METERS);
        assertThat(verdicts).isEmpty();
    }
}
