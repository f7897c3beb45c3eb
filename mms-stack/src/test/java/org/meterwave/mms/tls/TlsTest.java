package org.meterwave.mms.tls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.meterwave.mms.Device;
import org.meterwave.mms.Rig;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.association.Password;
import org.meterwave.mms.client.ClientAssociation;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.mms.pdu.Read;
import org.meterwave.mms.server.Endpoint;
import org.meterwave.mms.server.ServerOptions;
import org.meterwave.mms.tls.CertificateAuthority.KeyType;

/** The rig's clock stands in 2041, so these certificates are not valid by the system's. */
class TlsTest {
    private static final CertificateAuthority UTILITY = new CertificateAuthority("Utility", KeyType.ED25519, Rig.START);
    private final Rig rig = new Rig();

    @AfterEach
    void stop() {
        rig.close();
    }

    private static ClientOptions client(Tls tls) {
        return ClientOptions.DEFAULT.withTls(tls);
    }

    private void listen() {
        rig.listen(ServerOptions.DEFAULT.withTls(UTILITY.tlsFor("meter", rig.clock)));
    }

    @Test
    void onlyTheNamedCipherSuitesAreUsed() {
        String cbc = "TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA256";
        Tls usual = new CertificateAuthority("Utility", KeyType.ECDSA_P256, Rig.START).tlsFor("device", rig.clock);
        rig.listen(ServerOptions.DEFAULT.withTls(usual.withCipherSuites(cbc)));

        assertThat(rig.failureOf(rig.connect(client(usual)))).hasMessageContaining("TLS failed");
        ClientAssociation client = rig.await(rig.connect(client(usual.withCipherSuites(cbc))));
        assertThat(rig.await(client.call(Read.Request.of(Device.WATT))).results())
                .containsExactly(Device.POWER);
        assertThatThrownBy(() -> usual.withCipherSuites("TLS_BEST")).hasMessageEndingWith("not [TLS_BEST]");
    }

    @ParameterizedTest
    @EnumSource(KeyType.class)
    void bothEndsProveThemselvesAndNothingTravelsInTheClear(KeyType keyType) {
        CertificateAuthority authority = new CertificateAuthority("Utility", keyType, Rig.START);
        Password password = Password.of("sesame");
        ClientAssociation client = rig.associate(
                ServerOptions.DEFAULT
                        .withTls(authority.tlsFor("meter", rig.clock))
                        .withPassword(password),
                client(authority.tlsFor("mdms", rig.clock)).withPassword(password));

        assertThat(rig.await(client.call(Read.Request.of(Device.WATT))).results())
                .containsExactly(Device.POWER);
        assertThat(rig.device.associations.get(0).clientCertificate().getSubjectX500Principal())
                .hasToString("CN=mdms");
        rig.await(client.conclude());
        assertThat(new String(rig.tap.stream(true), StandardCharsets.ISO_8859_1))
                .doesNotContain("sesame", "Watt");
    }

    @ParameterizedTest
    @EnumSource(names = {"ED25519", "RSA_2048"})
    void handshakesHaveTheSameSizeEveryTimeEvenWithNewKeys(KeyType keyType) {
        Set<List<Integer>> sizes = new HashSet<>();
        for (int authorities = 0; authorities < 2; authorities++) {
            CertificateAuthority authority = new CertificateAuthority("Utility", keyType, Rig.START);
            Tls tls = authority.tlsFor("device", rig.clock);
            Endpoint endpoint = rig.listen(ServerOptions.DEFAULT.withTls(tls));
            for (int i = 0; i < 4; i++) {
                rig.await(rig.connect(client(tls)));
                sizes.add(rig.tap.chunks.stream()
                        .map(chunk -> chunk.bytes().length())
                        .toList());
            }
            rig.await(endpoint.close());
        }

        assertThat(sizes).hasSize(1);
    }

