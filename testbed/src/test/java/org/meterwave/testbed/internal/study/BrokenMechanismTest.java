package org.meterwave.testbed.internal.study;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.testbed.internal.study.paper.Studies;

/**
 * A study that cannot fail shows nothing. Each case takes one mechanism out of a quick subset's scenarios, and
 * expects the
 * row that rests on it to be the first to fail. Most faults flatter the cell, since a wrong pass is what matters.
 */
class BrokenMechanismTest {
    @ParameterizedTest(name = "{0}: {1}")
    @CsvSource(delimiter = '|', textBlock = """
            pham | a full downlink holds nobody up | radio.bandwidth=10MHz | Downlink (Mbit/s), saturated
            madueno | preambles collide too often | radio.random_access.preambles=27 | 100B, light
            madueno | data takes next to no room | radio.link.mcs=28 | 1000B, light
            souryal | there is no shadowing | radio.link.shadowing=0dB | Cell, the same
            souryal | no grant thins out the power | radio.grants.max_uplink_blocks=3 | Cell, messages/s
            rach-burst | preambles hardly collide | radio.random_access.interval=1ms | Preambles for each success
            rach-burst | responses are few | radio.random_access.responses_per_subframe=1 | Preambles for each success
            nair | preambles hardly collide | radio.random_access.interval=[40ms,80ms,320ms] | Delay p95, suburban
            nair | neighbours interfere too much | radio.link.neighbour_load=3% | Reliability, rural
            khan | codes hardly collide | radio.random_access.channels=8 | Metering: access
      """)
    void theQuickSubsetFails(String name, String fault, String change, String row) {
        Study study = Studies.named(name);
        Consumer<Comparison> stopAtFailure = each -> {
            if (each.failed()) {
                throw new RowFailed(each.what() + " is " + each.ours());
            }
        };
        Bench bench = new Bench(study, true, () -> {}, scenario -> scenario.with(change), stopAtFailure);

        assertThatThrownBy(() -> study.run(bench), "it passes although %s", fault)
                .isInstanceOf(RowFailed.class)
                .hasMessageContaining(row);
    }

    private static final class RowFailed extends RuntimeException {
        private static final long serialVersionUID = 1;

        RowFailed(String message) {
            super(message);
        }
    }
}
