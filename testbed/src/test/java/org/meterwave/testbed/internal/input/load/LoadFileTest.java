package org.meterwave.testbed.internal.input.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.meters.load.Household;
import org.meterwave.meters.load.LoadCurve;
import org.meterwave.meters.load.LoadSettings;
import org.meterwave.settings.Binder;
import org.meterwave.settings.SettingException;

class LoadFileTest {
    private static final Instant START = Instant.parse("2026-01-05T17:00:00Z");

    private final List<String> said = new ArrayList<>();

    @TempDir
    private Path folder;

    /** Meter A draws 1 kW for half an hour from 17:00, and then exports 500 W. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            meter_id,timestamp,kwh~A,2026-01-05 17:00,0.5~A,2026-01-05 17:30,-0.25          | unit=kwh
            LCLid,DateTime,KWH/hh (per half hour)~M,2013-02-01 17:30,-.25~M,2013-02-01 17:00,0.5 | stamps=start
            interval_end;A (kW);B (kW)~05.01.2026 17:30;1,0;7~05.01.2026 18:00;-0,500;7     | voltage=230V
            time,B,A~2020-06-01 03:00,1,1000~2020-06-01 03:30,1,-500                        | unit=W
            time,A (W),Remarks~2026-01-05 17:00,1000,sunny~2026-01-05 17:30,-500,           | voltage=230V
            meter,time,import_wh,export_wh~A,1767632400,500,0~A,1767634200,50,300           | voltage=230V
            Customer,date,17:30,18:00,18:30~A,5/1/2026,500,-250,0                           | unit=Wh stamps=end
            """)
    void layoutsAndUnitsGiveTheSameLoad(String text, String keys) throws IOException {
        Household home = new Household(Binder.of(LoadSettings.class), 1, "A", START);
        home.play(Objects.requireNonNull(read(text, keys).get("A")));

        assertThat(home.measure(START.plusSeconds(60)).activeW()).isCloseTo(1000, within(1e-9));
        assertThat(home.measure(START.plusSeconds(1860)).activeW()).isCloseTo(-500, within(1e-9));
        assertThat(home.energy(START.plusSeconds(2700)).activeWh()
                        - home.energy(START).activeWh())
                .isCloseTo(375, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,A~2026-01-05 17:00,1~2026-01-05 17:30,1                         | set meters.load.unit
            time,A kW~2026-01-05 17:00,1                                         | only one time
            time,A kW~2026-01-05 17:00,1~2026-01-05 17:30,x                      | load.csv:3: A:
            time,A kW~2026-01-05 17:00,1~2026-01-05 17:00,2~2026-01-05 17:30,1   | two different readings
            time,A kW~1/2/2026 23:30,1~2/2/2026 00:00,2                          | meters.load.date_order
            """)
    void whatWouldTakeAGuessIsRefused(String text, String message) {
        assertThatThrownBy(() -> read(text, "voltage=230V"))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"W,1.250,500,true", "W,1.250,0.500,false", "kW,1.250,2,false", "kW,1.250,'0,5',true"})
    void aPointThatMaySetOffThousandsGetsAWarning(String unit, String first, String second, boolean warns)
            throws IOException {
        read("time;A~2026-01-05 17:00;" + first + "~2026-01-05 17:30;" + second, "unit=" + unit);

        assertThat(said.stream().anyMatch(text -> text.contains("thousands"))).isEqualTo(warns);
    }

    private Map<String, LoadCurve> read(String text, String keys) throws IOException {
        Path file = Files.writeString(folder.resolve("load.csv"), text.replace('~', '\n'));
        String[] all = Stream.concat(Stream.of("file=" + file), Stream.of(keys.split(" ")))
                .toArray(String[]::new);
        return LoadFile.read(
                Binder.of(LoadSettings.class, all).recorded(),
                List.of("A"),
                START,
                Duration.ofHours(1),
                (warning, note) -> said.add(note));
    }
}
