package org.meterwave.radio.wimax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.meterwave.radio.cell.Direction.DOWNLINK;
import static org.meterwave.radio.cell.Direction.UPLINK;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Probe;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.settings.SettingException;

class WimaxCellTest {
    private static final String NO_BACKOFF = "random_access.initial_window=1";
    private static final String QPSK = "link.max_modulation=qpsk-1-2";

    @Test
    void anUplinkPacketTakesOneFrameEachForItsCodeItsRequestAndItsData() {
        Bench bench = new Bench(NO_BACKOFF);
        Probe probe = bench.send(bench.near(), UPLINK, 100);
        bench.run(100);
        // The uplink subframe ends 60 us before the frame does, and lasts 24 symbols of 102.857 us.
        assertThat(Bench.ms(probe.latency())).isEqualTo(14.94);
        assertThat(Bench.ms(probe.delays().of(DelayPart.RANDOM_ACCESS))).isEqualTo(5);
        assertThat(Bench.ms(probe.delays().of(DelayPart.AIR))).isCloseTo(2.4686, within(1e-3));
        assertThat(bench.clock.nextEventAt()).isEqualTo(VirtualClock.NEVER);
    }

    @Test
    void aCodeThatImpliesTheSizeSavesTheRequestsFrame() {
        Bench bench = new Bench(NO_BACKOFF, "random_access.implied_size=100B");
        Probe probe = bench.send(bench.near(), UPLINK, 100);
        bench.run(100);
        assertThat(Bench.ms(probe.latency())).isEqualTo(9.94);
    }

    @Test
    void aDownlinkBurstFollowsTheMapsOfTheFirstFrameThatItCanBeCodedFor() {
        Bench bench = new Bench(QPSK);
        Link link = bench.near();
        Probe early = bench.send(link, DOWNLINK, 48);
        bench.run(4);
        Probe late = bench.send(link, DOWNLINK, 48);
        bench.run(100);
        // 34 slots of MAP and 10 of data fill three columns of 15: the preamble and six symbols.
        assertThat(Bench.ms(early.latency())).isCloseTo(5 + 7 * 0.102857, within(1e-3));
        assertThat(Bench.ms(late.latency())).isCloseTo(6 + 7 * 0.102857, within(1e-3));
    }

    @Test
    void packetsThatJoinAQueueArePiggybackedWithoutContendingAgain() {
        Bench bench = new Bench(NO_BACKOFF);
        Link link = bench.near();
        bench.send(link, UPLINK, 100);
        bench.run(7);
        Probe second = bench.send(link, UPLINK, 100);
        bench.run(100);
        assertThat(second.wasDelivered()).isTrue();
        assertThat(bench.count(Cell.ACCESS_ATTEMPTS)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"1, 200, false", "2, 200, true", "2, 1, false"})
    void twoCodesAreHeardOnlyIfTheyDifferAndBothAreDetectable(int detectable, int codes, boolean heard) {
        Bench bench = new Bench(
                NO_BACKOFF,
                "random_access.attempts=1",
                "random_access.codes=" + codes,
                "random_access.detectable_codes=" + detectable);
        List<Probe> probes = List.of(bench.send(bench.near(), UPLINK, 100), bench.send(bench.near(), UPLINK, 100));
        bench.run(100);
        assertThat(probes).extracting(Probe::cause).containsOnly(heard ? null : DropCause.RANDOM_ACCESS_FAILED);
        assertThat(bench.count(Cell.ACCESS_COLLISIONS)).isEqualTo(heard ? 0 : 2);
    }

    @Test
    void aDeviceGivesUpWhenTheTimeoutOfItsLastRetryRunsOut() {
        Bench bench = new Bench(
                NO_BACKOFF,
                "random_access.final_window=1",
                "random_access.attempts=3",
                "random_access.misdetection=100%");
        Probe probe = bench.send(bench.near(), UPLINK, 100);
        bench.run(1000);
        assertThat(probe.cause()).isEqualTo(DropCause.RANDOM_ACCESS_FAILED);
        assertThat(Bench.ms(probe.latency())).isEqualTo(3 * (5 + 40));
    }

    @ParameterizedTest
    @CsvSource({"UPLINK, qpsk-1-2, 128, 6", "UPLINK, qam64-3-4, 128, 27", "DOWNLINK, qam16-1-2, 131, 12"})
    void aBusyLinkFillsEverySlotOfItsSubframe(Direction direction, String modulation, int slots, int slotBytes) {
        Bench bench = new Bench("link.max_modulation=" + modulation, "queue_limit=10MB");
        Link link = bench.near();
        List<Probe> probes = Stream.generate(() -> bench.send(link, direction, 1490))
                .limit(2000)
                .toList();
        bench.run(4000);
        // Each frame also pays for the header of one fragment.
        assertThat(probes.stream().filter(Probe::wasDelivered).count() * 1500.0)
                .isCloseTo(800.0 * (slots * slotBytes - 10), withinPercentage(1));
    }

