package org.meterwave.testbed.internal.input.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeColumnTest {
    private final TimeColumn column = new TimeColumn();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-01-19T17:45:02Z",
                "2026-01-19 17:45:02+0000",
                "2026/01/19 17:45:02+00",
                "1768844702",
                "1768844702000",
                "1768844702000000",
                "1.768844702E+12",
                "/Date(1768844702000)/",
                "46041.739606",
                "46041,7396064815",
                "20260119174502",
                "20260119T184502+0100",
                "Mon, 19 Jan 2026 12:45:02 EST",
                "19-JAN-26 05.45.02.000000 PM",
                "January 19th, 2026 at 5:45:02 p.m.",
                "5:45:02pm 19 Jan 2026",
                "19/01/2026  17:45:02",
                "1/19/26 5:45:02 PM",
                "19.01.26 17:45:02",
                "2026-01-19T18:45:02+01:00[Europe/Paris]"
            })
    void oneMomentInManySpellings(String text) {
        assertThat(column.instant(column.read(text))).isEqualTo(Instant.parse("2026-01-19T17:45:02Z"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.76884E+12          | a spreadsheet has rounded
            46041                | has only whole numbers
            120                  | needs a unit
            19 Jan 2026          | has no time of day
            2026-01-19 10:00 IST | unknown zone
            03/04/2026 10:00     | either number could be the day
            """)
    void whatWouldTakeAGuessIsRefused(String text, String message) {
        assertThatThrownBy(() -> column.instant(column.read(text))).hasMessageContaining(message);
    }

    @Test
    void aLaterRowOrTheUserSettlesTheOrder() {
        Stamp open = column.read("03/04/2026 10:00");
        column.read("03/14/2026 10:00");
        TimeColumn told = new TimeColumn(Optional.of(DateOrder.DAY_FIRST));

        assertThat(column.instant(open)).isEqualTo("2026-03-04T10:00:00Z");
        assertThat(told.instant(told.read("03/04/2026 10:00"))).isEqualTo("2026-04-03T10:00:00Z");
    }
}
