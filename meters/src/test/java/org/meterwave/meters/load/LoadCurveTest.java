package org.meterwave.meters.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.meterwave.settings.Binder;

class LoadCurveTest {
    private static final Instant START = Instant.parse("2026-01-05T12:00:00Z");

    private final Household home = new Household(Binder.of(LoadSettings.class), 1, "A", START);

    /** Quarters of an hour at 1,000 W, -2,000 W and 400 W. */
    LoadCurveTest() {
        home.play(new LoadCurve((double) START.getEpochSecond(), 900, new double[] {250, -500, 100}));
    }

    @Test
    void powerIsThatOfTheIntervalAndTheRowRepeats() {
        assertThat(home.measure(minute(14)).activeW()).isCloseTo(1000, within(1e-9));
        assertThat(home.measure(minute(15)).activeW()).isCloseTo(-2000, within(1e-9));
        assertThat(home.measure(minute(15)).powerFactor()).isCloseTo(-1, within(1e-9));
        assertThat(home.measure(minute(45)).activeW()).isCloseTo(1000, within(1e-9));
    }

    @Test
    void registersAreTheIntegralThroughExportOutageAndShedding() {
        double netWh = home.energy(START).activeWh();
        double exportedWh = home.exportedWh(START);

        home.setSupplied(false, minute(18));
        home.setSupplied(true, minute(24));
        home.setShed(true, minute(30));

        // Nine of the fifteen minutes of export, and 70 % of the last quarter.
        assertThat(home.energy(minute(45)).activeWh() - netWh).isCloseTo(250 - 300 + 70, within(1e-6));
        assertThat(home.exportedWh(minute(45)) - exportedWh).isCloseTo(300, within(1e-6));
        assertThat(home.energy(minute(15)).activeWh() - netWh).isCloseTo(250, within(1e-6));
    }

    private static Instant minute(int minute) {
        return START.plusSeconds(60L * minute);
    }
}
