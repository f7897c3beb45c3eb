package org.meterwave.radio.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.meterwave.radio.clock.VirtualClock.MILLISECOND;
import static org.meterwave.radio.clock.VirtualClock.SECOND;

import org.junit.jupiter.api.Test;
import org.meterwave.radio.cell.Direction;
import org.meterwave.settings.Binder;

/** The figures of Linux are from TCP_INFO on version 6.18, whose peer held back each acknowledgement for a set time. */
class LinuxTcpTest {
    private static final String LINUX = "preset=linux";

    @Test
    void theTimeoutIsThatOfLinuxThroughASpikeOfDelay() {
        long[] roundTripsMs = {303, 300, 300, 300, 300, 304, 300, 300, 300, 313, 300, 300, 2001, 300, 300, 300, 301};
        long[] linuxMs = {912, 912, 844, 776, 708, 656, 620, 588, 568, 552, 540, 532, 2244, 2164, 2052, 1924, 1788};
        RetransmissionTimeout timeout = new RetransmissionTimeout(Binder.of(TcpSettings.class, LINUX));
        for (int i = 0; i < linuxMs.length; i++) {
            timeout.measure(roundTripsMs[i] * MILLISECOND, i, i);
            // That kernel rounds up to ticks of 4 ms.
            assertThat(timeout.nanos() / MILLISECOND).as("sample %d", i).isCloseTo(linuxMs[i] - 2, within(3L));
        }
    }

    @Test
    void onASlowSteadyPathOnlyLinuxKeepsAMargin() {
        RetransmissionTimeout standard = new RetransmissionTimeout(Binder.of(TcpSettings.class));
        RetransmissionTimeout linux = new RetransmissionTimeout(Binder.of(TcpSettings.class, LINUX));
        for (int i = 0; i < 100; i++) {
            standard.measure(2 * SECOND, i, i);
            linux.measure(2 * SECOND, i, i);
        }
        assertThat(standard.nanos() / MILLISECOND).isEqualTo(2001);
        assertThat(linux.nanos() / MILLISECOND).isEqualTo(2200);
    }

    @Test
    void aSpuriousTimeoutCostsOneCopyForEachExpiryAndNoWindow() {
        Bench plain = stalled("min_rto=200ms");
        Bench linux = stalled(LINUX);
        // The first acknowledgement covers two segments, and plain TCP then repeats the other two.
        assertThat(plain.tcp.counters()).containsEntry("timeouts", 2L).containsEntry("retransmissions", 2L + 2);
        // Linux, too, made two copies when four segments were late, and kept its window of ten.
        assertThat(linux.tcp.counters()).containsEntry("retransmissions", 2L).containsEntry("spurious_timeouts", 1L);
        assertThat(burst(linux)).isGreaterThanOrEqualTo(10);
        assertThat(burst(plain)).isLessThan(5);
    }

    @Test
    void aRealLossIsNotUndone() {
        Bench bench = new Bench(LINUX).established();
        bench.radio.lose(packet -> bench.clock.now() == 100 * MILLISECOND);
        bench.client.write(4 * 1448);
        bench.runTo(1000);
        assertThat(bench.server.received.size()).isEqualTo(4 * 1448);
        assertThat(bench.tcp.counters()).containsEntry("retransmissions", 4L).containsEntry("spurious_timeouts", 0L);
        assertThat(burst(bench)).isLessThan(5);
    }

    @Test
    void lostAcknowledgementsAreNeitherSpuriousNorARoundTrip() {
        Bench bench = new Bench(LINUX).established();
        bench.radio.lose(packet -> packet.direction() == Direction.UPLINK && bench.clock.now() < 10 * SECOND);
        bench.client.write(50);
        bench.runTo(20_000);
        bench.client.write(50);
        assertThat(bench.tcp.counters()).containsEntry("spurious_timeouts", 0L);
        assertThat(bench.client.connection.sender.expiresAt).isEqualTo(20_220 * MILLISECOND);
    }

    @Test
    void aSlowHandshakeIsMeasuredThoughItsSynWasRepeated() {
        Bench bench = new Bench(LINUX);
        bench.radio.delay(packet -> 1250 * MILLISECOND);
        bench.connect(Bench.PORT).runTo(2500);
        assertThat(burst(bench)).isEqualTo(10);
        // After a handshake of 2.5 s, Linux had a timeout of 7.5 s and a window of ten.
        assertThat(bench.client.connection.sender.expiresAt).isEqualTo((2500 + 7500) * MILLISECOND);
    }

    @Test
    void timestampsTakeTheirRoomFromTheData() {
        Bench bench = new Bench(LINUX).established();
        bench.client.write(1460);
        assertThat(bench.sent).extracting(Segment::sizeBytes).containsExactly(1500, 52 + 12);
    }

    /** Four segments wait in a queue for most of a second, then leave it 10 ms apart. Nothing is lost. */
    private static Bench stalled(String... settings) {
        Bench bench = new Bench(settings).established();
        long[] freeAt = {1000 * MILLISECOND};
        bench.radio.delay(packet -> {
            if (packet.direction() == Direction.UPLINK) {
                return 10 * MILLISECOND;
            }
            freeAt[0] = Math.max(freeAt[0], bench.clock.now()) + 10 * MILLISECOND;
            return freeAt[0] - bench.clock.now();
        });
        bench.client.write(4 * bench.tcp.mss);
        bench.runTo(1200);
        return bench;
    }

    /** How many segments the client's window lets out at once. */
    private static int burst(Bench bench) {
        bench.sent.clear();
        bench.client.write(20 * bench.tcp.mss);
        return bench.sent.size();
    }
}
