package org.meterwave.testbed.internal.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.network.Transport;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.record.ledger.Ledger;
import org.meterwave.testbed.internal.record.ledger.Outcome;

class MessageTest {
    private final World world =
            World.of(ScenarioSource.defaults().with("meters.count=1").scenario(), Transport.MEMORY, false);
    private final Ledger ledger = new Ledger(world.clock(), 0, Set.of());
    private final List<Outcome> rows = new ArrayList<>();
    private final Message message;

    MessageTest() {
        ledger.addParty("M");
        ledger.addReader(rows::add);
        message = new Messages(world, ledger, new Reconnections(world.clock()), fact -> {}).begin("poll", 0, 0);
    }

    @AfterEach
    void close() {
        world.network().close();
    }

    @Test
    void onlyTheTimeBetweenLegsIsTheApplications() {
        arrive(depart(Direction.DOWNLINK, 5), 25, 20);
        Leg answer = arrive(depart(Direction.UPLINK, 32), 62, 30);
        world.clock().advanceTo(63);
        message.read(answer);
        message.delivered();

        assertThat(rows.get(0).delays().orElseThrow().of(DelayPart.APPLICATION)).isEqualTo(5 + 7 + 1);
        assertThat(List.of(rows.get(0).downlink(), rows.get(0).uplink())).containsExactly(20L, 30L);
    }

    @Test
    void aMessageWhoseAnswerWasNotSeenDoesNotAddUp() {
        arrive(depart(Direction.DOWNLINK, 0), 20, 20);
        world.clock().advanceTo(50);

        assertThatIllegalStateException().isThrownBy(message::delivered).withMessageContaining("do not add up");
    }

    @Test
    void timeThatTheNetworkDidNotChargeDoesNotAddUp() {
        message.read(arrive(depart(Direction.UPLINK, 0), 20, 19));

        assertThatIllegalStateException().isThrownBy(message::delivered).withMessageContaining("do not add up");
    }

    @Test
    void aReportThatIsSentAgainHasTakenSinceItsFirstWrite() {
        Leg lost = depart(Direction.UPLINK, 0);
        world.clock().advanceTo(100);
        message.stranded(lost);
        message.read(arrive(depart(Direction.UPLINK, 150), 160, 10));
        message.delivered();

        Delays parts = rows.get(0).delays().orElseThrow();
        assertThat(rows.get(0).uplink()).isEqualTo(160);
        assertThat(parts.of(DelayPart.TCP_RETRANSMISSION)).isEqualTo(100);
        assertThat(parts.of(DelayPart.APPLICATION)).isEqualTo(50);
    }

    private Leg depart(Direction way, long at) {
        world.clock().advanceTo(at);
        Leg leg = new Leg(message, way, 0, 10);
        message.departed(leg);
        return leg;
    }

    private Leg arrive(Leg leg, long at, long charged) {
        world.clock().advanceTo(at);
        Delays transfer = new Delays();
        transfer.add(DelayPart.AIR, charged);
        message.arrived(leg, transfer);
        return leg;
    }
}
