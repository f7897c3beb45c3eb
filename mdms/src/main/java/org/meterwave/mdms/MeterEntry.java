package org.meterwave.mdms;

import java.net.SocketAddress;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.association.Password;
import org.meterwave.mms.tls.Tls;

/** One line of the meter list: all that the MDMS knows of a meter before it has spoken to it. Immutable. */
public final class MeterEntry {
    private final String id;
    private final SocketAddress address;
    private @Nullable String iedName;
    private boolean builtInModel;
    private String substation = "";
    private String feeder = "";
    private String transformer = "";
    private @Nullable Password password;
    private @Nullable Tls tls;
    private @Nullable String certificateName;
    private @Nullable String gooseBlock;
    private Map<String, String> deviceNames = Map.of();

    private MeterEntry(String id, SocketAddress address) {
        this.id = id;
        this.address = address;
    }

    /** Any IEC 61850 server. The MDMS asks it once for its logical devices and for the types of what it polls. */
    public static MeterEntry of(String id, SocketAddress address) {
        if (id.isBlank()) {
            throw new IllegalArgumentException("a meter needs an id");
        }
        return new MeterEntry(id, address);
    }

    /** A copy with its IED name. A built-in meter is then not even asked for its logical devices. */
    public MeterEntry withIedName(String name) {
        MeterEntry copy = copy();
        copy.iedName = name;
        return copy;
    }

    /** A copy that is known to have the objects of Meterwave's built-in meter, which spares the questions for types. */
    public MeterEntry withBuiltInModel() {
        MeterEntry copy = copy();
        copy.builtInModel = true;
        return copy;
    }

    /** A copy with its place in the grid, from which outages are localised. A name that is not known is empty. */
    public MeterEntry withGridPlace(String substationName, String feederName) {
        MeterEntry copy = copy();
        copy.substation = substationName;
        copy.feeder = feederName;
        return copy;
    }

    /** A copy with the distribution transformer that supplies it, so that outages are localised to that level too. */
    public MeterEntry withTransformer(String name) {
        MeterEntry copy = copy();
        copy.transformer = name;
        return copy;
    }

    /** A copy that authenticates with an ACSE password. */
    public MeterEntry withPassword(String secret) {
        MeterEntry copy = copy();
        copy.password = Password.of(secret);
        return copy;
    }

    /** A copy that is reached over TLS, with settings that meters may share. */
    public MeterEntry withTls(Tls settings) {
        MeterEntry copy = copy();
        copy.tls = settings;
        return copy;
    }

    /**
     * A copy whose certificate, under TLS, must bear this name as its common name or as a DNS name. Otherwise any
     * holder of a certificate from a trusted authority could pass for this meter.
     */
    public MeterEntry withCertificateName(String name) {
        MeterEntry copy = copy();
        copy.certificateName = name;
        return copy;
    }

    /** A copy that knows the {@code ldName} of some logical devices, by instance. Internal: not API. */
    public MeterEntry withDeviceNames(Map<String, String> names) {
        MeterEntry copy = copy();
        copy.deviceNames = Map.copyOf(names);
        return copy;
    }

    /** A copy whose GOOSE names another control block than the built-in meter's. Internal: not API. */
    public MeterEntry withGooseBlock(String reference) {
        MeterEntry copy = copy();
        copy.gooseBlock = reference;
        return copy;
    }

    /** The name under which its data are stored. */
    public String id() {
        return id;
    }

    /** Where it listens. */
    public SocketAddress address() {
        return address;
    }

    /** Its substation, or empty. */
    public String substation() {
        return substation;
    }

    /** Its feeder, or empty. */
    public String feeder() {
        return feeder;
    }

    /** Its transformer, or empty. */
    public String transformer() {
        return transformer;
    }

    Optional<String> iedName() {
        return Optional.ofNullable(iedName);
    }

    String gooseBlock() {
        return gooseBlock != null ? gooseBlock : iedName().orElse(id) + BuiltIn.GOOSE_BLOCK;
    }

    boolean builtInModel() {
        return builtInModel;
    }

    Optional<Password> password() {
        return Optional.ofNullable(password);
    }

    Optional<Tls> tls() {
        String name = certificateName;
        return Optional.ofNullable(tls)
                .map(shared -> name == null
                        ? shared
                        : shared.accepting(
                                peer -> CertificateNames.of(peer).stream().anyMatch(name::equalsIgnoreCase)));
    }

    boolean hasTls() {
        return tls != null;
    }

    boolean expectsCertificateName() {
        return certificateName != null;
    }

    Map<String, String> deviceNames() {
        return deviceNames;
    }

    /** The id and the address, and never a secret. */
    @Override
    public String toString() {
        return id + " at " + address;
    }

    private MeterEntry copy() {
        MeterEntry copy = new MeterEntry(id, address);
        copy.iedName = iedName;
        copy.builtInModel = builtInModel;
        copy.substation = substation;
        copy.feeder = feeder;
        copy.transformer = transformer;
        copy.password = password;
        copy.tls = tls;
        copy.certificateName = certificateName;
        copy.deviceNames = deviceNames;
        copy.gooseBlock = gooseBlock;
        return copy;
    }
}
