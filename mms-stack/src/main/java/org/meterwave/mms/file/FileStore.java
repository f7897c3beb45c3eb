package org.meterwave.mms.file;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.pdu.FileAttributes;
import org.meterwave.mms.pdu.FileDirectory;
import org.meterwave.mms.pdu.ServiceError;

/**
 * The files of one server, in memory, within a fixed number and total size. A name is only ever a key in this store, so
 * none can reach the host's files; names that try to climb are refused all the same. Safe for any number of threads.
 *
 * <p>A name is a path of up to 255 characters with {@code /} between its parts. A leading {@code /} is ignored. Faults
 * are {@link MmsException}s with the service error that a client is sent.
 */
public final class FileStore {
    private static final int MAX_NAME_LENGTH = 255;
    private static final Pattern FORBIDDEN = Pattern.compile("[\\p{Cc}\\\\:*?]|(^|/)\\.{0,2}(/|\\z)");

    /** A file as it was at one time. Later changes to the store do not show in it. */
    public static final class File {
        private final byte[] content;
        private final Instant lastModified;

        private File(byte[] content, Instant lastModified) {
            this.content = content;
            this.lastModified = lastModified;
        }

        /** A read-only view of the bytes. */
        public ByteBuffer content() {
            return ByteBuffer.wrap(content).asReadOnlyBuffer();
        }

        /** The time given when it was stored; the store has no clock. */
        public Instant lastModified() {
            return lastModified;
        }
    }

    private final int maxFiles;
    private final int maxBytes;
    private final @Nullable Consumer<String> onSetByClient;
    private final NavigableMap<String, File> files = new TreeMap<>();
    private int usedBytes;

    private FileStore(int maxFiles, int maxBytes, @Nullable Consumer<String> onSetByClient) {
        if (maxFiles < 0 || maxBytes < 0) {
            throw new IllegalArgumentException("a store cannot hold " + maxFiles + " files or " + maxBytes + " bytes");
        }
        this.maxFiles = maxFiles;
        this.maxBytes = maxBytes;
        this.onSetByClient = onSetByClient;
    }

    /** An empty store in which clients may also set, rename and delete files. */
    public static FileStore writable(int maxFiles, int maxBytes) {
        return writable(maxFiles, maxBytes, name -> {});
    }

    /**
     * The same, and tells the application the name of each file that a client has set. That happens on the event loop,
     * before the client is answered; if it throws, the file stays, but the client gets an error.
     */
    public static FileStore writable(int maxFiles, int maxBytes, Consumer<String> onSetByClient) {
        return new FileStore(maxFiles, maxBytes, onSetByClient);
    }

    /** An empty store that only the application changes. */
    public static FileStore readOnly(int maxFiles, int maxBytes) {
        return new FileStore(maxFiles, maxBytes, null);
    }

    /** Whether clients may set, rename and delete files. The application always may. */
    public boolean isWritableByClients() {
        return onSetByClient != null;
    }

    /** As {@link #put}, on behalf of a client. Internal. */
    public void setByClient(String name, byte[] content, Instant lastModified) {
        if (onSetByClient == null) {
            throw new MmsException(ServiceError.FILE_ACCESS_DENIED, "the store is read-only");
        }
        put(name, content, lastModified);
        onSetByClient.accept(keyOf(name));
    }

    /** Adds a file, or replaces the one of that name. After a fault the store is as it was. */
    public synchronized void put(String name, byte[] content, Instant lastModified) {
        if (content.length > roomFor(name)) {
            throw new MmsException(ServiceError.INSUFFICIENT_SPACE, "the store holds at most " + maxBytes + " bytes");
        }
        File old = files.put(keyOf(name), new File(content.clone(), lastModified));
        usedBytes += content.length - (old == null ? 0 : old.content.length);
    }

    /** How many bytes a file of this name could have now. */
    public synchronized int roomFor(String name) {
        File old = files.get(keyOf(name));
        if (old == null && files.size() >= maxFiles) {
            throw new MmsException(ServiceError.INSUFFICIENT_SPACE, "the store holds at most " + maxFiles + " files");
        }
        return maxBytes - usedBytes + (old == null ? 0 : old.content.length);
    }

    /** The file as it is now; fails with {@link ServiceError#FILE_NON_EXISTENT} if there is none. */
    public synchronized File get(String name) {
        return found(files.get(keyOf(name)), name);
    }

    /** Renames a file; fails with {@link ServiceError#DUPLICATE_FILENAME} rather than replace another. */
    public synchronized void rename(String name, String newName) {
        File file = get(name);
        if (files.putIfAbsent(keyOf(newName), file) != null) {
            throw new MmsException(ServiceError.DUPLICATE_FILENAME, "there is a " + newName + " already");
        }
        files.remove(keyOf(name));
    }

    /** Frees the file's room; fails with {@link ServiceError#FILE_NON_EXISTENT} if there is none. */
    public synchronized void delete(String name) {
        usedBytes -= found(files.remove(keyOf(name)), name).content.length;
    }

    /**
     * The files in a directory and below it, or the one file of that name, in the order of their names.
     *
     * @param directory empty, {@code /} or {@code *} for all files
     * @param after lists only names that sort after this one, if it is not null
     */
    public synchronized List<FileDirectory.Entry> list(String directory, @Nullable String after) {
        String path = directory.endsWith("*") ? directory.substring(0, directory.length() - 1) : directory;
        path = path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
        String key = path.isEmpty() ? "" : keyOf(path);
        String start = after == null ? "" : keyOf(after);
        List<FileDirectory.Entry> entries = new ArrayList<>();
        files.tailMap(start, false).forEach((name, file) -> {
            if (key.isEmpty() || name.equals(key) || name.startsWith(key + '/')) {
                entries.add(new FileDirectory.Entry(name, new FileAttributes(file.content.length, file.lastModified)));
            }
        });
        if (entries.isEmpty() && !key.isEmpty() && after == null) {
            throw missing(directory);
        }
        return entries;
    }

    private static String keyOf(String name) {
        String key = name.startsWith("/") ? name.substring(1) : name;
        if (key.length() > MAX_NAME_LENGTH || FORBIDDEN.matcher(key).find()) {
            throw new MmsException(
                    ServiceError.FILENAME_SYNTAX_ERROR,
                    "a file name has at most 255 characters, none of \\ : * ?, and no part that is empty, . or ..");
        }
        return key;
    }

    private static File found(@Nullable File file, String name) {
        if (file == null) {
            throw missing(name);
        }
        return file;
    }

    private static MmsException missing(String name) {
        return new MmsException(ServiceError.FILE_NON_EXISTENT, "there is no " + name);
    }
}
