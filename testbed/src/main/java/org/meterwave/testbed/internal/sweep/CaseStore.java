package org.meterwave.testbed.internal.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.output.file.OutputFolder;
import org.meterwave.testbed.internal.text.Version;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The finished cases of a sweep, a file each. A file is named by a digest of all that its result depends on, so a sweep
 * that is run again, or widened, finds what it can use, and one whose scenario has changed finds nothing.
 */
final class CaseStore {
    private static final Logger LOG = LoggerFactory.getLogger(CaseStore.class);

    private final Path folder;
    private final Map<Path, String> fileDigests = new HashMap<>();
    private boolean warnedOfVersion;

    CaseStore(Path folder) {
        this.folder = folder;
    }

    Optional<CaseResult> find(ScenarioSource source) {
        Path file = fileOf(source);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            CaseResult result = CaseResult.parse(Files.readString(file));
            if (!result.version().equals(Version.current()) && !warnedOfVersion) {
                warnedOfVersion = true;
                LOG.warn("using cases that version {} ran; delete {} to run them anew", result.version(), folder);
            }
            return Optional.of(result);
        } catch (IOException e) {
            LOG.warn("running a case again, as {} cannot be read", file);
            return Optional.empty();
        }
    }

    /** Reads a result, and keeps it unless it is a failure, which deserves another try. */
    CaseResult keep(ScenarioSource source, String json) {
        try {
            CaseResult result = CaseResult.parse(json);
            if (result.error().isEmpty()) {
                try (OutputFolder cases = new OutputFolder(Files.createDirectories(folder))) {
                    cases.write(String.valueOf(fileOf(source).getFileName()), json);
                    cases.commit(List.of());
                }
            }
            return result;
        } catch (IOException e) {
            throw OutputFolder.cannotWrite(folder, e);
        }
    }

    private Path fileOf(ScenarioSource source) {
        StringBuilder identity = new StringBuilder(source.text());
        source.changes().forEach(change -> identity.append('\0').append(change));
        source.referencedFiles()
                .forEach(file -> identity.append('\0').append(fileDigests.computeIfAbsent(file, CaseStore::digest)));
        return folder.resolve(digest(identity.toString().getBytes(StandardCharsets.UTF_8)) + ".json");
    }

    private static String digest(Path file) {
        try {
            return digest(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String digest(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every Java has SHA-256", e);
        }
    }
}
