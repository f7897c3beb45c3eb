package org.meterwave.tests.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.record.ledger.Outcome;
import org.meterwave.testbed.result.Summary;
import org.meterwave.tests.Needs;

/** One meter is polled every 15 minutes, and loses power after 14 minutes of silence. */
class CarrierTest {
    private static final ScenarioSource PRIVATE = ScenarioSource.read(
            Needs.ROOT.resolve("integration-tests/src/test/resources/cases/networks/idle-connection.yaml"));
    private static final ScenarioSource PUBLIC = PRIVATE.with("carrier.tcp_idle_timeout=150s");

    @Test
    void onAPrivateNetworkTheGaspArrives() {
        assertThat(fates(PRIVATE, "last-gasp")).containsExactly("delivered");
    }

    @Test
    void behindAFirewallItIsLost() {
        assertThat(fates(PUBLIC, "last-gasp")).containsExactly("idle-timeout");
    }

    /** The outage comes in the first silence, before a failed poll makes the MDMS connect anew. */
    @ParameterizedTest
    @ValueSource(strings = {"drop", "reset"})
    void aForgottenConnectionLosesTheGaspAndThePolls(String action) {
        ScenarioSource source = PUBLIC.with("carrier.tcp_idle_action=" + action);
        assertThat(fates(source.with("events.0.at=14min"), "last-gasp")).containsExactly("idle-timeout");
        assertThat(fates(source.with("events=[]"), "poll")).contains("idle-timeout");
    }

    @Test
    void aResetEndsAPollAtOnceWhereADropTakesItsTimeOut() {
        Function<String, Long> wait = action -> rows(PUBLIC.with("carrier.tcp_idle_action=" + action), "poll").stream()
                .filter(poll -> poll.cause().equals("idle-timeout"))
                .findFirst()
                .orElseThrow()
                .latency();
        assertThat(wait.apply("reset")).isZero();
        assertThat(wait.apply("drop")).isGreaterThan(VirtualClock.SECOND);
    }

    @Test
    void keepAlivesHoldItOpenIfTheyAreFrequentEnoughAndTheyCost() {
        ScenarioSource kept = PUBLIC.with("tcp.keep_alive={always: true, idle: 2min}");
        assertThat(fates(kept, "last-gasp")).containsExactly("delivered");
        assertThat(fates(kept.with("tcp.keep_alive.idle=10min"), "last-gasp")).containsExactly("idle-timeout");
        Summary with = Run.play(kept).summary();
        Summary without = Run.play(PRIVATE).summary();
        // Each of the three silences, of 14 or 15 minutes, needs six or seven probes.
        assertThat(with.figure("tcp.keep_alive_probes")).isGreaterThanOrEqualTo(18);
        assertThat(with.figure("tcp.segments") - without.figure("tcp.segments")).isGreaterThanOrEqualTo(2 * 18);
    }

    @Test
    void aCheckKnowsTheCause() {
        assertThat(PUBLIC.with("checks.0={of: last-gasp, within: 20s, except: [idle-timeout]}")
                        .scenario()
                        .checks()
                        .get(0)
                        .except())
                .containsExactly("idle-timeout");
    }

    @Test
    void syntheticDatagramsComeDownOnlyWhileTheMeterKeepsTheirFlowOpen() {
        ScenarioSource commands = PRIVATE.with(
                "carrier.udp_idle_timeout=30s",
                "duration=10min",
                "events=[]",
                "traffic.0={type: periodic, name: command, direction: downlink, start: 1min}");
        assertThat(fates(commands, "command")).containsOnly("idle-timeout");
        assertThat(fates(commands.with("traffic.1={type: echo, name: keep-alive, interval: 20s}"), "command"))
                .containsOnly("delivered");
    }

    private static List<String> fates(ScenarioSource source, String flow) {
        return rows(source, flow).stream()
                .map(row -> row.kind() == Outcome.Kind.FAILED
                        ? row.cause()
                        : row.kind().label())
                .toList();
    }

    private static List<Outcome> rows(ScenarioSource source, String flow) {
        List<Outcome> rows = new ArrayList<>();
        try (Run run = new Run(source, Run.Options.BARE)) {
            run.ledger().addReader(rows::add);
            run.runToEnd(step -> {});
            run.finish();
        }
        return rows.stream().filter(row -> row.flow().equals(flow)).toList();
    }
}
