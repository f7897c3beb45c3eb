package org.meterwave.testbed.internal.emulation.fleet;

import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.meterwave.mms.association.Password;
import org.meterwave.mms.server.ServerOptions;
import org.meterwave.mms.tls.CertificateAuthority;
import org.meterwave.mms.tls.Credentials;
import org.meterwave.mms.tls.Pem;
import org.meterwave.mms.tls.Tls;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.scenario.SecuritySettings;

/** What the meters demand of a client, and what a client needs to meet it.  */
public final class Security {
    /** The file of the certificate that a client should trust. */
    public static final String TRUST = "trust.pem";

    /** The file of a client's certificate. */
    public static final String CLIENT_CERTIFICATE = "client.pem";

    /** The file of its key. */
    public static final String CLIENT_KEY = "client-key.pem";

    /** So that a client on the real clock accepts the certificates too, if the scenario starts years ahead. */
    private static final Duration BACKDATED = Duration.ofDays(5 * 365);

    private final SecuritySettings settings;
    private final InstantSource clock;
    private final Optional<Certificates> certificates;

    private record Certificates(
            CertificateAuthority authority,
            Credentials meters,
            List<X509Certificate> metersTrust,
            Credentials client,
            X509Certificate clientTrusts) {}

    Security(SecuritySettings settings, InstantSource clock) {
        this.settings = settings;
        this.clock = clock;
        certificates = settings.tls() ? Optional.of(issue()) : Optional.empty();
    }

    /** The password for a client to give. */
    public Optional<String> password() {
        return settings.password();
    }

    /** TLS for a client. */
    public Optional<Tls> clientTls() {
        return certificates.map(all -> Tls.of(all.client(), List.of(all.clientTrusts()), clock));
    }

    /** The same as PEM text by file name, for a client in another process; nothing without TLS. */
    public Map<String, String> clientFiles() {
        Map<String, String> files = new LinkedHashMap<>();
        certificates.ifPresent(all -> {
            files.put(TRUST, Pem.encode(all.clientTrusts()));
            files.put(CLIENT_CERTIFICATE, Pem.encode(all.client().certificate()));
            files.put(CLIENT_KEY, Pem.encode(all.client().key()));
        });
        return files;
    }

    /** Whether each meter's certificate bears its id. */
    public boolean namesMeters() {
        return settings.certificateEach();
    }

    /** TLS with a new certificate for one meter, unless all show the same. */
    Optional<Tls> ownTls(String meterId) {
        return certificates
                .filter(all -> namesMeters())
                .map(all -> Tls.of(
                        all.authority().issue(meterId, List.of("localhost", "127.0.0.1")), all.metersTrust(), clock));
    }

    ServerOptions applyTo(ServerOptions options) {
        ServerOptions secured = options.withTls(certificates
                .map(all -> Tls.of(all.meters(), all.metersTrust(), clock))
                .orElse(null));
        try {
            return secured.withPassword(password().map(Password::of).orElse(null));
        } catch (IllegalArgumentException e) {
            throw new SettingException("meters.security.password", String.valueOf(e.getMessage()));
        }
    }

    private Certificates issue() {
        CertificateAuthority authority = new CertificateAuthority(
                "Meterwave", settings.keyType(), clock.instant().minus(BACKDATED));
        List<X509Certificate> trusted = new ArrayList<>(List.of(authority.certificate()));
        try {
            for (Path file : settings.trust()) {
                trusted.addAll(Pem.readCertificates(file));
            }
            Credentials client = authority.issue("MDMS");
            if (settings.certificate().isEmpty()) {
                return new Certificates(
                        authority,
                        authority.issue("Meter", List.of("localhost", "127.0.0.1")),
                        trusted,
                        client,
                        authority.certificate());
            }
            Credentials own = Pem.readCredentials(
                    settings.certificate().get(), settings.key().orElseThrow());
            return new Certificates(
                    authority, own, trusted, client, own.chain().get(own.chain().size() - 1));
        } catch (IOException e) {
            throw new SettingException("meters.security", String.valueOf(e.getMessage()));
        }
    }
}
