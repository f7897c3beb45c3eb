package org.meterwave.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinderTest {
    enum Mode {
        IN_BAND,
        STAND_ALONE
    }

    record Timers(
            @Setting(key = "time_out", fallback = "2s", min = "1ms", doc = "")
            Duration timeOut) {}

    record Stop(@Setting(key = "at", doc = "") Duration at) {}

    record Site(
            @Setting(key = "cell_radius", fallback = "800m", unit = Unit.METRE, max = "100km", doc = "")
            double radiusM,

            @Setting(key = "mode", fallback = "in-band", doc = "")
            Mode mode,

            @Setting(key = "seed", fallback = "1", doc = "") long seed,

            @Setting(key = "tones", fallback = "1, 3", doc = "")
            List<Integer> tones,

            @Setting(key = "file", doc = "") Optional<Path> file,
            @Setting(key = "stops", doc = "") List<Stop> stops,
            @Inline Timers timers) {
        Site {
            SettingException.require(mode == Mode.IN_BAND || radiusM < 5000, "mode", "reaches 5km at most");
        }
    }

    interface Shape {}

    record Dot() implements Shape {}

    record Disc(
            @Setting(key = "radius", unit = Unit.METRE, doc = "")
            double radiusM) implements Shape {}

    @Test
    void keysLeftOutTakeTheirDefaults() {
        assertThat(Binder.of(Site.class))
                .isEqualTo(new Site(
                        800,
                        Mode.IN_BAND,
                        1,
                        List.of(1, 3),
                        Optional.empty(),
                        List.of(),
                        new Timers(Duration.ofSeconds(2))));
    }

    @Test
    void keysAndWordsMayBeSpeltLoosely() {
        Site site = Binder.of(Site.class, "Cell-Radius=2km", "mode=Standalone", "timeout=5ms", "stops[0].at=1min");
        assertThat(site.radiusM()).isEqualTo(2000);
        assertThat(site.mode()).isEqualTo(Mode.STAND_ALONE);
        assertThat(site.timers().timeOut()).hasMillis(5);
        assertThat(site.stops()).containsExactly(new Stop(Duration.ofMinutes(1)));
    }

    @Test
    void aLongKeepsAllItsBits() {
        assertThat(Binder.of(Site.class, "seed=9007199254740993").seed()).isEqualTo((1L << 53) + 1);
    }

    @Test
    void pathsStartFromTheFolderOfTheirFile() {
        assertThat(bind("file", "fleet.csv").file()).contains(Path.of("plans", "fleet.csv"));
    }

    @Test
    void oneKeyPicksTheRecordForTheRest() {
        Binder binder =
                new Binder(Choice.of(Shape.class, "kind").or("dot", Dot.class).or("disc", Disc.class));
        assertThat(binder.bind(Shape.class, Node.Section.EMPTY)).isEqualTo(new Dot());
        assertThat(binder.bind(Shape.class, written("kind", "Disc", "radius", "3m")))
                .isEqualTo(new Disc(3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            radius      | 1km   | a.yaml:1: radius: unknown key; the nearest is cell_radius
            cell_radius | 101km | a.yaml:1: cell_radius: 101km is above the maximum, 100km
            mode        | guard | a.yaml:1: mode: 'guard' is not one of in-band, stand-alone
            tones       | 1.5   | a.yaml:1: tones[0]: '1.5' should be a whole number
            tones       | 1.000 | a.yaml:1: tones[0]: '1.000' is ambiguous: write it with no separator
            stops.0     | ""    | a.yaml:1: stops[0].at: is required
            stops.0     | 5s    | a.yaml:1: stops[0]: should be a section with keys, such as at
            stops.3.at  | 5s    | a.yaml:1: stops.3.at: '3' should be a list index, counted from 0; the list has 0
            """)
    void aMistakeNamesItsPlaceAndCause(String key, String value, String message) {
        assertThatThrownBy(() -> bind(key, value))
                .isInstanceOf(SettingException.class)
                .hasMessage(message);
    }

    @Test
    void aRuleAcrossKeysPointsAtTheKeyItNames() {
        assertThatThrownBy(() -> bind("cell_radius", "9km", "mode", "stand-alone"))
                .hasMessage("a.yaml:2: mode: reaches 5km at most");
    }

    @Test
    void aLaterRefusalFindsTheLineOfAKeyThatWasSpeltLoosely() {
        Node.Section root = written("seed", "2", "Cell-Radius", "9km");

        assertThat(new SettingException("cell_radius", "is too wide").placedIn(root))
                .hasMessage("a.yaml:2: cell_radius: is too wide");
    }

    private static Site bind(String... keysAndValues) {
        return new Binder().bind(Site.class, written(keysAndValues));
    }

    private static Node.Section written(String... keysAndValues) {
        Node.Section root = Node.Section.EMPTY;
        for (int i = 0; i < keysAndValues.length; i += 2) {
            Origin origin = new Origin("a.yaml:" + (i / 2 + 1), Path.of("plans"));
            root = root.with(keysAndValues[i], new Node.Text(keysAndValues[i + 1], origin));
        }
        return root;
    }
}
