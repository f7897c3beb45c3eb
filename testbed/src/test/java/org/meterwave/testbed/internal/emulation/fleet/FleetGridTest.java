package org.meterwave.testbed.internal.emulation.fleet;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.meters.grid.Place;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;

class FleetGridTest {
    @ParameterizedTest
    @CsvSource({"nb-iot, dense-urban, 9", "nb-iot, suburban, 5", "nb-iot, rural, 3", "lte, rural, 3", "wimax, urban, 8"
    })
    void theGridFollowsEachCellsEnvironmentUnlessItIsSet(String technology, String environment, int feeders) {
        String cells = "cells=[{name: town}, {name: other, radio: {technology: %s, environment: %s}}]"
                .formatted(technology, environment);

        assertThat(feederCounts(deploy(cells))).isEqualTo(Map.of("town", 8, "other", feeders));
        assertThat(feederCounts(deploy(cells, "grid.feeders=2"))).isEqualTo(Map.of("town", 2, "other", 2));
    }

    @Test
    void eachCellHasSubstationsOfItsOwn() {
        Fleet fleet = deploy("cells.0={name: town, copies: 2}");
        assertThat(fleet.meters())
                .hasSize(200)
                .allSatisfy(
                        meter -> assertThat(meter.feeder()).matches(meter.site().name() + "-S\\d+-F[1-8]"));
    }

    @Test
    void moreMetersLeaveTheOthersWhereTheyWere() {
        assertThat(deploy("meters.count=80").meters())
                .map(FleetMeter::place)
                .startsWith(deploy("meters.count=50").meters().stream()
                        .map(FleetMeter::place)
                        .toArray(Place[]::new));
    }

    @Test
    void phamsMixHasFourFifthsOfTheMetersBehindConcentratorsOfAtMostAHundred() {
        Fleet fleet = deploy("meters.count=300", "concentrators={share: 80%, size: 100, per: cell}");
        assertThat(groups(fleet)).map(List::size).containsExactly(80, 80, 80);
        assertThat(fleet.concentrators()).hasSize(3);
    }

    @Test
    void byDefaultAConcentratorServesOneSubstation() {
        Fleet fleet = deploy("meters.count=300", "concentrators.size=1000");
        assertThat(groups(fleet))
                .hasSameSizeAs(fleet.grid().substations())
                .allSatisfy(group -> assertThat(group)
                        .map(FleetMeter::substation)
                        .containsOnly(group.get(0).substation()));
    }

    private static Collection<List<FleetMeter>> groups(Fleet fleet) {
        return fleet.meters().stream()
                .filter(FleetMeter::isConcentrated)
                .collect(groupingBy(meter -> meter.device().link().id()))
                .values();
    }

    private static Map<String, Integer> feederCounts(Fleet fleet) {
        return fleet.meters().stream()
                .collect(toMap(
                        meter -> meter.site().name(),
                        meter -> Integer.valueOf(meter.feeder().replaceFirst(".*-F", "")),
                        Math::max));
    }

    private static Fleet deploy(String... keys) {
        return Fleet.deploy(ScenarioSource.defaults().with(keys).scenario(), new VirtualClock());
    }
}
