package org.meterwave.testbed.internal.input;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meterwave.mdms.MeterEntry;
import org.meterwave.mms.tls.Pem;
import org.meterwave.mms.tls.Tls;
import org.meterwave.settings.Origin;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.input.file.Column;
import org.meterwave.testbed.internal.input.file.CsvFile;
import org.meterwave.testbed.internal.input.file.Row;

/** Reads the list of meters that the MDMS is to look after. The meters.csv that {@code serve} writes is one. */
public final class MeterListFile {
    private static final Column ID = Column.required("meter_id", "meter").or("id", GridColumns.METER);
    private static final Column HOST = Column.required("host", "address", "ip", "ip_address", "hostname");
    private static final Column PORT = Column.optional("port");
    private static final Column IED = Column.optional("ied_name", "ied");
    private static final Column SUBSTATION = GridColumns.SUBSTATION;
    private static final Column FEEDER = GridColumns.FEEDER;
    private static final Column TRANSFORMER = GridColumns.TRANSFORMER;
    private static final Column PASSWORD = Column.optional("password");
    private static final Column CERTIFICATE = Column.optional("tls_certificate", "tls_cert");
    private static final Column KEY = Column.optional("tls_key");
    private static final Column AUTHORITY = Column.optional("tls_ca");
    private static final Column NAME = Column.optional("tls_name");
    private static final List<Column> COLUMNS =
            List.of(ID, HOST, PORT, IED, SUBSTATION, FEEDER, TRANSFORMER, PASSWORD, CERTIFICATE, KEY, AUTHORITY, NAME);

    /** RFC 1006, and IEC 62351-4 for TLS. */
    private static final int PLAIN_PORT = 102;

    private static final int TLS_PORT = 3782;
    private static final Pattern HOST_AND_PORT = Pattern.compile("(\\[.+]|[^:]+):([^:]+)");

    private final List<MeterEntry> meters = new ArrayList<>();
    private final Set<String> ids = new HashSet<>();
    private final Map<List<Object>, String> idsByPlace = new HashMap<>();
    private final Map<List<Path>, Tls> tlsByFiles = new HashMap<>();

    private MeterListFile() {}

    /**
     * The meters in the file's order. Host names are looked up now. A mistake is a {@link SettingException}.
     *
     * @param warnings hears of each unknown heading that is nearly that of a column which the file lacks
     */
    public static List<MeterEntry> read(Path file, Consumer<String> warnings) {
        MeterListFile list = new MeterListFile();
        CsvFile.Unmatched unmatched = CsvFile.read(file, COLUMNS, list::add);
        for (String heading : unmatched.passedOver()) {
            List<String> alike = COLUMNS.stream()
                    .filter(column -> column.resembles(heading))
                    .map(Column::name)
                    .filter(unmatched.absent()::contains)
                    .toList();
            Spelling.nearest(heading, alike)
                    .ifPresent(meant -> warnings.accept(
                            file + ": not using the column '" + heading.strip() + "'; did you mean " + meant + "?"));
        }
        if (list.meters.isEmpty()) {
            throw new SettingException(new Origin(file.toString(), file), "", "lists no meters");
        }
        return list.meters;
    }

    private void add(Row row) {
        String id = row.required(ID);
        if (!ids.add(id)) {
            throw row.refusal(ID, id + " is listed twice");
        }
        Optional<Tls> tls = tls(row);
        InetSocketAddress address = address(row, tls.isPresent() ? TLS_PORT : PLAIN_PORT);
        // One device's data would be stored under two names.
        String twin = idsByPlace.putIfAbsent(List.of(address, row.text(IED).orElse("")), id);
        if (twin != null) {
            throw row.refusal(HOST, twin + " has the same address; give each meter its port or its ied_name");
        }
        MeterEntry meter = MeterEntry.of(id, address)
                .withGridPlace(row.text(SUBSTATION).orElse(""), row.text(FEEDER).orElse(""))
                .withTransformer(row.text(TRANSFORMER).orElse(""));
        meter = row.text(IED).map(meter::withIedName).orElse(meter);
        meter = row.parsed(PASSWORD, meter::withPassword).orElse(meter);
        if (tls.isEmpty() && row.text(NAME).isPresent()) {
            throw row.refusal(NAME, "needs TLS; give tls_certificate and tls_ca");
        }
        meter = row.text(NAME).map(meter::withCertificateName).orElse(meter);
        meters.add(tls.map(meter::withTls).orElse(meter));
    }

    private static InetSocketAddress address(Row row, int usualPort) {
        String host = row.required(HOST);
        Optional<Integer> port = row.parsed(PORT, MeterListFile::port);
        Matcher both = HOST_AND_PORT.matcher(host);
        if (both.matches()) {
            Optional<Integer> inHost = row.parsed(HOST, text -> port(both.group(2)));
            if (port.isPresent() && !port.equals(inHost)) {
                throw row.refusal(PORT, "differs from the port in " + host);
            }
            host = both.group(1);
            port = inHost;
        }
        InetSocketAddress address = new InetSocketAddress(host, port.orElse(usualPort));
        if (address.isUnresolved()) {
            throw row.refusal(HOST, "no host is known as " + host);
        }
        return address;
    }

    /** A spreadsheet may have given it decimals, but 10.200 could be either of two ports. */
    private static int port(String text) {
        int port = text.matches("\\d{1,5}([.,]00?)?") ? Integer.parseInt(text.split("[.,]", -1)[0]) : 0;
        if (port < 1 || port > 0xFFFF) {
            throw new IllegalArgumentException("'" + text + "' is not a port: write 1 to 65535, with no separator");
        }
        return port;
    }

    private Optional<Tls> tls(Row row) {
        if (row.text(CERTIFICATE).isEmpty()
                && row.text(KEY).isEmpty()
                && row.text(AUTHORITY).isEmpty()) {
            return Optional.empty();
        }
        Path certificate = file(row, CERTIFICATE);
        Path key = row.text(KEY).isPresent() ? file(row, KEY) : certificate;
        Path authority = file(row, AUTHORITY);
        return Optional.of(tlsByFiles.computeIfAbsent(List.of(certificate, key, authority), files -> {
            try {
                return Tls.of(
                        Pem.readCredentials(certificate, key), Pem.readCertificates(authority), InstantSource.system());
            } catch (IOException e) {
                throw new SettingException(row.origin(), "", String.valueOf(e.getMessage()));
            }
        }));
    }

    private static Path file(Row row, Column column) {
        return row.parsed(column, row.origin().folder()::resolve)
                .orElseThrow(() -> row.refusal(column, "is empty, but TLS needs it"));
    }
}
