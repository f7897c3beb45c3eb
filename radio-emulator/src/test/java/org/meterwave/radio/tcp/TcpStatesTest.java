package org.meterwave.radio.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.radio.tcp.TcpState.CLOSED;
import static org.meterwave.radio.tcp.TcpState.CLOSE_WAIT;
import static org.meterwave.radio.tcp.TcpState.CLOSING;
import static org.meterwave.radio.tcp.TcpState.ESTABLISHED;
import static org.meterwave.radio.tcp.TcpState.FIN_WAIT_1;
import static org.meterwave.radio.tcp.TcpState.FIN_WAIT_2;
import static org.meterwave.radio.tcp.TcpState.LAST_ACK;
import static org.meterwave.radio.tcp.TcpState.SYN_SENT;
import static org.meterwave.radio.tcp.TcpState.TIME_WAIT;

import org.junit.jupiter.api.Test;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.tcp.TcpApplication.Failure;

/** The figures are those of RFC 9293. Each way takes 10 ms. */
class TcpStatesTest {
    @Test
    void theHandshakeOfFigure6TakesThreeSegmentsOfFortyBytes() {
        Bench bench = new Bench().connect(Bench.PORT);
        bench.runTo(19);
        assertThat(bench.client.connection.state).isEqualTo(SYN_SENT);
        bench.runTo(29);
        assertThat(bench.client.connection.state).isEqualTo(ESTABLISHED);
        assertThat(bench.server.connection).isNull();
        bench.runTo(30);
        assertThat(bench.states()).containsExactly(ESTABLISHED, ESTABLISHED);
        assertThat(bench.sent)
                .allMatch(segment -> segment.sizeBytes() == 40)
                .extracting(segment -> segment.flags)
                .containsExactly(Segment.SYN, Segment.SYN | Segment.ACK, Segment.ACK);
        assertThat(bench.clock.nextEventAt()).isEqualTo(VirtualClock.NEVER);
    }

    @Test
    void aNormalCloseWalksFigure12() {
        Bench bench = new Bench().established();
        bench.client.connection.shutdownOutput();
        assertThat(bench.states()).containsExactly(FIN_WAIT_1, ESTABLISHED);
        bench.runTo(120);
        assertThat(bench.states()).containsExactly(FIN_WAIT_2, CLOSE_WAIT);
        bench.server.write(7);
        bench.server.connection.close();
        assertThat(bench.states()).containsExactly(FIN_WAIT_2, LAST_ACK);
        bench.runTo(60_129);
        assertThat(bench.states()).containsExactly(TIME_WAIT, CLOSED);
        assertThat(bench.client.received.size()).isEqualTo(7);
        bench.runTo(60_130);
        assertThat(bench.states()).containsExactly(CLOSED, CLOSED);
        assertThat(bench.tcp.resets).isZero();
    }

    @Test
    void aSimultaneousCloseWalksFigure13() {
        Bench bench = new Bench().established();
        bench.client.connection.close();
        bench.server.connection.close();
        bench.runTo(110);
        assertThat(bench.states()).containsExactly(CLOSING, CLOSING);
        bench.runTo(120);
        assertThat(bench.states()).containsExactly(TIME_WAIT, TIME_WAIT);
    }

    @Test
    void aClosedPortRefuses() {
        Bench bench = new Bench().connect(103);
        bench.runTo(100);
        assertThat(bench.client.failure).isEqualTo(Failure.REFUSED);
        assertThat(bench.client.failedAtMs).isEqualTo(20);
    }

    @Test
    void anUnansweredSynGivesUpAfter127SecondsAsInLinux() {
        Bench bench = new Bench();
        bench.path.setDevicePowered(false);
        bench.connect(Bench.PORT).runTo(200_000);
        assertThat(bench.clientTimes()).containsExactly(0L, 1000L, 3000L, 7000L, 15_000L, 31_000L, 63_000L);
        assertThat(bench.client.failure).isEqualTo(Failure.TIMED_OUT);
        assertThat(bench.client.failedAtMs).isEqualTo(127_000);
    }

    @Test
    void dataCompletesAHandshakeWhoseLastAckWasLost() {
        Bench bench = new Bench();
        bench.radio.lose(packet -> bench.sent.size() == 3);
        bench.established().client.write(5);
        bench.runTo(110);
        assertThat(bench.server.received.size()).isEqualTo(5);
    }

    @Test
    void aRebootedPeerIsSilentAndThenResets() {
        Bench bench = new Bench().established();
        bench.path.setDevicePowered(false);
        assertThat(bench.server.failure).isEqualTo(Failure.POWER_LOST);
        bench.client.write(5);
        bench.runTo(2000);
        assertThat(bench.sent).noneMatch(segment -> segment.direction() == Direction.UPLINK);
        bench.path.setDevicePowered(true);
        bench.runTo(10_000);
        assertThat(bench.client.failure).isEqualTo(Failure.RESET);
        assertThat(bench.client.failedAtMs).isEqualTo(100 + 1000 + 2000 + 20);
    }

    @Test
    void aResetThatOvertakesLostDataIsChallengedAndRepeated() {
        Bench bench = new Bench().established();
        bench.radio.lose(packet -> packet.sizeBytes() > 40);
        bench.client.write(5);
        bench.client.connection.abort();
        bench.runTo(1000);
        assertThat(bench.server.failure).isEqualTo(Failure.RESET);
        assertThat(bench.server.failedAtMs).isEqualTo(130);
    }

    @Test
    void closingWithUnreadDataResets() {
        Bench bench = new Bench().established();
        bench.server.reading = false;
        bench.client.write(5);
        bench.runTo(110);
        bench.server.connection.close();
        bench.runTo(120);
        assertThat(bench.client.failure).isEqualTo(Failure.RESET);
    }

    @Test
    void dataForAProgramThatHasClosedResets() {
        Bench bench = new Bench().established();
        bench.server.connection.close();
        bench.client.write(5);
        bench.runTo(120);
        assertThat(bench.client.failure).isEqualTo(Failure.RESET);
    }

    @Test
    void keepAliveHoldsALiveConnectionAndEndsADeadOne() {
        Bench bench = new Bench("keep_alive.idle=10s", "keep_alive.interval=2s", "keep_alive.probes=3").established();
        bench.client.connection.setKeepAlive(true, 0);
        bench.runTo(15_000);
        bench.path.setDevicePowered(false);
        bench.runTo(60_000);
        assertThat(bench.clientTimes()).containsExactly(10_100L, 20_120L, 22_120L, 24_120L, 26_120L);
        assertThat(bench.client.failure).isEqualTo(Failure.TIMED_OUT);
    }
}
