package org.meterwave.mms.tls;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Predicate;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;

/**
 * TLS 1.3 or 1.2 with forward secrecy and authenticated encryption, in which both ends show a certificate. A peer is
 * known by who signed its certificate, not by its host name; {@link #accepting} narrows that. Revocation is not
 * checked. Sessions are not kept, so every association pays for a whole handshake. Share one among associations.
 */
public final class Tls {
    private static final String[] PROTOCOLS = {"TLSv1.3", "TLSv1.2"};

    /** The suites that are offered and accepted unless {@link #withCipherSuites} names others, the best liked first. */
    public static final List<String> CIPHER_SUITES = List.of(
            "TLS_AES_128_GCM_SHA256",
            "TLS_AES_256_GCM_SHA384",
            "TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384",
            "TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384",
            "TLS_DHE_RSA_WITH_AES_128_GCM_SHA256");

    /** The shortest that the JDK allows: resuming a session skips the check of the certificate. */
    private static final int SESSION_SECONDS = 1;

    private final KeyManager[] keys;
    private final ClockedTrust trust;
    private final SSLContext context;
    private final List<String> suites;

    private Tls(KeyManager[] keys, ClockedTrust trust, List<String> suites) {
        this.suites = suites;
        this.keys = keys;
        this.trust = trust;
        try {
            context = SSLContext.getInstance("TLS");
            context.init(keys, new TrustManager[] {trust}, null);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java has no TLS", e);
        }
        context.getServerSessionContext().setSessionTimeout(SESSION_SECONDS);
        context.getServerSessionContext().setSessionCacheSize(1);
        context.getClientSessionContext().setSessionCacheSize(1);
    }

    /**
     * Settings for either end.
     *
     * @param trusted the authorities that may sign a peer's certificate, or the peers' own certificates
     * @param clock by which a certificate's validity is judged; in an emulation, the virtual one
     */
    public static Tls of(Credentials own, List<X509Certificate> trusted, InstantSource clock) {
        if (trusted.isEmpty()) {
            throw new IllegalArgumentException("TLS needs at least one trusted certificate");
        }
        return new Tls(keyManagers(own), new ClockedTrust(List.copyOf(trusted), clock, peer -> true), CIPHER_SUITES);
    }

    /** The same, but a peer's certificate has to pass this test as well as being trusted. */
    public Tls accepting(Predicate<X509Certificate> peer) {
        return new Tls(keys, trust.and(peer), suites);
    }

    /**
     * The same with other cipher suites, by their IANA names, for a peer that has none of {@link #CIPHER_SUITES}.
     *
     * @throws IllegalArgumentException if there is none, or this Java does not have one of them
     */
    public Tls withCipherSuites(String... names) {
        List<String> known = List.of(context.getSupportedSSLParameters().getCipherSuites());
        if (names.length == 0 || !known.containsAll(List.of(names))) {
            throw new IllegalArgumentException("the cipher suites must be among " + known + ", not " + List.of(names));
        }
        return new Tls(keys, trust, List.of(names));
    }

    /** An engine for one connection. Internal. */
    public SSLEngine newEngine(boolean client) {
        SSLEngine engine = context.createSSLEngine();
        engine.setUseClientMode(client);
        engine.setNeedClientAuth(!client);
        engine.setEnabledProtocols(PROTOCOLS);
        engine.setEnabledCipherSuites(suites.toArray(String[]::new));
        return engine;
    }

    private static KeyManager[] keyManagers(Credentials own) {
        try {
            // The store never leaves memory, so it has no password, and JKS spends no time on deriving a key from it.
            char[] none = {};
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, none);
            store.setKeyEntry("own", own.key(), none, own.chain().toArray(X509Certificate[]::new));
            KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            factory.init(store, none);
            return factory.getKeyManagers();
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalArgumentException("cannot use " + own + ": " + e.getMessage(), e);
        }
    }
}
