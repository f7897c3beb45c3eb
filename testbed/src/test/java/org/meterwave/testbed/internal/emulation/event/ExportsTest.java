package org.meterwave.testbed.internal.emulation.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.emulation.fleet.Fleet;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.input.outage.Recording;
import org.meterwave.testbed.internal.input.scenario.Scenario;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;

/** Records as utilities export them, on the meters A1 to A3 of feeder F1 and B1 to B3 of F2, both under North. */
class ExportsTest {
    private static final String LIST = "meters: {file: meters.csv}";
    private static final String OWN_HEADINGS =
            "HV_INCIDENT_TIME,NRN_NORTH,PRIMARY_NAME,HV_CUST_AFF,AVG_TIME_OFF_MINS~23/07/2026  16:33,F1,North,3,20";
    private static final String OWN_COLUMNS =
            "columns: {start: HV_INCIDENT_TIME, feeder: NRN_NORTH, substation: PRIMARY_NAME, customers:"
                    + " HV_CUST_AFF, duration: AVG_TIME_OFF_MINS}";
    private static final String GAPS =
            "time,feeder,customers_out~2026-01-19 10:00,F1,2~2026-01-19 10:00,F2,1~2026-01-19 10:15,F1,3";

    @TempDir
    private Path folder;

    /** A record whose lines end in ~, the keys beside it, and how many meters are out from each minute on. */
    static Stream<Arguments> records() {
        return Stream.of(
                played("timestamp,meter_number,feeder,event~2026-01-19T10:00:00Z,A1,F1,Power Down", "", "0=1"),
                played("time,end_time,feeder,event~2026-01-19 10:00:00,2026-01-19 10:02:00,F1,outage", "", "0=3 2=0"),
                played("time,feeder,event,duration~2026-01-19 10:00:00,F1,outage,2min", "", "0=3 2=0"),
                played(
                        "feeder_id,substation_id,fault_detected,service_restored,affected_customers"
                                + "~F1,North,2026-01-19 10:00,2026-01-19 10:20,2",
                        "",
                        "0=2 20=0"),
                played(
                        "Incident,Feeder,Outage Start,Outage End~7,F1,2026-01-19 10:00,2026-01-19"
                                + " 10:10~8,F1,2026-01-19 10:05,2026-01-19 10:40",
                        "",
                        "0=3 40=0"),
                played(
                        "Date Event Began,Time Event Began,Date of Restoration,Time of Restoration,Area"
                                + " Affected,Event Type,Number of Customers Affected~01/19/2026,10:00"
                                + " AM,01/19/2026,10:20 AM,North,Severe Weather,6",
                        "",
                        "0=6 20=0"),
                played(
                        "fips_code,county,state,customers_out,run_start_time"
                                + "~99001,North,Nowhere,2,2026-01-19 10:00:00"
                                + "~99001,North,Nowhere,5,2026-01-19 10:15:00"
                                + "~99001,North,Nowhere,0,2026-01-19 10:30:00",
                        "",
                        "0=2 15=5 30=0"),
                played(
                        "[{\"OUTAGE_CIRCUIT_ID\": \"F1\", \"EST_CUSTOMERS\": 2, \"OUTAGE_START\": 1768816800000}]",
                        "",
                        "0=2"),
                played(OWN_HEADINGS, OWN_COLUMNS, "0=3 20=0"));
    }

