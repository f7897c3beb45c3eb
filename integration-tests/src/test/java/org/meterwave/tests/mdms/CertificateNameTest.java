package org.meterwave.tests.mdms;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.meterwave.mdms.Database;
import org.meterwave.mdms.Exchange;
import org.meterwave.mdms.Flow;
import org.meterwave.mdms.Mdms;
import org.meterwave.mdms.MdmsListener;
import org.meterwave.mdms.MdmsSettings;
import org.meterwave.mdms.MeterEntry;
import org.meterwave.mms.tls.Tls;
import org.meterwave.settings.Binder;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.emulation.fleet.Meters;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;

class CertificateNameTest {
    @Test
    void aMeterWithAnothersCertificateIsNotBelieved() {
        ScenarioSource fleet = ScenarioSource.defaults()
                .with(
                        "meters.count=2",
                        "mdms.enabled=false",
                        "meters.security={tls: true, key_type: ed25519, certificate_each: true}");
        Map<Integer, Boolean> associated = new TreeMap<>();
        try (Run run = new Run(fleet, Run.Options.open(Optional.empty(), false))) {
            Meters meters = run.world().meters();
            Tls tls = meters.security().clientTls().orElseThrow();
            List<MeterEntry> list = IntStream.range(0, 2)
                    .mapToObj(i -> MeterEntry.of("M" + i, meters.address(i))
                            .withTls(tls)
                            .withCertificateName("SM000001"))
                    .toList();
            Mdms mdms = Mdms.start(
                    run.platform(), Binder.of(MdmsSettings.class), list, Database.none(), 1, new MdmsListener() {
                        @Override
                        public void ended(Exchange exchange) {
                            if (exchange.flow() == Flow.ASSOCIATION) {
                                associated.merge(exchange.meter(), exchange.delivered(), Boolean::logicalOr);
                            }
                        }
                    });
            run.world().network().runUntil(Duration.ofSeconds(4).toNanos());
            mdms.close();
        }
        assertThat(associated).containsExactly(Map.entry(0, true), Map.entry(1, false));
    }
}
