package org.meterwave.tests.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.tests.Cli;

class ManyCellsTest {
    @TempDir
    Path folder;

    @Test
    void anOutageSpansCellsOfThreeTechnologiesUnderOneMdms() throws IOException {
        Files.writeString(folder.resolve("fleet.csv"), """
                Meter ID;Cell;Coupling loss (dB);x (m);y (m);Substation;Feeder
                001;town;105,5;;;North;N1
                002;town;;200;-150;South;S1
                003;village;120;;;North;N1
                004;village;125;;;South;S1
                005;farms;110;;;North;N2
                """);
        Path scenario = Files.writeString(folder.resolve("region.yaml"), """
                duration: 10min
                cells:
                  - {name: town, radio: {technology: lte}}
                  - {name: village, radio: {technology: nb-iot}}
                  - {name: farms, radio: {technology: wimax}}
                meters: {file: fleet.csv}
                events:
                  - {at: 5min, outage: {substations: [North], lasts: 1h}}
                """);

        Cli run = Cli.run("run", scenario, "--out", folder.resolve("out"));

        assertThat(run.status()).as(run.err()).isZero();
        List<Map<String, String>> messages = Csv.rows(folder.resolve("out/messages.csv"));
        assertThat(heard(messages, "poll")).containsExactly("001", "002", "003", "004", "005");
        assertThat(heard(messages, "last-gasp")).containsExactly("001", "003", "005");
        assertThat(Csv.rows(folder.resolve("out/meters.csv")).get(0)).containsEntry("coupling_loss_db", "105.5");
    }

    @Test
    void theMdmsDoesNotSpendAllItsAttemptsOnOneCellAtATime() {
        ScenarioSource town = ScenarioSource.defaults()
                .with("duration=1s", "radio.technology=nb-iot", "cells.0={copies: 4, meters: 100}");

        assertThat(cellsCalled(town)).isEqualTo(4);
        assertThat(cellsCalled(town.with("mdms.shuffle=false"))).isEqualTo(1);
    }

    private static long cellsCalled(ScenarioSource source) {
        return Run.play(source).fleet().sites().stream()
                .filter(site -> site.cell().counters().get("pages") > 0)
                .count();
    }

    private static List<String> heard(List<Map<String, String>> messages, String flow) {
        return messages.stream()
                .filter(row ->
                        row.get("flow").equals(flow) && row.get("outcome").equals("delivered"))
                .map(row -> row.get("meter_id"))
                .distinct()
                .sorted()
                .toList();
    }
}
