package org.meterwave.tests.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.iec61850.client.IedClient;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.testbed.Testbed;
import org.meterwave.testbed.check.TransferClass;
import org.meterwave.testbed.check.Verdict;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.output.Findings;
import org.meterwave.testbed.internal.record.ledger.Entry;
import org.meterwave.testbed.internal.record.ledger.Outcome;
import org.meterwave.tests.Cli;
import org.meterwave.tests.Needs;
import org.meterwave.tests.run.Csv;

class HonestChecksTest {
    private static final Path CASES = Needs.ROOT.resolve("integration-tests/src/test/resources/cases/verdicts");
    private static final ScenarioSource OUTAGE = ScenarioSource.defaults()
            .with(
                    "duration=6min",
                    "meters={count: 20, hold_up: 5s, detection: 0s}",
                    "radio.cell_radius=300m",
                    "mdms.poll_interval=10s",
                    "events.0={at: 2min, outage: {}}");

    @Test
    void aLateGaspHasItsOwnTransferAndFails() {
        List<Outcome> rows = new ArrayList<>();
        try (Run run = new Run(ScenarioSource.read(CASES.resolve("late-gasp.yaml")), Run.Options.BARE)) {
            run.ledger().addReader(rows::add);
            run.runToEnd(step -> {});
            assertThat(run.finish().verdicts().get(0).result()).isEqualTo(Verdict.Result.FAIL);
        }

        Outcome gasp = rows.stream()
                .filter(row -> row.flow().equals("last-gasp"))
                .findFirst()
                .orElseThrow();
        assertThat(gasp.uplink()).isEqualTo(gasp.latency()).isBetween(1_025_500_000L, 1_026_500_000L);
        assertThat(gasp.downlink()).isEqualTo(Entry.NONE);
        assertThat(gasp.delays().orElseThrow().of(DelayPart.APPLICATION)).isZero();
    }

    @Test
    void aRunThatEndsBeforeTheFleetIsBackIsUndecidedInEveryOutput(@TempDir Path out) throws IOException {
        Cli cli = Cli.run("run", CASES.resolve("half-restored.yaml").toString(), "--out", out.toString());

        assertThat(cli.status()).isEqualTo(1);
        // The run ends amid the reconnections: over eight seeds, 34 to 61 of the meters are still to come.
        int judged = (int) Csv.rows(out.resolve("messages.csv")).stream()
                .filter(row -> "restoration".equals(row.get("flow")) && "delivered".equals(row.get("outcome")))
                .count();
        int pending = 100 - judged;
        assertThat(pending).isBetween(25, 70);
        assertThat(cli.out())
                .contains(
                        "UNDECIDED  restoration: 100% of " + judged + " ",
                        pending + " undecided; " + judged + " of 100 meters",
                        "--set duration=");
        assertThat(Files.readString(out.resolve("summary.json")))
                .containsIgnoringWhitespaces(
                        "\"verdict\": \"undecided\"", "\"undecided\": " + pending, "\"meters_judged\": " + judged);
        assertThat(Files.readString(out.resolve("checks.xml"))).contains("failures=\"1\"", "type=\"undecided\"");
        assertThat(Files.readString(out.resolve("report.html"))).contains("Undecided: restoration");
    }

    @ParameterizedTest
    @CsvSource({"half-restored.yaml, 100", "unpolled.yaml, 600"})
    void followingTheAdviceDecidesTheCheck(String file, int meters) {
        ScenarioSource source = ScenarioSource.read(CASES.resolve(file)).with("meters.count=" + meters);
        source = meters == 600 ? source.with("duration=2s", "mdms.association.limit=10") : source;
        Verdict early = Run.play(source).verdicts().get(0);
        Duration longer = source.scenario().duration().plus(early.scope().longer());
        Verdict later = Run.play(source.with("duration=" + longer.toSeconds() + "s"))
                .verdicts()
                .get(0);

        assertThat(early.result()).isEqualTo(Verdict.Result.UNDECIDED);
        assertThat(later.result()).as("%s", later).isEqualTo(Verdict.Result.PASS);
    }

    @Test
    void pollsOfMetersThatStillWaitForTheirFirstAssociationAreUndecided() {
        Verdict verdict = Run.play(ScenarioSource.read(CASES.resolve("unpolled.yaml")))
                .verdicts()
                .get(0);

        assertThat(verdict.result()).isEqualTo(Verdict.Result.UNDECIDED);
        assertThat(verdict.judged()).isEqualTo(8);
        assertThat(verdict.undecided()).isEqualTo(6000 - 8);
    }

    @Test
    void soAreThoseOfAFleetThatIsAssociatedButHasMostlyMissedItsTurn() {
        ScenarioSource fleet = ScenarioSource.read(CASES.resolve("unpolled.yaml"))
                .with(
                        "meters.count=100",
                        "mdms.association.limit=100",
                        "radio.core_delay=200ms",
                        "radio.cell_radius=300m");
        long allInMs =
                (long) Run.play(fleet.with("duration=30s")).summary().figure("flows.association.latency_ms.max") + 1;

        Findings run = Run.play(fleet.with("duration=" + allInMs + "ms", "mdms.poll_interval=" + allInMs + "ms"));

        assertThat(run.ledger().flow("association").pending()).isZero();
        assertThat(run.verdicts().get(0).result()).as("%s", run.verdicts()).isEqualTo(Verdict.Result.UNDECIDED);
    }

