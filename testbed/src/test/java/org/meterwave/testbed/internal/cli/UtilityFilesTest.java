package org.meterwave.testbed.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One run on a utility's map, load data and record of outages, seen through its results. */
class UtilityFilesTest {
    @TempDir
    private static Path folder;

    @BeforeAll
    static void run() throws IOException {
        Files.writeString(folder.resolve("list.csv"), """
                meter_id,feeder,xfmr,latitude,longitude
                A,F1,T1,5.1750E+01,-1.250
                B,F1,T1,51.751,-1.250
                C,F1,T2,51.752,-1.255
                D,F1,T2,51.753,-1.255
                E,F1,T3,51.754,-1.255
                F,F1,T3,51.755,-1.255
                """);
        Files.writeString(folder.resolve("load.csv"), """
                time,C (Wh)
                2026-01-19 12:00,250
                2026-01-19 12:15,-500
                2026-01-19 12:30,-400
                2026-01-19 12:45,100
                2026-01-19 13:00,100
                """);
        Files.writeString(folder.resolve("record.csv"), """
                time,xfmr,event
                2026-01-19 10:00:00+0000,T1,outage
                2026-01-19 11:10:00+0100,T1,restored
                """);
        Path scenario = Files.writeString(folder.resolve("own.yaml"), """
                start: 2026-01-19T13:00:00+0100
                duration: 70min
                meters: {file: list.csv, load: {file: load.csv}}
                mdms: {poll_interval: 1h, interval_reads: 5min}
                events: [{at: 5min, replay: record.csv}]
                """);
        StringWriter said = new StringWriter();
        PrintWriter out = new PrintWriter(said);
        int status = Main.execute(
                new StopSignal(),
                out,
                out,
                "run",
                scenario.toString(),
                "--transport",
                "memory",
                "--out",
                folder.resolve("out").toString());
        assertThat(status).as(said.toString()).isZero();
    }

    @Test
    void theMapHasEachMetersPlaceAndOutcomes() throws IOException {
        JsonNode features = json("meters.geojson").get("features");

        assertThat(features.findValuesAsText("meter_id")).containsExactly("A", "B", "C", "D", "E", "F");
        assertThat(features.findValuesAsText("last_gasp_delivered")).containsExactly("1", "1", "0", "0", "0", "0");
        assertThat(features.at("/0/properties/kind").asText()).isEqualTo("cell");
        assertThat(features.at("/1/geometry/coordinates/0").asDouble()).isCloseTo(-1.25, within(1e-7));
        assertThat(features.at("/1/geometry/coordinates/1").asDouble()).isCloseTo(51.75, within(1e-7));
    }

    @Test
    void theTransformerIsFoundAndItsFeederIsNotBlamed() throws IOException {
        JsonNode scores = json("summary.json").get("localisation");

        assertThat(scores.at("/transformers/right").asInt()).isOne();
        assertThat(scores.findValuesAsText("wrong")).containsOnly("0");
    }

    @Test
    void theMdmsBelievesARegisterThatFallsDuringExport() throws SQLException {
        List<Long> energyWh = new ArrayList<>();
        try (Connection db = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("out/mdms.db"));
                Statement query = db.createStatement();
                ResultSet rows = query.executeQuery("SELECT energy_wh FROM load_profile"
                        + " WHERE meter_id = 'C' AND source = 'measured' ORDER BY at_ms")) {
            while (rows.next()) {
                energyWh.add(rows.getLong(1));
            }
        }

        assertThat(energyWh).map(wh -> wh - energyWh.get(0)).containsExactly(0L, 250L, -250L, -650L, -550L);
    }

    private static JsonNode json(String name) throws IOException {
        return new ObjectMapper().readTree(folder.resolve("out").resolve(name).toFile());
    }
}
