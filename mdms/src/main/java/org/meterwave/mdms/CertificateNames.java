package org.meterwave.mdms;

import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.naming.ldap.Rdn;

/** Whom a certificate is for. */
final class CertificateNames {
    /** The tag of {@code dNSName} in a GeneralName (RFC 5280, 4.2.1.6). */
    private static final Integer DNS_NAME = 2;

    private CertificateNames() {}

    /** The subject's common names and its alternative DNS names; none if they cannot be read. */
    static List<String> of(X509Certificate certificate) {
        List<String> names = new ArrayList<>();
        try {
            for (Rdn part : new LdapName(certificate.getSubjectX500Principal().getName()).getRdns()) {
                if (part.getType().equalsIgnoreCase("CN") && part.getValue() instanceof String name) {
                    names.add(name);
                }
            }
            for (List<?> other :
                    Objects.requireNonNullElse(certificate.getSubjectAlternativeNames(), List.<List<?>>of())) {
                if (DNS_NAME.equals(other.get(0)) && other.get(1) instanceof String name) {
                    names.add(name);
                }
            }
            return names;
        } catch (InvalidNameException | CertificateParsingException e) {
            return List.of();
        }
    }
}
