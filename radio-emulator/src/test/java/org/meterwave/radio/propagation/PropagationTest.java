package org.meterwave.radio.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.radio.random.Seed;

class PropagationTest {
    private final RandomStream random = new Seed(1).stream("places");

    @Test
    void pathLossesAt700MegahertzAreThoseThatSouryalAndGolmiePrint() {
        assertThat(PathLoss.urbanMacro(700e6, 15).lossDb(10_000)).isCloseTo(118.6 + 37.6, within(0.05));
        assertThat(PathLoss.hataRural(700e6, 45).lossDb(10_000)).isCloseTo(93.6 + 34.1, within(0.1));
    }

    @Test
    void freeSpaceLoses92AndAHalfDecibelsOverAKilometreAtOneGigahertz() {
        assertThat(PathLoss.freeSpace(1e9).lossDb(1000)).isCloseTo(92.45, within(0.01));
        assertThat(PathLoss.through(100, 72.45, 20).rangeM(92.45)).isCloseTo(1000, within(1e-6));
    }

    @Test
    void noiseIsMinus174DbmInAHertzAndEqualPowersAddThreeDecibels() {
        assertThat(Decibels.noiseDbm(1e6, 5)).isCloseTo(-174 + 60 + 5, within(0.05));
        assertThat(Decibels.sum(-100, -100)).isCloseTo(-96.99, within(0.01));
    }

    @Test
    void aSectorIsThreeDecibelsDownAtTheEdgeOfItsBeamAndTwentyAtTheBack() {
        SectorAntenna antenna = SectorAntenna.threeSector(15);
        assertThat(antenna.gainDb(360 - 32.5)).isCloseTo(12, within(1e-9));
        assertThat(antenna.gainDb(180)).isEqualTo(-5);
    }

    @Test
    void aQuarterOfADiscsDevicesLieWithinHalfItsRadius() {
        assertThat(Stream.generate(() -> Placement.inDisc(800, random))
                        .limit(10_000)
                        .filter(place -> place.distanceM() < 400)
                        .count())
                .isBetween(2350L, 2650L);
    }

    @Test
    void aSectorsDevicesLieWithinSixtyDegreesOfItsBoresight() {
        List<Position> places = Stream.generate(() -> Placement.inSector(800, random))
                .limit(1000)
                .toList();
        assertThat(places).allMatch(place -> Math.abs(place.azimuthDeg()) <= 60 && place.distanceM() <= 800);
        assertThat(places.stream().mapToDouble(Position::xM).average().orElseThrow())
                .isCloseTo(400, within(20.0));
    }

    @Test
    void aTenthOfBlocksIsLostAtTheThresholdAndFewerWithMargin() {
        BlockErrors errors = new BlockErrors(1);
        assertThat(errors.rate(0)).isCloseTo(0.1, within(1e-12));
        assertThat(errors.rate(2)).isCloseTo(1.0 / 901, within(1e-12));
        assertThat(errors.marginDb(1.0 / 901)).isCloseTo(2, within(1e-9));
    }
}
