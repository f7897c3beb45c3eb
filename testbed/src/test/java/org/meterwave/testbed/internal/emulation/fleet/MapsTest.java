package org.meterwave.testbed.internal.emulation.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.meters.grid.Element;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;

class MapsTest {
    @TempDir
    private Path folder;

    /** At 51.75° north, a thousandth of a degree is 111.26 m to the north and 69.06 m to the east. */
    @Test
    void degreesBecomeMetresFromTheMiddleOfTheMeters() throws IOException {
        Fleet fleet = deploy(
                "meter_id,feeder_id,substation_id,latitude,longitude\nA,F1,North,51.750,-1.250"
                        + "\nB,F2,North,51.752,-1.255\n",
                "");

        Position first = fleet.meters().get(0).position();
        assertThat(first.xM()).isCloseTo(2.5 * 69.06, within(0.1));
        assertThat(first.yM()).isCloseTo(-111.26, within(0.1));
        assertThat(fleet.grid().feeders()).map(Element::name).containsExactly("F1", "F2");
    }

    @Test
    void aMeterWithNoCellGoesToTheNearest() throws IOException {
        Files.writeString(folder.resolve("masts.csv"), "site_name,lat,lng\nWest,51.75,-1.30\nEast,51.75,-1.20\n");
        Fleet fleet = deploy("""
                {"type": "FeatureCollection", "features": [
                {"geometry": {"type": "Point", "coordinates": [-1.21, 51.75]}, "properties": {"Meter No": "A"}},
                {"geometry": {"type": "Point", "coordinates": [-1.26, 51.75]}, "properties": {"Meter No": "B"}},
                {"geometry": {"coordinates": [-1.26, 51.75]}, "properties": {"Meter No": "C", "cell": "East"}}]}
                """, "cells: [{file: masts.csv}]");

        assertThat(fleet.meters()).map(meter -> meter.site().name()).containsExactly("East", "West", "East");
        assertThat(fleet.meters().get(0).position().xM()).isCloseTo(-690.6, within(0.1));
    }

    @Test
    void metresAndOwnHeadingsWinOverDegreesAndOthers() throws IOException {
        FleetMeter meter = deploy(
                        "id,meter_number,feeder,feeder_id,x,y,latitude,longitude\nA,7,Mill,3,10,20,5000,0\n", "")
                .meters()
                .get(0);

        assertThat(List.of(meter.id(), meter.feeder(), meter.position()))
                .containsExactly("A", "Mill", new Position(10, 20));
    }

    @Test
    void degreesUnderXAndYAreRefused() {
        assertThatThrownBy(() -> deploy("meter_id,x,y\nA,-1.2501,51.7500\nB,-1.2800,51.7700\n", ""))
                .hasMessageContaining("look like degrees");
    }

    @Test
    void aGridThatIsLaidOutCanHaveTransformers() throws IOException {
        Fleet fleet = deploy(
                "meter_id,x,y\nA,1,1\nB,2,1\nC,200,1\n", "grid: {transformer_spacing: 100m, feeder_length: 1000km}");

        assertThat(fleet.grid().transformers()).map(Element::size).containsExactly(2, 1);
    }

    private Fleet deploy(String list, String more) throws IOException {
        Files.writeString(folder.resolve("list"), list);
        return Fleet.deploy(
                ScenarioSource.parse("meters: {file: list}\n" + more, folder.resolve("map.yaml"))
                        .scenario(),
                new VirtualClock());
    }
}
