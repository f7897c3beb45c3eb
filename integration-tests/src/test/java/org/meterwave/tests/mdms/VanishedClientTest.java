package org.meterwave.tests.mdms;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.meterwave.mdms.Database;
import org.meterwave.mdms.Flow;
import org.meterwave.mdms.Mdms;
import org.meterwave.mdms.MeterEvent;

/** A meter keeps what an association holds until it learns that the client has gone, which a radio can hide. */
class VanishedClientTest {

    @Test
    void aLostResetDoesNotCostTheNextLastGasp() {
        try (Rig rig = new Rig(1)) {
            rig.start(Database.none(), "poll=");
            rig.lines.get(0).cut(true);
            rig.mdms.switchService(0, true); // With this in doubt, the MDMS hangs up by a single reset.
            rig.passMinutes(2);
            rig.lines.get(0).cut(false);
            rig.passMinutes(10);

            assertThat(rig.outcomes(Flow.SUBSCRIPTION)).contains("refused").endsWith("delivered");
            rig.setMains(false, 0, 1);
            rig.pass(Duration.ofSeconds(1));
            assertThat(rig.events).extracting(MeterEvent::kind).contains(MeterEvent.Kind.LAST_GASP);
        }
    }

    @Test
    void aMeterThatIsFullOfDeadAssociationsMakesRoom() {
        try (Rig rig = new Rig(1)) {
            List<Mdms> earlier = startSeveral(rig, 16, "report_block=MET/LLN0$BR$none");
            rig.lines.get(0).cut(true);
            earlier.forEach(Mdms::close);
            rig.passMinutes(30); // Their TCP has given up.
            rig.lines.get(0).cut(false);
            rig.exchanges.clear();

            rig.start(Database.none(), "poll=");
            rig.passMinutes(10);

            assertThat(rig.outcomes(Flow.ASSOCIATION)).hasSizeGreaterThan(1).endsWith("delivered");
            assertThat(rig.outcomes(Flow.SUBSCRIPTION)).containsExactly("delivered");
        }
    }

    @Test
    void aHolderThatIsAliveKeepsItsBlockAndIsThenLeftInPeace() {
        try (Rig rig = new Rig(1)) {
            List<Mdms> both = startSeveral(rig, 2, "poll=");
            rig.passMinutes(5);
            both.get(1).close();
            rig.mdms = both.get(0);
            rig.passMinutes(1);
            assertThat(downlinkBytesIn(rig, 1)).as("three answers to probes").isEqualTo(3 * 40);
            rig.passMinutes(9);

            assertThat(downlinkBytesIn(rig, 60)).isZero();
            assertThat(rig.outcomes(Flow.SUBSCRIPTION))
                    .startsWith("delivered", "refused")
                    .containsOnlyOnce("delivered");
            rig.setMains(false, 0, 1);
            rig.pass(Duration.ofSeconds(1));
            assertThat(rig.events).extracting(MeterEvent::kind).contains(MeterEvent.Kind.LAST_GASP);
        }
    }

    private static List<Mdms> startSeveral(Rig rig, int count, String setting) {
        Mdms[] started = new Mdms[count];
        for (int i = 0; i < count; i++) {
            rig.start(Database.none(), setting);
            started[i] = rig.mdms;
        }
        return List.of(started);
    }

    private static long downlinkBytesIn(Rig rig, int minutes) {
        long before = rig.lines.get(0).downlinkBytes;
        rig.passMinutes(minutes);
        return rig.lines.get(0).downlinkBytes - before;
    }
}
