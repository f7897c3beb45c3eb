package org.meterwave.testbed.internal.emulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.result.Summary;

/** Against the means of Pham's Appendix B, and of section V.A of Madueño et al. */
class BackgroundTrafficTest {
    private static Summary run(String duration, String traffic, String... more) {
        return Run.play(ScenarioSource.defaults()
                        .with(
                                "duration=" + duration,
                                "meters.count=0",
                                "radio.bandwidth=20MHz",
                                "radio.link.shadowing=0dB",
                                "traffic.0=" + traffic)
                        .with(more))
                .summary();
    }

    @Test
    void tenUsersOfTheDefaultMixOfferTheRatesOfTheTables() {
        Summary run = run("200s", "{type: background, users: 10}");
        // Three calls: half the time 40 B in 20 ms, else 15 B in 160 ms.
        assertThat(rate(run, "voip-uplink")).isCloseTo(3 * (16_000 + 750) / 2.0, withinPercentage(15));
        // Two streams of 64 kbit/s, and 80 headers of 28 B a second.
        assertThat(rate(run, "video")).isCloseTo(2 * (64_000 + 80 * 28 * 8), withinPercentage(3));
        // Two games. The mean of an extreme value distribution is a + 0.5772 b.
        assertThat(rate(run, "gaming-uplink")).isCloseTo(2 * 8 * (28 + 48.29) / 0.040, withinPercentage(3));
        assertThat(rate(run, "gaming-downlink")).isCloseTo(2 * 8 * (28 + 140.78) / 0.05846, withinPercentage(3));
        assertThat(run.figure("flows.voip-downlink.jitter_ms")).isBetween(0.001, 5.0);
    }

    @Test
    void filesAverageTwoMegabytesAndTheirDelayPartsAddUp() {
        Summary run = run("60s", "{type: background, users: 30, mix: {voip: 0, web: 0, video: 0, gaming: 0}}");
        double files = run.figure("flows.ftp.delivered");
        assertThat(files).isGreaterThanOrEqualTo(30);
        assertThat(rate(run, "ftp") * 60 / 8 / files).isCloseTo(2e6, withinPercentage(20));
        assertThat(DelayPart.ALL.stream()
                        .mapToDouble(part -> run.figure("flows.ftp.mean_delay_ms." + part.label()))
                        .sum())
                .isCloseTo(run.figure("flows.ftp.latency_ms.mean"), withinPercentage(1e-4));
    }

    @Test
    void aPageHasAMainObjectAndAboutFiveAndAHalfMoreEveryHalfMinute() {
        Summary run = run("10min", "{type: background, users: 30, mix: {voip: 0, ftp: 0, video: 0, gaming: 0}}");
        assertThat(run.figure("flows.web.delivered")).isCloseTo(30 * 20 * (1 + 5.64), withinPercentage(20));
        assertThat(run.figure("traffic.web.packet_loss")).isZero();
    }

    @Test
    void tuningTheMetersTcpLeavesOtherPeoplesDownloadsAlone() {
        String web = "{type: background, users: 3, mix: {voip: 0, ftp: 0, video: 0, gaming: 0}}";
        assertThat(run("10s", web, "tcp.mss=536B", "tcp.initial_window=1").figure("flows.web.latency_ms.mean"))
                .isPositive()
                .isEqualTo(run("10s", web).figure("flows.web.latency_ms.mean"));
    }

    @Test
    void aUserWithoutServiceLosesItsDownloadsAndKeepsTrying() {
        Summary run = run(
                "30min",
                "{type: background, users: 1, mix: {voip: 0, ftp: 0, video: 0, gaming: 0}}",
                "radio.link.device_power=-40dBm",
                "radio.link.noise_rise=50dB");
        assertThat(run.figure("flows.web.causes.out-of-coverage"))
                .isGreaterThan(5)
                .isEqualTo(run.figure("flows.web.failed"));
        assertThat(run.figure("traffic.web.packet_loss")).isEqualTo(1);
    }

    @Test
    void aPhasorMeterSendsAThousandBytesEveryTenSeconds() {
        Summary run = run("100s", "{type: phasor-reports, devices: 50}");
        assertThat(run.figure("flows.phasor-report.generated")).isEqualTo(500);
        assertThat(rate(run, "phasor-report")).isCloseTo(50 * 800, withinPercentage(1));
    }

    private static double rate(Summary run, String flow) {
        return run.figure("flows." + flow + ".throughput_bit_per_s");
    }
}
