package org.meterwave.testbed.internal.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1String;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.meterwave.mms.association.IsoAddress;
import org.meterwave.mms.association.Password;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.mms.tls.Credentials;
import org.meterwave.mms.tls.Pem;
import org.meterwave.mms.tls.Tls;
import org.meterwave.settings.Quantities;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.file.TextFile;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which server {@code meterwave mms} calls, and how. A password is never an argument, which other users could see. */
final class MmsOptions {
    private static final int MMS_PORT = 102;
    private static final int MMS_TLS_PORT = 3782;

    @Parameters(index = "0", paramLabel = "HOST:PORT", description = "The port defaults to 102, or 3782 with TLS.")
    private String server = "";

    @Option(names = "--timeout", paramLabel = "TIME", description = "To associate, and for each call. Default: 20s.")
    private String timeout = "20s";

    @Option(names = "--password-file", paramLabel = "FILE", description = "Its first line is the password.")
    private Optional<Path> passwordFile = Optional.empty();

    @Option(names = "--password-env", paramLabel = "NAME", description = "The environment variable with the password.")
    private Optional<String> passwordVariable = Optional.empty();

    @Option(names = "--tls-ca", paramLabel = "PEM", description = "Uses TLS, and trusts these certificates.")
    private Optional<Path> trusted = Optional.empty();

    @Option(names = "--tls-cert", paramLabel = "PEM", description = "The client's certificate chain.")
    private Optional<Path> certificate = Optional.empty();

    @Option(names = "--tls-key", paramLabel = "PEM", description = "Its key, if that is not in the same file.")
    private Optional<Path> key = Optional.empty();

    @Option(names = "--tls-peer", paramLabel = "NAME", description = "The common name that the server must have.")
    private Optional<String> peerName = Optional.empty();

    @Option(
            names = "--selectors",
            paramLabel = "T,S,P",
            description = "The server's OSI selectors, in hexadecimal. Default: 0001,0001,00000001.")
    private String selectors = "0001,0001,00000001";

    @Option(names = "--ap-title", paramLabel = "OID", description = "The server's. Default: 1.1.1.999.1.")
    private String apTitle = "1.1.1.999.1";

    @Option(names = "--ae-qualifier", paramLabel = "N", description = "The server's. Default: 12.")
    private int aeQualifier = 12;

    InetSocketAddress address() {
        String expected = "'" + server + "' should look like 192.0.2.7:102 or [::1]:102";
        URI uri;
        try {
            uri = new URI("mms://" + server.strip()).parseServerAuthority();
        } catch (URISyntaxException e) {
            throw new SettingException("HOST:PORT", expected);
        }
        boolean bare = uri.getUserInfo() == null && server.strip().equals(uri.getRawAuthority());
        SettingException.require(bare && uri.getPort() != 0 && uri.getPort() <= 0xFFFF, "HOST:PORT", expected);
        int usual = trusted.isPresent() ? MMS_TLS_PORT : MMS_PORT;
        return new InetSocketAddress(uri.getHost(), uri.getPort() < 0 ? usual : uri.getPort());
    }

    ClientOptions clientOptions() {
        Duration time = duration("--timeout", timeout);
        return ClientOptions.DEFAULT
                .withTimeouts(time, time)
                .withAddresses(IsoAddress.USUAL_CLIENT, serverAddress())
                .withPassword(password().orElse(null))
                .withTls(tls().orElse(null));
    }

    static Duration duration(String option, String text) {
        Duration time = checked(option, () -> Quantities.duration(text));
        SettingException.require(time.toMillis() > 0 && time.toDays() < 365, option, "must be from 1ms to a year");
        return time;
    }

    private IsoAddress serverAddress() {
        String[] parts = selectors.split(",", -1);
        SettingException.require(parts.length == 3, "--selectors", "needs three parts, as in 0001,0001,00000001");
        return checked(
                "--selectors or --ap-title",
                () -> IsoAddress.of(parts[0].strip(), parts[1].strip(), parts[2].strip(), apTitle, aeQualifier));
    }

    private Optional<Password> password() {
        if (passwordVariable.isPresent()) {
            SettingException.require(passwordFile.isEmpty(), "--password-env", "cannot go with --password-file");
            // Not named in the message: someone may have typed the password itself here.
            String text = Objects.requireNonNullElse(System.getenv(passwordVariable.get()), "");
            SettingException.require(!text.isEmpty(), "--password-env", "that variable is not set");
            return Optional.of(checked("--password-env", () -> Password.of(text)));
        }
        return passwordFile
                .map(file -> TextFile.read(file, 1).lines().findFirst().orElse(""))
                .map(line -> checked("--password-file", () -> Password.of(line)));
    }

    private Optional<Tls> tls() {
        if (Stream.of(trusted, certificate, key, peerName).allMatch(Optional::isEmpty)) {
            return Optional.empty();
        }
        SettingException.require(
                trusted.isPresent() && certificate.isPresent(), "TLS", "needs --tls-ca and --tls-cert");
        try {
            Credentials own = Pem.readCredentials(
                    certificate.orElseThrow(), key.or(() -> certificate).orElseThrow());
            Tls tls = Tls.of(own, Pem.readCertificates(trusted.orElseThrow()), InstantSource.system());
            return Optional.of(peerName.map(name -> tls.accepting(peer -> isCalled(peer, name)))
                    .orElse(tls));
        } catch (IOException e) {
            throw new SettingException("TLS", String.valueOf(e.getMessage()));
        }
    }

    private static boolean isCalled(X509Certificate peer, String commonName) {
        return Stream.of(X500Name.getInstance(peer.getSubjectX500Principal().getEncoded())
                        .getRDNs(BCStyle.CN))
                .anyMatch(part -> part.getFirst().getValue() instanceof ASN1String name
                        && name.getString().equals(commonName));
    }

    private static <T> T checked(String option, Supplier<T> value) {
        try {
            return value.get();
        } catch (IllegalArgumentException e) {
            throw new SettingException(option, String.valueOf(e.getMessage()));
        }
    }
}