    @Test
    void noSessionTicketIsSent() {
        listen();
        rig.await(rig.connect(client(UTILITY.tlsFor("mdms", rig.clock))));

        // After its one flight the server sends the CC's 22 bytes and the accept's 143, each in a record of its own.
        int afterFlight =
                rig.tap.stream(false).length - rig.tap.chunks.get(1).bytes().length();
        assertThat(afterFlight).isBetween(22 + 143, 22 + 143 + 2 * 40);
    }

    @Test
    void aCertificateFromAnotherAuthorityIsRefusedByEitherEnd() {
        listen();
        CertificateAuthority impostor = new CertificateAuthority("Utility", KeyType.ED25519, Rig.START);

        MmsException byClient = rig.failureOf(rig.connect(client(impostor.tlsFor("mdms", rig.clock))));
        MmsException byServer = rig.failureOf(
                rig.connect(client(Tls.of(impostor.issue("mdms"), List.of(UTILITY.certificate()), rig.clock))));

        assertThat(byClient).hasMessageContaining("the certificate of CN=meter, issued by CN=Utility, is not trusted");
        assertThat(List.of(byClient, byServer)).extracting(MmsException::kind).containsOnly(MmsException.Kind.REFUSED);
        assertThat(rig.device.associations).isEmpty();
    }

    @Test
    void aClientWithNoCertificateThatTheServerCouldTrustIsRefused() {
        listen();
        // Its issuer is not among those that the server asks for, so the client shows no certificate at all.
        Credentials foreign = new CertificateAuthority("Other", KeyType.ED25519, Rig.START).issue("mdms");

        assertThat(rig.failureOf(rig.connect(client(Tls.of(foreign, List.of(UTILITY.certificate()), rig.clock))))
                        .kind())
                .isEqualTo(MmsException.Kind.REFUSED);
        assertThat(rig.device.associations).isEmpty();
    }

    @Test
    void validityIsJudgedByTheGivenClock() {
        listen();
        for (Instant then : List.of(Rig.START.minusSeconds(1), Rig.START.plus(Duration.ofDays(21 * 365)))) {
            assertThat(rig.failureOf(rig.connect(client(UTILITY.tlsFor("mdms", () -> then)))))
                    .hasMessageContaining("not at " + then);
        }
    }

    @Test
    void aTrustedPeerMayStillBeTheWrongOne() {
        listen();
        Tls tls = UTILITY.tlsFor("mdms", rig.clock);

        assertThat(rig.failureOf(rig.connect(client(tls.accepting(peer -> false)))))
                .hasMessageContaining("not that of an expected peer");
        assertThat(rig.await(rig.connect(client(tls.accepting(
                                peer -> peer.getSubjectX500Principal().getName().equals("CN=meter")))))
                        .isOpen())
                .isTrue();
    }

    @Test
    void whenOnlyOneEndUsesTlsTheMessageSaysSo() {
        Endpoint plain = rig.listen(ServerOptions.DEFAULT);
        assertThat(rig.failureOf(rig.connect(client(UTILITY.tlsFor("mdms", rig.clock)))))
                .hasMessageContaining("TLS");
        rig.await(plain.close());

        listen();
        assertThat(rig.failureOf(rig.connect(ClientOptions.DEFAULT))).hasMessageContaining("TLS");
        assertThat(rig.device.associations).isEmpty();
    }

    @Test
    void aHandshakeMayTakeAsLongAsTheTimeToAssociate() {
        listen();
        rig.tap.delay = Duration.ofSeconds(12);
        ClientOptions patient =
                client(UTILITY.tlsFor("mdms", rig.clock)).withTimeouts(Duration.ofMinutes(1), Duration.ofMinutes(1));
        CompletableFuture<ClientAssociation> opening = rig.connect(patient);

        // The server's flight, the CC and the accept each take 12 s; Netty alone would give up after 10.
        rig.advance(Duration.ofSeconds(36));

        assertThat(opening).isCompleted();
    }
}
