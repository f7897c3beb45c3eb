package org.meterwave.radio.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.radio.clock.VirtualClock.MILLISECOND;
import static org.meterwave.radio.clock.VirtualClock.SECOND;

import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.settings.Binder;

/** Each way takes 10 ms, and each test starts at 100 ms. */
class TcpTimingTest {
    @Test
    void anAnswerCarriesTheAckAndItsOwnAckIsDelayed() {
        Bench bench = new Bench().established();
        bench.client.write(50);
        bench.runTo(110);
        bench.server.write(200);
        bench.runTo(5000);
        assertThat(bench.sent).extracting(Segment::sizeBytes).containsExactly(90, 240, 40);
        assertThat(bench.clientTimes()).containsExactly(100L, 120L + 200);
    }

    @Test
    void slowStartGrowsByOneSegmentForEachAck() {
        Bench bench = new Bench("mss=1000B", "initial_window=2").established();
        bench.client.write(9000);
        bench.runTo(5000);
        // Two segments bring one ACK, which frees two and adds one. Of those three, only two are acknowledged at once.
        assertThat(bench.clientTimes()).containsExactly(100L, 100L, 120L, 120L, 120L, 140L, 140L, 140L, 160L);
        assertThat(bench.accounts.get(0).of(DelayPart.TCP_WINDOW)).isEqualTo(60 * MILLISECOND);
    }

    @Test
    void theTimeoutFollowsTheArithmeticOfRfc6298() {
        RetransmissionTimeout timeout = new RetransmissionTimeout(Binder.of(TcpSettings.class));
        timeout.measure(2 * SECOND, 0, 1);
        assertThat(timeout.nanos()).isEqualTo((2 + 4 * 1) * SECOND);
        timeout.measure(4 * SECOND, 1, 2);
        // RTTVAR = 3/4 * 1 + 1/4 * 2 = 1.25 and SRTT = 7/8 * 2 + 1/8 * 4 = 2.25.
        assertThat(timeout.nanos()).isEqualTo(7250 * MILLISECOND);
    }

    @Test
    void timeoutsDoubleAndTheRepairIsCharged() {
        Bench bench = new Bench().established();
        bench.radio.lose(packet -> bench.clock.now() < 5 * SECOND);
        bench.client.write(50);
        bench.runTo(4100);
        Backlog backlog = bench.path.oldestUndelivered();
        assertThat(backlog.lastDrop()).isEqualTo(DropCause.RETRIES_EXHAUSTED);
        assertThat(backlog.delays().of(DelayPart.TCP_RETRANSMISSION)).isEqualTo(4 * SECOND);
        bench.runTo(7110);
        assertThat(bench.path.oldestUndelivered()).isNull();
        assertThat(bench.clientTimes()).containsExactly(100L, 1100L, 3100L, 7100L);
        assertThat(bench.accounts.get(0).of(DelayPart.TCP_RETRANSMISSION)).isEqualTo(7 * SECOND);
        assertThat(bench.tcp.counters()).containsEntry("timeouts", 3L).containsEntry("retransmissions", 3L);
    }

    @Test
    void aRetransmittedSegmentIsNotMeasuredSoTheBackoffStays() {
        Bench bench = new Bench().established();
        bench.radio.lose(packet -> packet.sentAt() == 100 * MILLISECOND || packet.sentAt() == 5 * SECOND);
        bench.client.write(50);
        bench.runTo(5000);
        bench.client.write(50);
        bench.runTo(9000);
        assertThat(bench.clientTimes()).containsExactly(100L, 1100L, 5000L, 7000L);
    }

    @Test
    void aLostSynRaisesTheTimeoutToThreeSeconds() {
        Bench bench = new Bench();
        bench.radio.lose(packet -> packet.sentAt() == 0 || packet.sizeBytes() > 40);
        bench.connect(Bench.PORT).runTo(2000);
        bench.client.write(50);
        bench.runTo(6000);
        assertThat(bench.clientTimes()).containsExactly(0L, 1000L, 1020L, 2000L, 5000L);
    }

    @Test
    void threeDuplicateAcksRepairALossWithoutATimeout() {
        Bench bench = new Bench("mss=1000B").established();
        bench.radio.lose(packet -> bench.sent.size() == 2 || bench.sent.size() == 4);
        bench.client.write(8000);
        bench.runTo(5000);
        assertThat(bench.server.received.size()).isEqualTo(8000);
        assertThat(bench.tcp.counters()).containsEntry("timeouts", 0L).containsEntry("retransmissions", 2L);
        // The last segment came at 110 ms, then waited one round trip for each of the two holes.
        assertThat(bench.accounts.get(0).of(DelayPart.TCP_RETRANSMISSION)).isEqualTo(40 * MILLISECOND);
    }

    @Test
    void aProbeFindsAWindowWhoseOpeningWasLost() {
        Bench bench = new Bench("mss=1000B", "receive_buffer=2000B", "retries=3").established();
        bench.server.reading = false;
        bench.client.write(4000);
        bench.runTo(600_000);
        assertThat(bench.client.failure).isNull();
        bench.radio.lose(packet -> packet.sentAt() == 600 * SECOND);
        bench.server.reading = true;
        bench.server.readable();
        assertThat(bench.server.received.size()).isEqualTo(2000);
        bench.runTo(800_000);
        assertThat(bench.server.received.size()).isEqualTo(4000);
    }

    @Test
    void aFloodOfTinyWritesSharesSegments() {
        Bench bench = new Bench().established();
        Collections.nCopies(5000, 1).forEach(bench.client::write);
        bench.runTo(5000);
        assertThat(bench.accounts).hasSize(5000);
        assertThat(bench.clientTimes()).hasSizeLessThan(140);
    }
}
