package org.meterwave.iec61850.scl;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.meterwave.iec61850.model.IedModel;

/**
 * An SCL file, from which the model of each IED can be taken. A fault in what a model is made of is an
 * {@link SclException}; a fault elsewhere is a warning.
 */
public final class SclFile {
    private static final int MAX_BYTES = 128 << 20;

    private final Element root;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Templates templates;

    private SclFile(byte[] bytes, String source) throws SclException {
        root = XmlReader.parse(XmlText.decode(bytes, source, warnings::add), source);
        if (!root.tag().equals("SCL")) {
            throw root.fault("this is not an SCL file, which starts with <SCL>");
        }
        Repeats.drop(root, warnings::add);
        templates = new Templates(root, warnings::add);
    }

    /** Reads an ICD, CID, IID or SCD file. */
    public static SclFile read(Path file) throws SclException {
        try (InputStream in = Files.newInputStream(file)) {
            requireWithinLimit(Files.size(file), file.toString());
            return read(in, file.toString());
        } catch (NoSuchFileException e) {
            throw new SclException(file + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new SclException(file + ": permission denied", e);
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    /** Reads a stream to its end, and leaves it open. Messages call it {@code source}. */
    public static SclFile read(InputStream in, String source) throws SclException {
        byte[] bytes;
        try {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw unreadable(source, e);
        }
        requireWithinLimit(bytes.length, source);
        return new SclFile(bytes, source);
    }

    private static void requireWithinLimit(long sizeBytes, String source) throws SclException {
        if (sizeBytes > MAX_BYTES) {
            throw new SclException(source + ": the file is over " + (MAX_BYTES >> 20) + " MiB; export the one IED");
        }
    }

    private static SclException unreadable(String source, IOException cause) {
        return new SclException(source + ": cannot be read: " + cause.getMessage(), cause);
    }

    /** The IEDs that have a server, in the file's order. */
    public List<String> iedNames() {
        return servers().stream().map(ied -> ied.get("name")).toList();
    }

    /** The model of the file's only server or, with a warning, of the first of several. */
    public IedModel model() throws SclException {
        List<Element> servers = servers();
        if (servers.isEmpty()) {
            throw root.fault("no IED has a <Server> with an <LDevice>");
        }
        if (servers.size() > 1) {
            warnings.add(servers.get(0).describe("this is the IED in use, as the first of " + iedNames()));
        }
        return load(servers.get(0));
    }

    /** The model of one IED, with the logical devices of all its access points. */
    public IedModel model(String iedName) throws SclException {
        for (Element ied : servers()) {
            if (ied.get("name").equals(iedName)) {
                return load(ied);
            }
        }
        throw root.fault("no IED named " + iedName + " has a server; these do: " + iedNames());
    }

    /** The faults that were passed over in the file, and in the models taken from it so far. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private IedModel load(Element ied) throws SclException {
        return new IedLoader(ied, new Communication(root), templates, warnings::add).load();
    }

    private List<Element> servers() {
        return root.children("IED").stream()
                .filter(ied -> !IedLoader.logicalDevices(ied).isEmpty())
                .toList();
    }
}
