package org.meterwave.testbed.internal.emulation.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.settings.SettingException;

class ReplayTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time      | 0s                           | 1min 2.5s
            time_s    | 0                            | 62,5
            time_s    | 1767635103                   | 1767635165.5
            time_ms   | 0                            | 62500
            Timestamp | 2026-01-05T17:45:03Z         | 2026-01-05T18:46:05.5+01:00
            Timestamp | 2026-01-05 17:45:03 UTC      | 2026-01-05 12:46:05.500 -0500
            time      | 2026-01-05 23:59             | 2026/01/06 00:00:02,5
            time      | 05.01.2026 17:45:03          | 5.1.2026 17:46:05.5
            time      | 12/01/2026 23:59:00          | 13/01/2026 00:00:02.5
            time      | 1/12/2026 11:59 PM           | 1/13/26 12:00:02.5 am
            time      | Jan 5, 2026, 11:59:00 AM     | 05-Jan-2026 12:00:02.5
            time      | 9:59:00                      | 10:00:02.5
            """)
    void metersGaspAtTheirRecordedTimesHoweverThoseAreWritten(String heading, String first, String second)
            throws IOException {
        try (Village village = replay(heading + ";Meter;Event", second + ";002;Last gasp", first + ";001;POWER_OFF")) {
            assertThat(village.at(200).datagrams)
                    .map(gasp -> gasp.device() + " " + (double) gasp.dueAt() / 1e9)
                    .containsExactly("001 10.0", "002 72.5");
        }
    }

    @Test
    void aRowConcernsTheSmallestThingThatItNames() throws IOException {
        try (Village village = replay(
                "date,time,substation,feeder,meter_id,element,event",
                "2026-01-05,17:00:00,South,1,,,outage",
                "2026-01-05,17:00:10,North,Mill,001,,outage",
                "2026-01-05,17:00:20,,,,North,trip",
                "2026-01-05,17:00:30,,,,Mill,restored",
                "2026-01-05,17:00:40,South,,,,power up")) {
            assertThat(village.at(10).out()).containsExactly("004", "005");
            assertThat(village.at(20).out()).containsExactly("001", "004", "005");
            assertThat(village.at(30).out()).hasSize(5);
            assertThat(village.at(40).out()).containsExactly("003", "004", "005");
            assertThat(village.at(50).out()).containsExactly("003");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            13/04/2026 10:00    | 04/14/2026 10:01,002,off  | 3: time: has day and month in the other order
            2026-01-05 10:00    | 2026-01-05 10:01Z,002,off | 3: time: is a date and time with a zone, but
            2026-01-05 10:00    | 2026-02-30 10:00,002,off  | 3: time: '2026-02-30 10:00' is not a time
            2026-01-05 10:00    | 2026-01-05 25:00,002,off  | 3: time: '2026-01-05 25:00' is not a valid time
            2026-01-05 10:00    | 2026-01-05,002,off        | 3: time: '2026-01-05' has no time of day
            23:59:59            | 00:00:01,002,off          | 3: time: may lie on another day
            10:00:00            | 10:01,002,off             | 3: time: '10:01' is ambiguous
            1s                  | 46027.74,002,off          | 3: time: is a spreadsheet's serial date, but
            1s                  | ,002,off                  | 3: time: is missing
            1s                  | 2s,2,off                  | 3: meter_id: the fleet has no meter '2'
            1s                  | 2s,,off                   | 3: names no meter_id, feeder, substation or element
            """)
    void whatIsAmbiguousOrUnknownIsRefusedWithItsLine(String firstTime, String secondRow, String message) {
        assertThatThrownBy(() -> replay("time,meter_id,event", firstTime + ",001,off", secondRow)
                        .close())
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("burst.csv:" + message);
    }

    private Village replay(String... lines) throws IOException {
        Files.writeString(folder.resolve("burst.csv"), String.join("\n", lines));
        return new Village(folder, "events: [{at: 10s, replay: burst.csv}]");
    }
}