    @Test
    void aDeviceAtTheEdgeHasPowerForOneSubchannel() {
        Bench bench = new Bench(NO_BACKOFF, "link.fading_deviation=0dB");
        Link link = bench.at(134.67 - 7);
        Probe probe = bench.send(link, UPLINK, 380);
        bench.run(1000);
        // Eight slots of six bytes, less the header, in each of ten frames.
        assertThat(link.budget().uplinkSinrDb()).isCloseTo(7, within(0.01));
        assertThat(Bench.ms(probe.latency())).isEqualTo(10 + 9 * 5 + 4.94);
        assertThat(bench.at(134.67 - 4.9).obstacle()).isEqualTo(DropCause.OUT_OF_COVERAGE);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 0.30, 0.48", "2, 0, 0.01, 0.10", "5, 0, 0, 0.001", "1, 1, 0.09, 0.23"})
    void retransmissionsRepairWhatFadingBreaks(int harq, int arq, double least, double most) {
        // A burst fails about 1.5 dB below its threshold, which fading of 6 dB reaches 39 % of the time.
        Bench bench = new Bench(
                QPSK,
                "link.fading_deviation=6dB",
                "retransmission.harq_transmissions=" + harq,
                "retransmission.arq_retries=" + arq);
        Link link = bench.at(134.67 - 5.2);
        List<Probe> probes = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            probes.add(bench.send(link, UPLINK, 30));
            bench.run(300);
        }
        assertThat(probes).allMatch(Probe::hasEnded);
        assertThat(probes.stream().filter(probe -> !probe.wasDelivered()).count() / 1000.0)
                .isBetween(least, most);
        assertThat(probes.stream().anyMatch(probe -> probe.delays().of(DelayPart.HARQ) > 0))
                .isEqualTo(harq > 1 || arq > 0);
    }

    @Test
    void aPacketIsLostWithAnyOfItsFragments() {
        Bench bench = new Bench(
                QPSK,
                "link.fading_deviation=6dB",
                "retransmission.harq_transmissions=1",
                "retransmission.arq_retries=0",
                "queue_limit=1MB");
        Link link = bench.at(134.67 - 5.2);
        List<Probe> probes = Stream.generate(() -> bench.send(link, UPLINK, 3 * 38))
                .limit(2000)
                .toList();
        bench.run(60_000);
        assertThat(probes.stream().filter(Probe::wasDelivered).count() / 2000.0)
                .isCloseTo(Math.pow(0.61, 3), within(0.04));
    }

    @Test
    void anIdleDeviceIsPagedAndRangesBeforeItReceives() {
        Bench bench = new Bench("inactivity_timer=2s");
        Link link = bench.near();
        Probe first = bench.send(link, DOWNLINK, 100);
        bench.run(1500);
        Probe soon = bench.send(link, DOWNLINK, 100);
        bench.run(2100);
        bench.send(link, DOWNLINK, 100);
        bench.run(1500);
        assertThat(List.of(DelayPart.PAGING, DelayPart.RANDOM_ACCESS, DelayPart.SIGNALLING))
                .allMatch(part -> first.delays().of(part) > 0 && soon.delays().of(part) == 0);
        assertThat(bench.count("pages")).isEqualTo(2);
    }

    @Test
    void aDeviceEntersTheNetworkAgainWhenItsPowerReturns() {
        Bench bench = new Bench();
        Link link = bench.near();
        link.setPowered(false);
        link.setPowered(true);
        Probe probe = bench.send(link, UPLINK, 100);
        bench.run(200);
        assertThat(probe.wasDelivered()).isTrue();
        assertThat(Bench.ms(probe.delays().of(DelayPart.SIGNALLING))).isCloseTo(10 * 5, within(0.2));
        assertThat(bench.count("network_entries")).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "bandwidth=7MHz, should be 5MHz or 10MHz",
        "link.base_gain=170dBi, link.base_gain",
        "frame.uplink_symbols=20, multiple of 3",
        "random_access.channels=32, too little of the uplink",
        "random_access.timeout=12ms, multiple of the 5ms frame",
        "random_access.final_window=2, below initial_window",
        "random_access.assured.codes=250, at most 256"
    })
    void impossibleSettingsAreRefused(String setting, String message) {
        assertThatThrownBy(() -> new Bench(setting))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(message);
    }
}
