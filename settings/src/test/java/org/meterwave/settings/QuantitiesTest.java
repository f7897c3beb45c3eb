package org.meterwave.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantitiesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5 MHz      | HERTZ          | 5e6
            1.4mhz     | HERTZ          | 1.4e6
            1,5 km     | METRE          | 1500
            99.9 %     | SHARE          | 0.999
            -3dB       | DECIBEL        | -3
            2KiB       | BYTE           | 2048
            64 kbit/s  | BIT_PER_SECOND | 64000
            120/min    | PER_SECOND     | 2
            1_000_000  | NONE           | 1e6
            0          | METRE          | 0
            """)
    void readsQuantitiesIntoTheBaseUnit(String text, Unit unit, double expected) {
        assertThat(Quantities.parse(text, unit)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"1.5h,PT1H30M", "1h 30min,PT1H30M", "1h30m,PT1H30M", "20 ms,PT0.02S", "1e3ms,PT1S", "2 days,PT48H"})
    void readsDurations(String text, Duration expected) {
        assertThat(Quantities.duration(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            800       | METRE | needs a unit, as in 800m
            0.95      | SHARE | needs a unit, as in 95%
            1,500 m   | METRE | write 1500 or 1.500
            1.000.000 | NONE  | thousands separators
            100b      | BYTE  | does not fit
            5mw       | WATT  | does not fit
            NaN       | NONE  | not a number
            1e999     | NONE  | too large
            """)
    void refusesWhatIsAmbiguous(String text, Unit unit, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Quantities.parse(text, unit))
                .withMessageContaining(cause);
    }
}
