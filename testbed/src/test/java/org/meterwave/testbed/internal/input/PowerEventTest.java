package org.meterwave.testbed.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PowerEventTest {
    @ParameterizedTest
    @ValueSource(strings = {"Primary Power Down", "LAST_GASP", "last-gasp", "Power Outage Notification", "3.26.0.85"})
    void outages(String text) {
        assertThat(PowerEvent.of(text)).contains(PowerEvent.OUTAGE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"PwrUp", "Power Restored", "Outage End", "re-energised", "3.26.0.216"})
    void restorations(String text) {
        assertThat(PowerEvent.of(text)).contains(PowerEvent.RESTORATION);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Tamper", "Battery failure", "Link down", "Phase A loss", "3.12.0.257", "3.2.0.85", ""})
    void otherEvents(String text) {
        assertThat(PowerEvent.of(text)).isEmpty();
    }
}
