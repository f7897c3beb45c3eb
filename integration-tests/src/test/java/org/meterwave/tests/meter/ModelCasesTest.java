package org.meterwave.tests.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.mdms.store.Engine.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.tests.Cli;
import org.meterwave.tests.Needs;
import org.meterwave.tests.Warnings;
import org.meterwave.tests.run.Csv;

/** Models that are valid, but not shaped like the built-in meter, with no key set to help the MDMS. */
class ModelCasesTest {
    private static final Path CASES = Needs.ROOT.resolve("integration-tests/src/test/resources/cases/models");

    @TempDir
    private Path folder;

    private String warnings = "";

    private Cli attempt(Object model, String... settings) {
        List<Object> arguments = new ArrayList<>(List.of(
                "run",
                CASES.resolve("own.yaml"),
                "--transport",
                "memory",
                "--out",
                folder.resolve("out"),
                "--set",
                "meters.model=" + CASES.resolve(model.toString())));
        Stream.of(settings).forEach(setting -> arguments.addAll(List.of("--set", setting)));
        try (Warnings log = new Warnings()) {
            Cli cli = Cli.run(arguments.toArray());
            warnings = log.text();
            return cli;
        }
    }

    private Map<String, Object> run(Object model, String... settings) {
        Cli cli = attempt(model, settings);
        assertThat(cli.status()).as(cli.err()).isZero();
        return Cli.json(folder.resolve("out/summary.json"));
    }

    private List<String> stored(String query) {
        return rows(folder.resolve("out/mdms.db").toString(), query);
    }

    private Path edited(String regex, String replacement) throws IOException {
        String own = Files.readString(CASES.resolve("own.icd"));
        assertThat(own).containsPattern(regex);
        return Files.writeString(folder.resolve("edited.icd"), own.replaceAll(regex, replacement));
    }

    private void assertAllIsHeard(Map<String, Object> summary, long meters) {
        assertThat(summary)
                .containsEntry("flows.last-gasp.delivered", meters)
                .containsEntry("flows.restoration.delivered", meters)
                .doesNotContainKey("flows.poll.causes.refused");
        assertThat((Long) summary.get("flows.poll.delivered")).isGreaterThan(4 * meters);
        assertThat(stored("SELECT kind, COUNT(*) FROM meter_event GROUP BY 1 ORDER BY 1"))
                .containsExactly("last-gasp " + meters, "restoration " + meters);
    }

