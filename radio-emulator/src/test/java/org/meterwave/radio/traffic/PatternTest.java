package org.meterwave.radio.traffic;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.meterwave.settings.Binder;
import org.meterwave.settings.SettingException;

class PatternTest {
    @Test
    void trafficThatStopsBeforeItStartsIsRefused() {
        assertThatThrownBy(() -> Binder.of(Pattern.Poisson.class, "start=5min", "stop=30s"))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("stop: is before start");
    }
}
