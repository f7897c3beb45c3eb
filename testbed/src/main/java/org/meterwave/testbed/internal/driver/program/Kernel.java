package org.meterwave.testbed.internal.driver.program;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** What Linux tells of threads and processes, in /proc. The files that are read all the time stay open. */
final class Kernel implements AutoCloseable {
    private static final int MOST_OPEN = 64;
    private static final String BACKLOGS = "/proc/net/softnet_stat";

    /** Each line of that file is a processor's, with words of eight digits. The twelfth counts its queued packets. */
    private static final int BACKLOG_COLUMN = 11 * 9;

    private final String lastIdFile = Files.isReadable(Path.of("/proc/sys/kernel/ns_last_pid"))
            ? "/proc/sys/kernel/ns_last_pid"
            : "/proc/loadavg";
    private final Map<String, RandomAccessFile> open = new LinkedHashMap<>(MOST_OPEN, 0.75f, true);
    private final byte[] buffer = new byte[1 << 16];

    /**
     * A thread, as it was at one moment.
     *
     * @param switches how often it has left a processor. If it sleeps, and this has not changed, it has not run
     */
    record Status(String name, char state, int process, int parent, long switches) {
        /** Running, ready to run, or waiting for a disk. */
        boolean isBusy() {
            return state == 'R' || state == 'D';
        }

        boolean isDead() {
            return state == 'Z' || state == 'X';
        }
    }

    /** Whether a process was started with an entry, such as {@code A=b}, in its environment. */
    static boolean hasInEnvironment(long process, String entry) {
        return whole("/proc/" + process + "/environ").contains(entry + "\0");
    }

    /** Whether a process has mapped the file with this real path into its memory. */
    static boolean hasMapped(int process, Path file) {
        return whole("/proc/" + process + "/maps").contains(file.toString());
    }

    /** Whether a process has ended, although nobody has collected it yet. */
    static boolean isZombie(long process) {
        String status = whole("/proc/" + process + "/status");
        return status.contains("State:\tZ") && status.contains("Threads:\t1\n");
    }

    /** The file that {@link #status} takes. */
    static String statusFile(int thread) {
        return "/proc/" + thread + "/task/" + thread + "/status";
    }

    /** Empty if there is no such thread, and then the file is closed. */
    Optional<Status> status(String file) {
        String text = read(file);
        if (text.isEmpty()) {
            return Optional.empty();
        }
        int tail = text.lastIndexOf("\nvoluntary_ctxt_switches:");
        return Optional.of(new Status(
                field(text, "Name:\t", 0),
                field(text, "\nState:\t", 0).charAt(0),
                Integer.parseInt(field(text, "\nTgid:\t", 0)),
                Integer.parseInt(field(text, "\nPPid:\t", 0)),
                Long.parseLong(field(text, "\nvoluntary_ctxt_switches:\t", tail))
                        + Long.parseLong(field(text, "\nnonvoluntary_ctxt_switches:\t", tail))));
    }

    /** The id that the newest thread or process of the machine was given, or 0 if the kernel does not tell. */
    int lastId() {
        String text = read(lastIdFile).strip();
        return text.isEmpty() ? 0 : Integer.parseInt(text.substring(text.lastIndexOf(' ') + 1));
    }

    /** Ids start again below this. */
    int idLimit() {
        return Integer.parseInt(read("/proc/sys/kernel/pid_max").strip());
    }

    /** A loopback packet is normally delivered within the call that sends it, but a loaded kernel may put that off. */
    boolean holdsPackets() {
        String table = read(BACKLOGS);
        for (int line = 0, end; (end = table.indexOf('\n', line)) > line + BACKLOG_COLUMN; line = end + 1) {
            if (!table.startsWith("00000000", line + BACKLOG_COLUMN)) {
                return true;
            }
        }
        return false;
    }

    /** Closes a file, which would otherwise stay with its thread when the id has gone to another. */
    void forget(String file) {
        RandomAccessFile closing = open.remove(file);
        try {
            if (closing != null) {
                closing.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        while (!open.isEmpty()) {
            forget(open.keySet().iterator().next());
        }
    }

    private String read(String name) {
        try {
            RandomAccessFile file = open.get(name);
            if (file == null) {
                if (open.size() == MOST_OPEN) {
                    forget(open.keySet().iterator().next());
                }
                file = new RandomAccessFile(name, "r");
                open.put(name, file);
            } else {
                file.seek(0);
            }
            return new String(buffer, 0, Math.max(0, file.read(buffer)), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            if (String.valueOf(e.getMessage()).contains("Too many open files")) {
                throw new UncheckedIOException(e); // A thread must not pass for gone because we could not look.
            }
            forget(name);
            return "";
        }
    }

    private static String field(String text, String label, int from) {
        int start = text.indexOf(label, from) + label.length();
        return text.substring(start, text.indexOf('\n', start));
    }

    private static String whole(String file) {
        try {
            return Files.readString(Path.of(file), StandardCharsets.ISO_8859_1);
        } catch (IOException goneOrAnotherUsers) {
            return "";
        }
    }
}