    @ParameterizedTest
    @ValueSource(strings = {"own.icd", "ld-name.icd"})
    void pollsAndLastGaspsArriveAndTheRunSaysWhatStaysStatic(String model) {
        assertAllIsHeard(run(model), 3);
        assertThat(warnings.lines()).singleElement().asString().endsWith("stay at the file's values: LD/LLN0.Loc");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <FCDA[^>]*PwrUp[^>]*>            | ''
            <FCDA.*(?=</DataSet>)            | <FCDA ldInst="LD" lnClass="LPHD" lnInst="1" fc="ST"/>
            (doName="Pwr..")                 | $1 daName="stVal"
            <TrgOps.*(?=</ReportControl>)    | <RptEnabled max="4"/>
            revision="B"                     | revision="B" release="4"
            """)
    void soTheyDoFromOtherShapesOfReport(String regex, String replacement) throws IOException {
        assertAllIsHeard(run(edited(regex, replacement)), 3);
    }

    @Test
    void andPastABlockAndADeviceThatComeFirstButCarryNoLastGasp() throws IOException {
        assertAllIsHeard(run(edited("<LDevice inst=\"LD\"", """
                <LDevice inst="A"><LN0 lnClass="LLN0" inst="" lnType="Z">
                <DataSet name="A"><FCDA ldInst="A" lnClass="LLN0" doName="Loc" fc="ST"/></DataSet>
                <ReportControl name="Aaa" datSet="A" buffered="true"><TrgOps dchg="true"/></ReportControl>
                </LN0><LN lnClass="LPHD" inst="1" lnType="P"/></LDevice>$0""")), 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"own.icd", "ld-name.icd"})
    void everyRegisterCountsAndNoTimeStampIsOlderThanTheMeter(String model) {
        run(model, "mdms.poll=['LD/MMTR1$ST', 'LD/LLN0$ST']", "mdms.report_block=LD/LLN0$BR$Ev", "meters.history=2d");

        assertThat(stored("SELECT reference FROM point_value WHERE meter_id = 'SM000001' AND reference"
                        + " LIKE '%actVal' GROUP BY 1 HAVING MAX(number_value) > MIN(number_value)"))
                .hasSize(4);
        assertThat(stored("SELECT DISTINCT text_value FROM point_value WHERE reference LIKE '%Loc$t'"))
                .containsExactly("2026-01-03T17:00:00.000Z");
        assertThat(stored("SELECT kind FROM meter_event")).hasSize(6);
    }

    @Test
    void aRepeatedTypeLoadsWithAWarningAndEachDeadFlowGetsItsOwn() {
        run("repeated-type.icd");

        assertThat(warnings)
                .containsPattern("repeated-type.icd:\\d+: .*SPS")
                .containsPattern("poll: none of \\d+ was delivered \\(.*refused \\d+")
                .contains("last-gasp: none of 3 was delivered (not-in-model 3)");
    }

    @Test
    void aVendorsSpellingOfAPositionLoads() {
        run("dbpos-word.icd", "mdms.poll=['LD/XCBR1$ST']");

        assertThat(stored("SELECT DISTINCT reference FROM point_value")).containsExactly("LD/XCBR1$ST$Pos$stVal");
    }

    @Test
    void aBlockThatTheModelLacksIsRefusedWithThoseThatItHas() {
        Cli cli = attempt("own.icd", "mdms.report_block=LD/LLN0$BR$Events");

        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains("mdms.report_block", "own.icd", "they have LD/LLN0$BR$Ev01");
    }

    @Test
    void oneFleetMixesModels() throws IOException {
        Path builtIn =
                Files.writeString(folder.resolve("meter.icd"), Cli.run("icd").out());

        assertAllIsHeard(
                run(
                        builtIn,
                        "meters.count=9",
                        "meters.mix=[{model: '" + CASES.resolve("own.icd") + "', share: 25%}, {model: '"
                                + CASES.resolve("ld-name.icd") + "', meters: [SM000004]}]"),
                9);

        assertThat(stored("SELECT DISTINCT meter_id FROM point_value WHERE reference LIKE 'Bay1Meas/%'"))
                .containsExactly("SM000004");
        assertThat(stored("SELECT DISTINCT meter_id FROM point_value")).hasSize(3);
        assertThat(stored("SELECT DISTINCT meter_id FROM reading")).hasSize(6);
        assertThat(Csv.rows(folder.resolve("out/meters.csv")).get(3)).containsEntry("model", "ld-name.icd");
    }

    @Test
    void daysOfLoadProfileAreFoundInALogOfAnotherNameAndUnit() throws IOException {
        Path model = edited("(</DataSet>)(.*)(</LN0>)", """
                $1<DataSet name="R"><FCDA ldInst="LD" lnClass="MMTR" lnInst="1" doName="DmdWh" fc="ST"/></DataSet>$2
                <LogControl name="L" datSet="R" logName="Energy" intgPd="900000"><TrgOps period="true"/></LogControl>
                <Log name="Energy"/>$3""");
        Files.writeString(
                model,
                Files.readString(model)
                        .replace(
                                "cdc=\"BCR\">",
                                "cdc=\"BCR\"><DA name=\"pulsQty\" bType=\"FLOAT32\" fc=\"CF\"><Val>10</Val></DA>"));

        run(model, "meters.history=2d", "mdms.interval_reads=3min");

        assertThat(stored("SELECT COUNT(*) FROM load_profile WHERE source = 'measured' GROUP BY meter_id"))
                .containsExactly("193", "193", "193");
        assertThat(stored("SELECT DISTINCT energy_wh % 10 FROM load_profile")).containsExactly("0");
    }

    private Path withLogs(String... periodsAndRegisters) throws IOException {
        StringBuilder logs = new StringBuilder();
        for (String each : periodsAndRegisters) {
            List<String> words = List.of(each.split(" ", -1));
            String name = "L" + logs.length();
            logs.append("<DataSet name='%s'>".formatted(name));
            words.stream()
                    .skip(1)
                    .forEach(register -> logs.append(
                            "<FCDA ldInst='LD' lnClass='MMTR' lnInst='1' doName='%s' fc='ST'/>".formatted(register)));
            logs.append("""
                    </DataSet><LogControl name='%1$s' datSet='%1$s' logName='%1$s' intgPd='%2$s000'>
                    <TrgOps period='true'/></LogControl><Log name='%1$s'/>""".formatted(name, words.get(0)));
        }
        return edited("</LN0>", logs + "$0");
    }

    private static Path changed(Path model, String text, String replacement) throws IOException {
        assertThat(model).content().contains(text);
        return Files.writeString(model, Files.readString(model).replace(text, replacement));
    }

    private Cli audit(Object stored) {
        return Cli.run("audit", folder.resolve("out"), "--stored", stored);
    }

    @Test
    void theAuditHoldsReadingsToTheActiveEnergyInWhOfTheMostFrequentLog() throws IOException {
        Path model = changed(withLogs("3600 TotWh", "900 TotVAh", "900 TotVAh DmdWh"), "INT64", "INT32U");
        changed(model, "cdc=\"BCR\">", "cdc='BCR'><DA name='pulsQty' bType='FLOAT32' fc='CF'><Val>10</Val></DA>");
        run(model, "meters.history=2h", "mdms.interval_reads=3min");

        Cli right = audit(folder.resolve("out/mdms.db"));
        assertThat(right.out()).contains("27 interval-reading, with no fault");
        Path unscaled = Files.writeString(
                folder.resolve("counts.csv"),
                "meter_id,time,energy_wh\n"
                        + String.join(
                                "\n",
                                stored("SELECT meter_id || ',' || at_ms || ',' || (energy_wh / 10) FROM log_entry")));
        assertThat(audit(unscaled).out()).contains("27 interval-reading wrong");
    }

    @Test
    void aLogThatIsNoLoadProfileAndAReturnThatTriggersNoReportGetWarnings() throws IOException {
        Path model = changed(withLogs("300 TotWh"), "\"PwrUp\" type=\"SPS\"", "'PwrUp' type='Quiet'");
        run(changed(
                model,
                "<EnumType",
                "<DOType id='Quiet' cdc='SPS'><DA name='stVal' bType='BOOLEAN' fc='ST'/></DOType><EnumType"));

        assertThat(warnings).contains("L0 is no load profile", "LPHD.PwrUp.stVal lacks dchg");
    }

    @Test
    void aWholeNodeTellsOfAnOutageThoughItsOtherStampsAreFromBeforeTheClockWentBack() throws IOException {
        Path model = edited("<FCDA.*(?=</DataSet>)", "<FCDA ldInst='LD' lnClass='LPHD' lnInst='1' fc='ST'/>");
        changed(model, "<DO name=\"PwrUp\"", "<DO name='Proxy' type='SPS'/><DO name='PwrUp'");

        assertAllIsHeard(
                run(model, "events=[{at: 1min, clock_jump: {back: 2h}}, {at: 4min, outage: {lasts: 3min}}]"), 3);
    }

    @Test
    void aNetRegisterIsFollowedDownIfTheMdmsIsToldOfExportAndOtherwiseGetsAWarning() throws IOException {
        Path load = Files.writeString(
                folder.resolve("load.csv"),
                "meter_id,interval_start,kwh\nA,2026-01-05 17:00,-0.4\nA,2026-01-05 18:00,-0.4\n");
        List<String> settings = new ArrayList<>(List.of(
                "meters.count=1",
                "duration=100min",
                "mdms.interval_reads=5min",
                "mdms.validation.max_export=0W",
                "meters.load.file=" + load,
                "events=[{at: 50min, clock_jump: {back: 30min}}]"));
        Path model = withLogs("900 TotWh");

        run(model, settings.toArray(String[]::new));
        assertThat(warnings).contains("its register has fallen", "mdms.validation.max_export");

        settings.add("mdms.validation.max_export=1kW");
        run(model, settings.toArray(String[]::new));
        assertThat(warnings).doesNotContain("has fallen");
        assertThat(stored("SELECT source, energy_wh - (SELECT MAX(energy_wh) FROM load_profile) FROM"
                        + " load_profile ORDER BY at_ms"))
                .containsExactly("measured 0", "measured -100", "measured -200", "measured -300", "measured -600");
    }

    @Test
    void aFileInWhichPwrDnStartsTrueStillGivesTheFirstLastGasp() throws IOException {
        Path model = edited(
                "lnType=\"P\"/>", "lnType='P'><DOI name='PwrDn'><DAI name='stVal'><Val>true</Val></DAI></DOI></LN>");

        assertThat(run(model)).containsEntry("flows.last-gasp.delivered", 3L);
    }

    @Test
    void aRunWithoutChecksStillReportsATestToCi() {
        run("own.icd");

        assertThat(folder.resolve("out/checks.xml")).content().contains("tests=\"1\"", "failures=\"0\"", "no checks");
    }
}
