package org.meterwave.meters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.scl.SclException;
import org.meterwave.iec61850.scl.SclFile;

/** A model, and what a meter does behind it. Immutable: any number of meters share one. */
public final class MeterType {
    private static final String ICD = "meter.icd";

    final MeterSettings settings;
    final Parts parts;
    final Sources sources;
    final List<Node> lastGaspBlocks;

    final List<LoadProfile.Plan> profiles;

    final Optional<PowerGoose> goose;
    private final IedModel model;
    private final List<String> warnings;

    private MeterType(MeterSettings settings, SclFile file, String source, Optional<String> ied) throws SclException {
        this.settings = settings;
        model = ied.isPresent() ? file.model(ied.get()) : file.model();
        parts = new Parts(model);
        lastGaspBlocks = parts.power.lastGaspBlocks;
        sources = new Sources(model, parts);
        profiles = LoadProfile.Plan.of(model);
        goose = settings.lastGasp().usesGoose()
                ? Optional.of(PowerGoose.of(model, parts.power, settings.lastGasp(), source))
                : Optional.empty();
        List<String> found = new ArrayList<>(file.warnings());
        if (!reportsOutages()) {
            found.add(source
                    + ": no buffered report includes an LPHD.PwrDn that has dchg, so these meters send no last gasp");
        }
        if (parts.power.hasSilentReturn(model)) {
            found.add(source
                    + ": LPHD.PwrUp.stVal lacks dchg, so no report has it, and a client that waits"
                    + " for it stores no restoration");
        }
        for (String log : LoadProfile.Plan.passedOver(model, profiles)) {
            found.add(source + ": the log " + log
                    + " is no load profile, which takes only energy registers, at a multiple of 15"
                    + " minutes. So it has no history, and the audit knows nothing of its entries");
        }
        warnings = List.copyOf(found);
    }

    /** The built-in meter, or the device that the settings' SCL file describes. */
    public static MeterType of(MeterSettings settings) throws SclException {
        if (settings.model().isPresent()) {
            return of(settings, settings.model().get(), settings.ied());
        }
        try (InputStream icd = builtInIcd()) {
            String text = new String(icd.readAllBytes(), UTF_8);
            byte[] wanted = (settings.lastGasp().usesGoose() ? PowerGoose.addTo(text) : text).getBytes(UTF_8);
            return new MeterType(settings, SclFile.read(new ByteArrayInputStream(wanted), ICD), ICD, Optional.empty());
        } catch (IOException e) {
            throw new IllegalStateException("the built-in ICD cannot be read", e);
        }
    }

    /** The same settings behind another model. Internal: not part of the library's API. */
    public static MeterType of(MeterSettings settings, Path model, Optional<String> ied) throws SclException {
        return new MeterType(settings, SclFile.read(model), model.toString(), ied);
    }

    /** Opens the ICD file of the built-in meter. */
    public static InputStream builtInIcd() {
        return requireNonNull(MeterType.class.getResourceAsStream(ICD), ICD);
    }

    /** What clients see. */
    public IedModel model() {
        return model;
    }

    /** Whether a buffered report is configured to tell of a loss of power. */
    public boolean reportsOutages() {
        return !lastGaspBlocks.isEmpty();
    }

    /** The measurements and statuses that keep the file's values, each as {@code LD/MMXU1.Z}. */
    public List<String> staticPoints() {
        return StaticPoints.of(model, parts, sources);
    }

    /** What a user should know of the SCL file, though it can be used. */
    public List<String> warnings() {
        return warnings;
    }
}