    static Stream<Arguments> moreRecords() {
        return Stream.of(
                played("time,meter_id,event,duration_s~0s,A1,off,0~3min,A1,on,180", "", "0=1 3=0"),
                played("time,feeder,event,from,to~0s,F1,trip,closed,open", "", "0=3"),
                played("time,feeder,event,customers_out~0s,F1,outage,3~5min,F1,restored,0", "", "0=3 5=0"),
                played(
                        "time,feeder,event,customers~0s,F1,outage,1~5min,F1,restored,1",
                        "columns: {customers: none}",
                        "0=3 5=0"),
                played("time,meter_id,event,customers~0s,A1,outage,0~5min,A2,outage,many", "", "0=1 5=2"),
                played("time,meter_id,alarm,duration_s~0s,A1,Power Down,0~3min,A1,Power Up,180", "", "0=1 3=0"),
                played("time,meter_id,event,duration_s~0s,A1,Power Down,0", "", "0=1"),
                played(
                        "time,meter_id,alarm~0s,A1,on~3min,A1,off",
                        "outage_words: [on], restoration_words: [off]",
                        "0=1 3=0"),
                played("outage_id,feeder,start,end~7,F1,0s,~7,F1,0s,5min", "", "0=3 5=0"),
                played("snapshot,feeder,status,customers~0s,F1,Active,2~9min,F1,Restored,0", "", "0=2 9=0"),
                played(
                        "timestamp,meter_id,event~2026-01-19T10:00:00Z,A1,3.26.0.85~2026-01-19T10:04:00Z,A1,3.26.0.216",
                        "",
                        "0=1 4=0"),
                played(
                        "timestamp,meter_id,event~2026-01-19T10:00:00Z,A1,Power"
                                + " Down~2026-01-19T10:00:10Z,Z9,Power Down",
                        "skip_unknown: true",
                        "0=1"),
                played("time,feeder,event~1717614660000,F1,outage~1717614720000,F1,restored", "", "0=3 1=0"),
                played("time,meter_id,event~46041.739606,A1,power down~46041.740995,A1,power up", "", "0=1 2=0"),
                played("time,feeder,event~12/07/2026  16:33,F1,outage~12/07/2026  16:36,F1,restored", "", "0=3 3=0"),
                played(
                        "time,feeder,event~01/07/2026 23:59,F1,outage~02/07/2026 00:04,F1,restored",
                        "date_order: day-first",
                        "0=3 5=0"),
                played("Circuit;Date;Time Off;Time On;Status~F1;19.01.2026;23:50;00:10;Restored", "", "0=3 20=0"),
                played(
                        "feeder,start,Duration (h),Customers Affected~F1,2026-01-19"
                                + " 10:00,0.5,\"1,000\"~F1,2026-01-19 10:10,0.5,1000",
                        "scale: 0.1%",
                        "0=1 10=2 30=1 40=0"),
                played(
                        "time,feeder,event,customers~0s,F1,outage,3~5min,F1,restored,1~9min,F1,restored,",
                        "",
                        "0=3 5=2 9=0"),
                played(
                        "time,meter_id,event~0s,A1,E17~3min,A1,E18",
                        "outage_words: [e17], restoration_words: [E18]",
                        "0=1 3=0"),
                played(
                        "feeder,start,end~F1,2021-01-01 10:00,2021-01-01 11:00~F2,2024-02-14"
                                + " 23:00,2024-02-15 00:07~F1,2024-02-15 00:05,2024-02-15"
                                + " 00:30~F2,2024-02-15 00:20,2024-02-15 00:50",
                        "from: 2024-02-15, until: 2024-02-15 00:20",
                        "0=3 5=6 7=3 30=0"),
                played(GAPS, "", "0=3"),
                played(GAPS, "gaps: hold", "0=3 15=4"),
                played(GAPS + "~2026-01-19 10:30,F1,0", "from: 2026-01-19 10:10, where: [feeder=F1]", "0=2 5=3 20=0"),
                played(
                        "snapshot_utc,outage_id,area,affected_customers~2026-01-19"
                                + " 10:00,a,North,2~2026-01-19 10:09,a,North,2~2026-01-19"
                                + " 10:09,b,North,1~2026-01-19 10:20,b,North,1",
                        "",
                        "0=2 9=3 20=1"),
                played(
                        "feeder,start,end~January~F1,2026-01-19 10:00,2026-01-19 10:02~F2,soon,",
                        "skip_invalid: true",
                        "0=3 2=0"));
    }

    private static Arguments played(String record, String keys, String out) {
        return Arguments.of(record, keys, out);
    }

