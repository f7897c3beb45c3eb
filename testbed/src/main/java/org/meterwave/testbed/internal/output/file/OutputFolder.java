package org.meterwave.testbed.internal.output.file;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.meterwave.testbed.internal.input.file.TextFile;

/**
 * A folder of results that changes only when they are whole. Files are written in a hidden folder inside it, and moved
 * into place on {@link #commit}. Closing without that leaves the earlier results as they were.
 */
public final class OutputFolder implements Closeable {
    private static final String STAGING = ".unfinished-";
    private static final Pattern STAGING_IN_PATH = Pattern.compile(Pattern.quote(STAGING) + "\\d+[/\\\\]");

    private final Path folder;
    private final Path staging;

    /** Creates the folder if need be, or refuses one that cannot be written. */
    public OutputFolder(Path folder) {
        this.folder = folder;
        try {
            staging = Files.createTempDirectory(Files.createDirectories(folder), STAGING);
        } catch (FileAlreadyExistsException e) {
            throw TextFile.refusal(folder, "cannot write results there: it is a file, not a folder");
        } catch (IOException e) {
            if (isFull(folder)) {
                throw cannotWrite(folder, e);
            }
            throw TextFile.refusal(folder, "cannot write results there: " + reason(e));
        }
    }

    /** A failure to write, with the message that a user should see. */
    public static UncheckedIOException cannotWrite(Path file, IOException cause) {
        return new UncheckedIOException("cannot write " + file + ": " + reason(cause), cause);
    }

    /** A message, with each unfinished file in it called by the name that it would have had. */
    public static String withFinalNames(String message) {
        return STAGING_IN_PATH.matcher(message).replaceAll("");
    }

    private static boolean isFull(Path folder) {
        File there = folder.toFile();
        return there.canWrite() && there.getTotalSpace() > 0 && there.getUsableSpace() == 0;
    }

    private static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof NoSuchFileException) {
            return "no such folder";
        }
        return failure instanceof FileSystemException known && known.getReason() != null
                ? known.getReason()
                : String.valueOf(failure.getMessage());
    }

    /** Where the results will be. */
    public Path path() {
        return folder;
    }

    /** Where to write a file until the commit. */
    public Path file(String name) {
        return staging.resolve(name);
    }

    /** Whether an existing file is the one that a result of this name will replace. */
    public boolean isAt(String name, Path existing) {
        try {
            return Files.exists(folder.resolve(name)) && Files.isSameFile(folder.resolve(name), existing);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a text file. */
    public void write(String name, String text) {
        try {
            Files.writeString(file(name), text);
        } catch (IOException e) {
            throw cannotWrite(file(name), e);
        }
    }

    /** Writes a text file that only its owner may read, where the file system has such permissions. */
    public void writePrivate(String name, String text) {
        write(name, text);
        try {
            if (staging.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(file(name), PosixFilePermissions.fromString("rw-------"));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Puts one file in place ahead of the others, for a program that is waiting for it. */
    public void publish(String name) {
        try {
            Files.move(file(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw cannotWrite(file(name), e);
        }
    }

    /** Removes the named files of an earlier run, which would no longer match, and puts every new file in place. */
    public void commit(List<String> stale) {
        try (Stream<Path> files = Files.list(staging)) {
            for (String name : stale) {
                Files.deleteIfExists(folder.resolve(name));
            }
            files.toList().forEach(file -> publish(file.getFileName().toString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try (Stream<Path> files = Files.walk(staging)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
