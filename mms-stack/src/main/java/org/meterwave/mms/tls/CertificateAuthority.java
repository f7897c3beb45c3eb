package org.meterwave.mms.tls;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.NamedParameterSpec;
import java.security.spec.RSAKeyGenParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.DERUTF8String;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;

/** A throwaway authority for tests and emulations. Its certificates serve for clients and servers alike. */
public final class CertificateAuthority {
    private static final Duration VALIDITY = Duration.ofDays(20 * 365);
    private static final int SERIAL_BITS = 126;

    /** The kind of all keys under one authority. It decides how many bytes a handshake takes. */
    public enum KeyType {
        /** Small and quick to make. Every handshake has the same size. Older peers do not have it. */
        ED25519,
        /** What IEC 62351-3 requires of every device. Every handshake has the same size. */
        RSA_2048,
        /** Its signatures differ in length by a few bytes at random, so emulated runs do not repeat exactly. */
        ECDSA_P256
    }

    private final KeyType keyType;
    private final Instant validFrom;
    private final SecureRandom random = new SecureRandom();
    private final X500Name name;
    private final KeyPair keys;
    private final X509Certificate certificate;

    /** Makes a root. It and all that it issues are valid for twenty years from {@code validFrom}. */
    public CertificateAuthority(String commonName, KeyType keyType, Instant validFrom) {
        this.keyType = keyType;
        this.validFrom = validFrom;
        this.name = nameOf(commonName);
        this.keys = newKeys();
        this.certificate = sign(name, keys.getPublic(), true, List.of());
    }

    /** What the peers have to trust. */
    public X509Certificate certificate() {
        return certificate;
    }

    /** A new key, and a certificate for it. */
    public Credentials issue(String commonName) {
        return issue(commonName, List.of());
    }

    /** The same for a server, with the host names and IP addresses that clients check as its alternative names. */
    public Credentials issue(String commonName, List<String> hosts) {
        KeyPair subject = newKeys();
        return new Credentials(
                List.of(sign(nameOf(commonName), subject.getPublic(), false, hosts)), subject.getPrivate());
    }

    /** Settings with new credentials, that trust this authority alone. */
    public Tls tlsFor(String commonName, InstantSource clock) {
        return Tls.of(issue(commonName), List.of(certificate), clock);
    }

    private KeyPair newKeys() {
        return switch (keyType) {
            case ED25519 -> newKeys("Ed25519", NamedParameterSpec.ED25519);
            case RSA_2048 -> newKeys("RSA", new RSAKeyGenParameterSpec(2048, RSAKeyGenParameterSpec.F4));
            case ECDSA_P256 -> newKeys("EC", new ECGenParameterSpec("secp256r1"));
        };
    }

    private KeyPair newKeys(String algorithm, AlgorithmParameterSpec parameters) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
            generator.initialize(parameters, random);
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java cannot make " + keyType + " keys", e);
        }
    }

    private X509Certificate sign(X500Name subject, PublicKey key, boolean authority, List<String> hosts) {
        // The top bit is set so that all serial numbers have one length.
        BigInteger serial = new BigInteger(SERIAL_BITS, random).setBit(SERIAL_BITS);
        Date until = Date.from(validFrom.plus(VALIDITY));
        try {
            JcaX509ExtensionUtils identifiers = new JcaX509ExtensionUtils();
            X509v3CertificateBuilder builder = new JcaX509v3CertificateBuilder(
                            name, serial, Date.from(validFrom), until, subject, key)
                    .addExtension(Extension.basicConstraints, true, new BasicConstraints(authority))
                    .addExtension(
                            Extension.keyUsage,
                            true,
                            new KeyUsage(authority ? KeyUsage.keyCertSign : KeyUsage.digitalSignature))
                    .addExtension(Extension.subjectKeyIdentifier, false, identifiers.createSubjectKeyIdentifier(key))
                    .addExtension(
                            Extension.authorityKeyIdentifier,
                            false,
                            identifiers.createAuthorityKeyIdentifier(keys.getPublic()));
            if (!hosts.isEmpty()) {
                builder.addExtension(
                        Extension.subjectAlternativeName,
                        false,
                        new GeneralNames(hosts.stream()
                                .map(host -> new GeneralName(
                                        IPAddress.isValid(host) ? GeneralName.iPAddress : GeneralName.dNSName, host))
                                .toArray(GeneralName[]::new)));
            }
            return new JcaX509CertificateConverter()
                    .getCertificate(builder.build(new JcaContentSignerBuilder(Pem.signatureAlgorithm(keys.getPrivate()))
                            .build(keys.getPrivate())));
        } catch (GeneralSecurityException | IOException | OperatorCreationException e) {
            throw new IllegalStateException("cannot sign a certificate for " + subject, e);
        }
    }

    private static X500Name nameOf(String commonName) {
        return new X500NameBuilder()
                .addRDN(BCStyle.CN, new DERUTF8String(commonName))
                .build();
    }
}
