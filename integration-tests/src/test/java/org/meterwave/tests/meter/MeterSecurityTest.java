package org.meterwave.tests.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.iec61850.client.IedClient;
import org.meterwave.mms.association.Password;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.mms.tls.CertificateAuthority;
import org.meterwave.mms.tls.Credentials;
import org.meterwave.mms.tls.Pem;
import org.meterwave.mms.tls.Tls;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;

/** Whom an emulated meter admits, beside the bundled MDMS. */
class MeterSecurityTest {
    private static final ScenarioSource ONE = ScenarioSource.defaults().with("meters.count=1");

    @TempDir
    private Path folder;

    @Test
    void onlyTheScenariosPasswordIsAdmitted() {
        try (Run run = start("{password: right}")) {
            assertThat(admits(run, ClientOptions.DEFAULT)).isFalse();
            assertThat(admits(run, ClientOptions.DEFAULT.withPassword(Password.of("wrong"))))
                    .isFalse();
            assertThat(admits(run, ClientOptions.DEFAULT.withPassword(Password.of("right"))))
                    .isTrue();
        }
    }

    @Test
    void theFilesMadeForAClientAdmitItAndPlainTextDoesNot() throws IOException {
        try (Run run = start("{tls: yes, key_type: ed25519}")) {
            for (var file : run.world().meters().security().clientFiles().entrySet()) {
                Files.writeString(folder.resolve(file.getKey()), file.getValue());
            }
            Tls tls = Tls.of(
                    Pem.readCredentials(folder.resolve("client.pem"), folder.resolve("client-key.pem")),
                    Pem.readCertificates(folder.resolve("trust.pem")),
                    run.world()::instant);
            assertThat(admits(run, ClientOptions.DEFAULT.withTls(tls))).isTrue();
            assertThat(admits(run, ClientOptions.DEFAULT)).isFalse();
        }
    }

    @Test
    void aUsersOwnCertificatesServeItsClientsAndTheBundledMdmsButNoStranger() throws IOException {
        CertificateAuthority utility = authority("Utility");
        Credentials meter = utility.issue("Meter");
        String files = "certificate: %s, key: %s, trust: %s"
                .formatted(
                        Files.writeString(folder.resolve("meter.pem"), Pem.encode(meter.certificate())),
                        Files.writeString(folder.resolve("key.pem"), Pem.encode(meter.key())),
                        Files.writeString(folder.resolve("ca.pem"), Pem.encode(utility.certificate())));
        try (Run run = start("{tls: yes, key_type: ed25519, " + files + "}")) {
            Tls stranger =
                    Tls.of(authority("Other").issue("Client"), List.of(utility.certificate()), run.world()::instant);
            assertThat(admits(run, ClientOptions.DEFAULT.withTls(utility.tlsFor("Client", run.world()::instant))))
                    .isTrue();
            assertThat(admits(run, ClientOptions.DEFAULT.withTls(stranger))).isFalse();
            assertThat(run.ledger().flow("association").delivered()).isEqualTo(1);
        }
    }

    @Test
    void aMissingCertificateFileIsNamed() {
        assertThatThrownBy(() ->
                        start("{tls: yes, key_type: ed25519, trust: gone.pem}").close())
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("meters.security: gone.pem is not a file");
    }

    private static CertificateAuthority authority(String name) {
        return new CertificateAuthority(
                name, CertificateAuthority.KeyType.ED25519, Instant.parse("2025-01-01T00:00:00Z"));
    }

    private static Run start(String security) {
        return new Run(ONE.with("meters.security=" + security), Run.Options.BARE);
    }

    private static boolean admits(Run run, ClientOptions options) {
        World world = run.world();
        CompletableFuture<?> attempt = new IedClient(options)
                .connect(
                        world.platform(world.network().utility().clientChannels()),
                        run.world().meters().address(0));
        world.network().runUntil(world.clock().now() + 30 * VirtualClock.SECOND);
        assertThat(attempt).isDone();
        return !attempt.isCompletedExceptionally();
    }
}
