package org.meterwave.testbed.internal.input.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.meterwave.mms.tls.CertificateAuthority.KeyType;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;

/** A scenario's {@code meters.security} section. */
public record SecuritySettings(
        @Setting(
                key = "password",
                doc = "The ACSE password that meters demand. Results quote the scenario, so use one made for tests.")
        Optional<String> password,

        @Setting(key = "tls", fallback = "false", doc = "Whether meters demand TLS with mutual certificates.")
        boolean tls,

        @Setting(
                key = "key_type",
                fallback = "rsa-2048",
                doc = "The keys of the certificates that are made for the run. ECDSA signatures vary in length, so with"
                        + " ecdsa-p256 a run does not repeat exactly.")
        KeyType keyType,

        @Setting(
                key = "certificate_each",
                fallback = "false",
                doc = "Whether each meter shows a certificate of its own, whose common name is its id."
                        + " Making a key takes a tenth of a second with rsa-2048.")
        boolean certificateEach,

        @Setting(key = "certificate", doc = "A PEM file with a certificate of your own for all meters to show.")
        Optional<Path> certificate,

        @Setting(key = "key", doc = "A PEM file with that certificate's private key.")
        Optional<Path> key,

        @Setting(key = "trust", doc = "PEM files with authorities of your own whose clients the meters admit.")
        List<Path> trust) {

    public SecuritySettings {
        SettingException.require(
                !certificateEach || (tls && certificate.isEmpty()),
                "certificate_each",
                "needs tls: true, and cannot be set beside certificate");
        SettingException.require(certificate.isPresent() || key.isEmpty(), "key", "needs its certificate");
        SettingException.require(certificate.isEmpty() || key.isPresent(), "certificate", "needs its key");
        SettingException.require(
                tls || (certificate.isEmpty() && trust.isEmpty()), "tls", "should be true if certificates are given");
    }

    /** Never the password. */
    @Override
    public String toString() {
        return "password " + (password.isPresent() ? "set" : "not set") + ", TLS " + (tls ? "on" : "off");
    }
}
