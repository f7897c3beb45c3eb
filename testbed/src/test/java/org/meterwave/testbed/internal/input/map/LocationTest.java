package org.meterwave.testbed.internal.input.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.meterwave.radio.cell.Position;

class LocationTest {
    /** Geoscience Australia's worked example of Vincenty's formulae: 54,972.271 m, at an azimuth of 306° 52' 05.37". */
    @Test
    void flindersPeakToBuninyong() {
        Location peak = new Location(-(37 + 57 / 60.0 + 3.72030 / 3600), 144 + 25 / 60.0 + 29.52440 / 3600);
        Location town = new Location(-(37 + 39 / 60.0 + 10.15610 / 3600), 143 + 55 / 60.0 + 35.38390 / 3600);

        Position offset = peak.offsetOf(town);

        assertThat(offset.distanceM()).isCloseTo(54_972.271, within(1.0));
        assertThat(360 + Math.toDegrees(Math.atan2(offset.xM(), offset.yM()))).isCloseTo(306.86816, within(1e-4));
        assertThat(peak.movedBy(offset).point().distanceM(town.point())).isLessThan(2);
    }

    @Test
    void theTreeFindsWhatTryingEveryPlaceFinds() {
        SplittableRandom random = new SplittableRandom(1);
        Supplier<Location> nearTheDateLine =
                () -> new Location(random.nextDouble(-18, -16), Math.IEEEremainder(random.nextDouble(179, 181), 360));
        Map<String, Location> cells =
                IntStream.range(0, 200).boxed().collect(Collectors.toMap(String::valueOf, i -> nearTheDateLine.get()));
        Nearest nearest = new Nearest(cells);

        for (Location meter : Stream.generate(nearTheDateLine).limit(300).toList()) {
            assertThat(nearest.to(meter))
                    .isEqualTo(Collections.min(
                                    cells.entrySet(),
                                    Comparator.comparingDouble(
                                            cell -> cell.getValue().point().distanceM(meter.point())))
                            .getKey());
        }
    }
}
