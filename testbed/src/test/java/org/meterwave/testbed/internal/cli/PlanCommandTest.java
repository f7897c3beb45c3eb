package org.meterwave.testbed.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.testbed.internal.text.Json;
import org.meterwave.testbed.internal.text.Tree;

class PlanCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            coverage --environment urban --shadowing 8 --outage 0.05                     | max_radius_km  | 1.68
            coverage --environment rural --shadowing 8dB --outage 5%                     | max_radius_km  | 11.6
            access --bandwidth 5MHz --rao-interval 5ms --payload 100B --signalling full  | capacity_per_s | 1564
            access --bandwidth 5MHz --rao-interval 5ms --payload 100B --signalling light | capacity_per_s | 4056
            capacity --cell-radius 1km --density 1000/km2                                | meters         | 866
            wimax-coverage --set link.base_noise_figure=2dB                      | meter.max_radius_km | 2.17
            wimax-access --devices 1 --set radio.random_access.initial_window=7          | mean_delay_ms  | 22.5
            """)
    void jsonHoldsTheAnswer(String arguments, String field, double expected) throws IOException {
        assertThat(plan(arguments + " --json")).isZero();
        assertThat(Tree.leaves(Json.parse(out.toString())).get(field))
                .asInstanceOf(InstanceOfAssertFactories.DOUBLE)
                .isCloseTo(expected, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            coverage                     | 1.68 km, limited by the uplink
            access --payload 1000B       | limited by the PUSCH
            capacity --cell-radius 1.7km | has 5006 meters
            wimax-frame                  | 6416 bits free on the downlink and 6144 on the uplink
            wimax-access --interval 5min | Of 40 requests a second, 40 get through
            wimax-detection              | is 8.
            """)
    void theFirstLineOfTheTextHoldsTheAnswer(String arguments, String expected) {
        assertThat(plan(arguments)).isZero();
        assertThat(out.toString().lines().findFirst().orElseThrow()).contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            access --bandwidth 7MHz     | --bandwidth 7MHz: bandwidth: should be 1.4MHz
            access --rao-interval 5     | --rao-interval 5: rao_interval:
            coverage --outage 5         | --outage 5: outage:
            coverage --environment moon | urban, suburban, rural
            coverage --wall-loss 100    | is not met even at the foot of the mast
            coverage --outage 99% --shadowing 30 --base-gain 50 --environment rural --base-power 80dBm | at any distance
            capacity --wall-loss 100    | cell_radius: must be given
            access --bandwidth 1.4MHz --control-elements 8 | is more than the 6 that a subframe has
            wimax-frame --set bandwith=1 | the nearest is bandwidth
            wimax-access --devices 0     | below the minimum
            """)
    void badInputGetsOneLineThatNamesIt(String arguments, String expected) {
        assertThat(plan(arguments)).isEqualTo(2);
        assertThat(err.toString()).contains(expected).hasLineCount(1);
        assertThat(out.toString()).isEmpty();
    }

    private int plan(String arguments) {
        return Main.execute(
                new StopSignal(), new PrintWriter(out), new PrintWriter(err), ("plan " + arguments).split(" ", -1));
    }
}