    @ParameterizedTest
    @CsvSource({"until: 5s, FAIL", "until: 50s, PASS", "from: 0s, PASS"})
    void aWindowThatClosesBeforeMostMetersAreAssociatedIsNotPassedByTheFirstFew(String key, Verdict.Result result) {
        ScenarioSource slowStart = ScenarioSource.defaults()
                .with(
                        "duration=1min",
                        "meters.count=40",
                        "radio.cell_radius=300m",
                        "mdms={poll_interval: 5s, association: {limit: 1}}",
                        "checks.0={of: poll, class: TT1, share: 99%, " + key + "}");

        Verdict verdict = Run.play(slowStart).verdicts().get(0);

        assertThat(verdict.result()).as("%s", verdict).isEqualTo(result);
    }

    @Test
    void anOutsideClientsPollsWaitForItsAssociationsToo() {
        try (Testbed testbed = Testbed.builder()
                .meters(2)
                .set("radio.cell_radius", "200m")
                .virtualTime()
                .start()) {
            testbed.degradeLink("SM000002", 200);
            IedClient client = new IedClient(ClientOptions.DEFAULT);
            testbed.meterIds()
                    .forEach(id -> client.connect(testbed.platform(), testbed.address(id))
                            .thenAccept(meter -> meter.read(Reference.parse(id + "MET/MMXN1.Vol[MX]"))));
            testbed.runFor(Duration.ofSeconds(3));

            assertThatThrownBy(() -> testbed.assertClass("poll", TransferClass.TT1, 1))
                    .hasMessageContaining("100% of 1 ")
                    .hasMessageContaining("1 undecided; 1 of 2 meters");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                       | FAIL
            until: 2min                              | PASS
            until: 3min                              | FAIL
            from: 1min, until: 2min, meters: 100%    | PASS
            from: 1min, until: 65s, meters: 100%     | FAIL
            except: [no-power]                       | PASS
            except: [timeout]                        | FAIL
            from: 3min, except: [no-power]           | FAIL
            """)
    void aCheckCanLeaveOutTimesAndCausesButNotEverything(String keys, Verdict.Result result) {
        String check = "checks.0={of: poll, class: TT1" + (keys.isEmpty() ? "" : ", " + keys) + "}";

        Verdict verdict = Run.play(OUTAGE.with(check)).verdicts().get(0);

        assertThat(verdict.result()).as("%s", verdict).isEqualTo(result);
    }

    @Test
    void aWindowHoldsThePollsThatFallDueInIt() {
        Verdict verdict = Run.play(OUTAGE.with("checks.0={within: 5s, from: 1min, until: 90s}"))
                .verdicts()
                .get(0);

        assertThat(verdict.judged()).isEqualTo(20 * 3);
    }

    @Test
    void darkMetersBehindAConcentratorCanBeLeftOutToo() {
        ScenarioSource source = OUTAGE.with(
                "concentrators={}",
                "events.0={at: 2min, outage: {meters: [SM000001]}}",
                "checks.0={within: 5s, except: [no-power]}");

        Verdict verdict = Run.play(source).verdicts().get(0);

        assertThat(verdict.scope().excepted()).isGreaterThan(20);
        assertThat(verdict.passed()).as("%s", verdict).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            except: [nopower]       | the nearest is no-power
            from: 2min, until: 1min | must lie after from
            meters: 120% | meters
            """)
    void aCheckThatCannotMeanWhatItSaysIsRefused(String keys, String message) {
        assertThatThrownBy(
                        () -> OUTAGE.with("checks.0={class: TT1, " + keys + "}").scenario())
                .hasMessageContaining(message);
    }

    @Test
    void resultsCountRetransmissions() {
        ScenarioSource quiet = OUTAGE.with("duration=100s", "events=[]");
        ScenarioSource faded = quiet.with("events.0={at: 50s, degrade: {loss: 150dB, lasts: 5s}}");

        // Half of the 20 meters are polled during the fade.
        assertThat(Run.play(faded).summary().figure("tcp.retransmissions"))
                .isGreaterThanOrEqualTo(Run.play(quiet).summary().figure("tcp.retransmissions") + 10);
    }

    /** No machine keeps up with ten minutes in under a millisecond. */
    @ParameterizedTest
    @CsvSource({"--pcap, 0", "--fail-if-late, 1"})
    void resultsOfALateEmulatorSaySoAndCanBeMadeToFail(String option, int status, @TempDir Path out)
            throws IOException {
        Path scenario = Files.writeString(out.resolve("late.yaml"), """
                duration: 10min
                meters: {count: 5}
                mdms: {poll_interval: 1s}
                checks: [{of: poll, class: TT0, share: 50%}]
                """);

        Cli cli = Cli.run("serve", scenario.toString(), "--out", out.toString(), "--speed", "1000000", option);

        assertThat(cli.status()).isEqualTo(status);
        assertThat(cli.out()).contains("the emulator ran late");
        assertThat(Files.readString(out.resolve("summary.json"))).containsIgnoringWhitespaces("\"trustworthy\": false");
        assertThat(Files.readString(out.resolve("checks.xml")))
                .contains("name=\"trustworthy\" value=\"false\"", "failures=\"" + status + "\"");
    }
}
