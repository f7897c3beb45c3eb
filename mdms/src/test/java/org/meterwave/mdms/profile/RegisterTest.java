package org.meterwave.mdms.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RegisterTest {
    private static final long QUARTER = 900_000;

    /** 10 kW for a quarter of an hour is 2,500 Wh. */
    private final Register register = new Register(new Register.Rules(Duration.ofMinutes(15), 10_000));

    private final List<String> values = new ArrayList<>();
    private final Register.Sink sink = (at, wh, source) -> values.add(at / QUARTER + " " + wh + " " + source);

    private Finding log(int quarter, long wh) {
        return register.accept(quarter * QUARTER, wh, true, sink);
    }

    /** 4 kW for a quarter of an hour is 1,000 Wh. */
    @Test
    void aNetRegisterMayFallAsFastAsItsHouseholdCanExport() {
        Register net = new Register(new Register.Rules(Duration.ofMinutes(15), 10_000, 4000));
        net.accept(0, 5000, true, sink);

        assertThat(net.accept(QUARTER, 3999, true, sink)).isEqualTo(Finding.BACKWARDS);
        assertThat(net.accept(2 * QUARTER, 3000, true, sink)).isEqualTo(Finding.VALID);
        assertThat(values).containsExactly("0 5000 MEASURED", "1 4000 INTERPOLATED", "2 3000 MEASURED");
    }

    @Test
    void aGapIsFilledAlongAStraightLine() {
        log(1, 100);
        log(4, 400);

        assertThat(values)
                .containsExactly("1 100 MEASURED", "2 200 INTERPOLATED", "3 300 INTERPOLATED", "4 400 MEASURED");
    }

    @Test
    void rejectedValuesAreEstimatedFromTheirValidNeighbours() {
        log(0, 1000);

        assertThat(log(1, 3501)).isEqualTo(Finding.SPIKE);
        assertThat(log(2, 999)).isEqualTo(Finding.BACKWARDS);
        assertThat(register.accept(3 * QUARTER, 1031, false, sink)).isEqualTo(Finding.BAD_QUALITY);
        assertThat(log(4, 1040)).isEqualTo(Finding.VALID);
        assertThat(values)
                .containsExactly(
                        "0 1000 MEASURED",
                        "1 1010 INTERPOLATED",
                        "2 1020 INTERPOLATED",
                        "3 1030 INTERPOLATED",
                        "4 1040 MEASURED");
    }

    @Test
    void noLoadAndTheHighestLoadAreBothValid() {
        assertThat(List.of(log(0, 1000), log(1, 1000), log(2, 3500))).containsOnly(Finding.VALID);
    }

    @Test
    void aRegisterThatKeepsToANewLevelIsBelievedAgain() {
        log(0, 9000);

        assertThat(List.of(log(1, 0), log(2, 10), log(3, 20), log(4, 30)))
                .containsExactly(Finding.BACKWARDS, Finding.BACKWARDS, Finding.RESET, Finding.VALID);
    }

    @Test
    void unreadIntervalsCarryOnTheMeanLoadOnceAndAreThenMeasured() {
        log(0, 0);
        log(1, 100);
        log(2, 400);
        values.clear();

        register.extrapolate(3 * QUARTER + 5, sink);
        register.extrapolate(4 * QUARTER, sink);
        log(3, 450);

        assertThat(values).containsExactly("3 600 EXTRAPOLATED", "4 800 EXTRAPOLATED", "3 450 MEASURED");
    }

    @Test
    void nothingIsExtrapolatedFromASingleValue() {
        log(0, 50);
        register.extrapolate(9 * QUARTER, sink);

        assertThat(values).containsExactly("0 50 MEASURED");
    }

    @Test
    void aLateValueIsAcceptedIfItLeadsUpToTheLastOne() {
        log(0, 0);
        log(3, 300);

        assertThat(log(1, 250)).isEqualTo(Finding.VALID);
        assertThat(log(2, 301)).isEqualTo(Finding.BACKWARDS);
        assertThat(values).endsWith("1 250 MEASURED");
    }
}
