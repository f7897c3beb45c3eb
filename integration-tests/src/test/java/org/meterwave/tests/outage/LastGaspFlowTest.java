package org.meterwave.tests.outage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.record.ledger.FlowAccount;

/** Five LTE meters lose power after two minutes. */
class LastGaspFlowTest {
    private static final ScenarioSource OUTAGE =
            ScenarioSource.defaults().with("duration=10min", "meters.count=5", "events.0={at: 2min, outage: {}}");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            no-association  | events.1={at: 0s, cell_down: {}}
            cell-down       | events.1={at: 2min, cell_down: {}};mdms.poll=[]
            out-of-coverage | events.1={at: 2min, degrade: {loss: 150dB}};mdms.poll=[]
            hold-up-expired | meters.hold_up=1ms
            not-subscribed  | mdms.reports=no
            no-power        | concentrators.supply={hold_up: 0s, detection: 0s};mdms.poll=[]
            """)
    void aLostLastGaspIsBookedWithItsCause(String cause, String settings) {
        FlowAccount lastGasps = lastGasps(settings.split(";"));

        assertThat(lastGasps.causes()).containsOnlyKeys(cause).containsValue(5L);
    }

    @Test
    void aLastGaspIsAboutEightyBytesAndTlsAddsOneRecordsOverhead() {
        FlowAccount plain = lastGasps();
        FlowAccount secured = lastGasps("meters.security={tls: yes, key_type: ed25519, password: test}");

        assertThat(List.of(plain.delivered(), secured.delivered())).containsOnly(5L);
        assertThat(plain.deliveredBytes() / 5).isBetween(70L, 90L);
        // RFC 8446, 5.2: a 5-byte header, the content type and a 16-byte tag. The JDK pads records with 16 more.
        assertThat((secured.deliveredBytes() - plain.deliveredBytes()) / 5).isIn(22L, 38L);
    }

    @Test
    void aBatchingConcentratorHoldsALoneLastGaspForItsInterval() {
        FlowAccount relayed = lastGasps("meters.count=1", "concentrators.forwarding=relay");
        FlowAccount batched = lastGasps("meters.count=1", "concentrators={forwarding: batch, batch_interval: 200ms}");

        assertThat(batched.meanMs(DelayPart.LOCAL_LINK) - relayed.meanMs(DelayPart.LOCAL_LINK))
                .isBetween(199.9, 200.1);
    }

    private static FlowAccount lastGasps(String... settings) {
        return Run.play(OUTAGE.with(settings)).ledger().flow("last-gasp");
    }
}