    @ParameterizedTest
    @MethodSource({"records", "moreRecords"})
    void aRecordCutsWhatItMeans(String record, String keys, String out) throws IOException {
        write(record);
        assertThat(timeline(keys, LIST)).isEqualTo(out);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,badge,feeder,event~0s,A1,F1,off                           | write columns: {meter_id: badge}
            time,line,substation,event~0s,F1,North,off                     | write columns: {feeder: line}
            time,meter_id,badge,event~0s,77,A1,off                         | write columns: {meter_id: badge}
            time,meter_id,event~0s,Z9,off                                  | write skip_unknown: true
            time,meter_id,event~0s,A1,E17                                  | other events: 'E17'
            time,meter_id,what~0s,A1,off                                   | columns: {event: what}
            time,feeder,event~1/7/2026 23:59,F1,off~2/7/2026 0:04,F1,on    | date_order: day-first
            feeder,start,duration~F1,2026-01-19 10:00,20                   | duration_unit: min
            feeder,start,end~F1,2026-01-19 10:00,2026-01-19 09:00          | :2: end: lies before the start
            feeder,start,customers~F1,0s,1~F1,1min,2                       | shape: series
            area,time,customers_out~North,0s,1~North,0s,2                  | columns: {incident: HEADING}
            area,time,CustomerCount,OutageCount~North,0s,6,2               | columns: {customers: OutageCount}
            feeder,start,end,Customers,Affected~F1,0s,5min,3,1             | columns: {customers: Affected}
            feeder,start,end,who~F1,0s,5min,A1;A2                          | holds the fleet's meter ids
            time,meter_id,alarm~0s,A1,on~3min,A1,off                       | outage_words: [on]
            ``                                                             | is empty
            """)
    void whatWouldTakeAGuessIsRefusedWithWhatToWrite(String record, String message) throws IOException {
        write(record);
        assertThatThrownBy(() -> timeline("", LIST))
                .isInstanceOf(SettingException.class)
                .message()
                .containsIgnoringCase(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,feeder,event,customers~0s,F1,outage,2~5min,F1,restored,2  | customers: none} for the whole element
            feeder,start,end,Customers Out,Customers Affected~F1,0s,1s,1,3 | columns: {customers: Customers Affected}
            feeder,start,end,Qty~F1,0s,5min,1                              | columns: {customers: Qty}
            feeder,start,end,percent_out~F1,0s,5min,33                     | may say which part
            feeder,fuse,start,end~F1,FU17,0s,5min                          | may say which part
            account_no,feeder,start,end~884411,F1,0s,5min                  | columns: {meter_id: account_no}
            time,who,feeder,event~0s,X,F1,off~1s,Y,F1,off~9s,X,F1,on       | which is out already
            feeder,start,end,status~F1,0s,5min,Cancelled                   | in spite of status=Cancelled
            time,meter_id,event,state~0s,A1,Outage,Set~9s,A1,Outage,Clear  | 1 row as outages in spite of state=Clear
            feeder,start,end,type~F1,0s,5min,Outage~F2,0s,1s,Voltage Sag   | every row is taken as an outage
            time,meter_id,alarm,duration_s~0s,A1,Tamper,60                 | every row is taken as an outage
            time,feeder,duration,status~0s,F1,5min,Restored~0s,F2,,Outage  | columns: {event: none}
            time,tz,feeder,event~10:00:00,CST,F1,off~10:05:00,EST,F1,on    | A zone counts only
            """)
    void whatMayMeanAnotherOutageGetsAWarning(String record, String warning) throws IOException {
        write(record);
        assertThat(said()).anyMatch(text -> text.startsWith("warning") && text.contains(warning));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,feeder,event~0s,F1,off~1min,F1,on~2min,F1,off~3min,F1,on",
                "feeder,start,end,status,customers_out,served,outage_count~F1,0s,5min,Cleared,1,3,1"
            })
    void aPlainRecordGetsNoWarning(String record) throws IOException {
        write(record);
        assertThat(said()).noneMatch(text -> text.startsWith("warning"));
    }

    @Test
    void unknownHeadingsAreRefusedWithTheColumnsToWrite() throws IOException {
        write(OWN_HEADINGS);
        assertThatThrownBy(() -> timeline("", LIST)).hasMessageEndingWith(OWN_COLUMNS);
    }

    @Test
    void itSaysWhatItTookAndWarnsOfWhatItLeft() throws IOException {
        write("timestamp,meter_id,event,cleared,crew~2026-01-19 10:00,A1,Power Down,2026-01-19"
                + " 10:20,7~2026-01-19 10:01,A2,Tamper,,");
        List<String> said = said();

        assertThat(said.get(0))
                .endsWith("{time: timestamp, meter_id: meter_id, event: event}; not using cleared, crew");
        assertThat(said)
                .filteredOn(text -> text.startsWith("warning"))
                .anyMatch(text -> text.contains("write columns: {end: cleared}"))
                .anyMatch(text -> text.contains("skipped 1 row of other events: 'Tamper'"));
    }

    @Test
    void aCountCutsNeighboursThatTheSeedPicks() throws IOException {
        write("substation,start,customers~North,0s,3");
        Set<String> cuts = new HashSet<>();
        for (int seed = 1; seed <= 8; seed++) {
            try (Run run = run("", LIST + "\nseed: " + seed)) {
                cuts.add(String.join(" ", out(run, 0)));
            }
        }
        assertThat(cuts).containsExactlyInAnyOrder("A1 A2 A3", "B1 B2 B3");
    }

    @Test
    void aRecordAloneMakesItsFleet() throws IOException {
        write("substation,feeder,start,duration,customers~East,Mill,0s,10min,4~East,Mill,5min,10min,3"
                + "~,Mill,20min,1min,1~West,Quay,30min,1min,");

        assertThat(timeline("", "")).isEqualTo("0=4 5=7 10=3 15=0 20=1 21=0 30=20 31=0");
    }

    @Test
    void aReplayAfterTheEndOfTheRunStillMakesItsFleet() throws IOException {
        write("feeder,start,customers~Mill,2026-01-19 10:00,4");
        Scenario scenario = ScenarioSource.parse("events: [{at: 1h, replay: record}]", folder.resolve("late.yaml"))
                .scenario();

        assertThat(Fleet.deploy(scenario, new VirtualClock()).meters()).hasSize(4);
    }

    @Test
    void aRecordOfTheCountedFleetsNamesKeepsThatFleet() throws IOException {
        write("time,meter_id,event~0s,SM000002,off");
        try (Run run = run("", "radio: {technology: lte}")) {
            assertThat(run.world().fleet().meters()).hasSize(100);
        }
    }

    @Test
    void aWorkbookIsReadWithItsDatesAndTimes() throws IOException {
        Map<String, String> parts = Map.of(
                "_rels/workbook.xml.rels",
                        "<R><R Id='a' Target='s.xml'/><R Type='x/styles' Target='/xl/f.xml'/><R"
                                + " Type='x/sharedStrings' Target='t.xml'/></R>",
                "workbook.xml", "<w xmlns:r='r'><workbookPr date1904='1'/><sheet name='Faults' r:id='a'/></w>",
                "t.xml",
                        "<sst><si><t>Faults</t></si><si><r><t>Fee</t></r><r><t>der</t></r></si><si><t>Start"
                                + " date</t></si><si><t>Start time</t></si><si><t>Duration</t></si></sst>",
                "f.xml",
                        "<s><numFmt numFmtId='164' formatCode='[h]:mm'/><cellXfs><xf numFmtId='0'/><xf"
                                + " numFmtId='14'/><xf numFmtId='164'/></cellXfs></s>",
                "s.xml",
                        "<s><row r='1'><c t='s'><v>0</v></c></row><row r='3'><c r='B3' t='s'><v>1</v></c><c"
                                + " t='s'><v>2</v></c><c t='s'><v>3</v></c><c t='s'><v>4</v></c></row>"
                                + "<row><c r='B4' t='inlineStr'><is><t>F1</t></is></c><c"
                                + " s='1'><v>44579</v></c><c s='2'><v>0.5</v></c><c"
                                + " s='2'><f>1/96</f><v>1.0416666666666666E-2</v></c></row></s>");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("record")))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry("xl/" + part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }

        assertThat(timeline("from: 2026-01-19 12:05", LIST)).isEqualTo("0=3 10=0");
    }

    @Test
    void aTransformerIsCutByItsName() throws IOException {
        write("time,feeder,xfmr,event~0s,F1,T1,outage");
        Files.writeString(
                folder.resolve("grid.csv"), "meter_id,circuit,transformer_id\nA,F1,T1\nB,F1,T2\nC,F2,T1\nD,F1,T1\n");
        try (Run run = run("", "meters: {file: grid.csv}")) {
            assertThat(out(run, 0)).containsExactly("A", "D");
        }
    }

    private List<String> said() throws IOException {
        List<String> said = new ArrayList<>();
        try (Run run = run("", LIST)) {
            new Recording(
                            run.world().scenario().events().get(0).replay(),
                            new Areas(run.world().fleet()),
                            Duration.ofHours(1))
                    .tell((warning, text) -> said.add((warning ? "warning " : "") + text));
        }
        return said;
    }

    private void write(String record) throws IOException {
        Files.writeString(folder.resolve("record"), record.replace('~', '\n'));
    }

    private Run run(String keys, String more) throws IOException {
        Files.writeString(
                folder.resolve("meters.csv"),
                "meter_id,substation,feeder\nA1,North,F1\nB1,North,F2\nA2,North,F1\nB2,North,F2"
                        + "\nA3,North,F1\nB3,North,F2\n");
        String yaml = "duration: 1h\nmdms: {enabled: no}\nevents: [{at: 5min, replay: record"
                + (keys.isEmpty() ? "" : ", " + keys) + "}]\n" + more;
        return new Run(ScenarioSource.parse(yaml, folder.resolve("replay.yaml")), Run.Options.BARE);
    }

    private String timeline(String keys, String more) throws IOException {
        List<String> changes = new ArrayList<>();
        try (Run run = run(keys, more)) {
            int before = 0;
            for (int minute = 0; minute < 55; minute++) {
                int now = out(run, minute).size();
                if (now != before) {
                    changes.add(minute + "=" + now);
                }
                before = now;
            }
        }
        return String.join(" ", changes);
    }

    private static List<String> out(Run run, int minute) {
        run.world().network().runUntil(Duration.ofMinutes(5L + minute).toNanos());
        return run.world().fleet().meters().stream()
                .filter(meter -> !run.world().meters().meter(meter.index()).hasMains())
                .map(FleetMeter::id)
                .toList();
    }
}
