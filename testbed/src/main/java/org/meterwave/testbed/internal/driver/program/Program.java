package org.meterwave.testbed.internal.driver.program;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.meterwave.settings.SettingException;

/** The program under test, with every process that it starts. Closing it kills whatever is left of them. */
public final class Program implements AutoCloseable {
    /** How long it has between SIGTERM and SIGKILL. */
    public static final Duration GRACE = Duration.ofSeconds(10);

    /** Waits on the wall clock. */
    public static final Patience REAL_TIME = (span, wallLimit, done) -> {
        long began = System.nanoTime();
        while (!done.getAsBoolean()
                && System.nanoTime() - began < span.toNanos()
                && System.nanoTime() - wallLimit < 0) {
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
    };

    /** How long its connections outlast the SIGTERM, so that it hears of the end first from the signal. */
    private static final Duration HEAD_START = Duration.ofSeconds(1);

    /** The variable that names the virtual clock's page. */
    static final String CLOCK = "METERWAVE_CLOCK";

    private static final String MARK = "METERWAVE_RUN";
    private static final int TAIL_BYTES = 2000;
    private static final int TAIL_LINES = 10;

    private final Invocation command;
    private final String run = UUID.randomUUID().toString();
    private final Optional<Path> clockPage;
    private final Process process;
    private final Set<ProcessHandle> family = new HashSet<>();

    /** A way of waiting for the program. */
    @FunctionalInterface
    public interface Patience {
        /** Returns when it is done, a span has passed on its clock, or {@link System#nanoTime} passes a limit. */
        void await(Duration span, long wallLimit, BooleanSupplier done);
    }

    /** Starts it, with some more variables in its environment. */
    public Program(Invocation command, Map<String, String> environment) {
        this.command = command;
        clockPage = Optional.ofNullable(environment.get(CLOCK)).map(Path::of);
        ProcessBuilder builder = new ProcessBuilder(command.line())
                .redirectErrorStream(true)
                .redirectOutput(command.log().toFile());
        builder.environment().putAll(environment);
        builder.environment()
                .put("METERWAVE_METERS", command.meters().toAbsolutePath().toString());
        builder.environment().put(MARK, run);
        try {
            // Its input stays open and empty: some servers take the end of it for the order to stop.
            process = builder.start();
        } catch (IOException e) {
            throw new SettingException(command.words().get(0), "cannot be started: " + e.getMessage());
        }
    }

    /** Runs an action, on another thread, when its first process has ended. */
    public void onExit(Runnable action) {
        process.onExit().thenRun(action);
    }

    /** The status with which its first process ends, which this waits for. */
    public int status() {
        return process.onExit().join().exitValue();
    }

    /** The last lines of its output. */
    public List<String> lastWords() {
        try (RandomAccessFile log = new RandomAccessFile(command.log().toFile(), "r")) {
            byte[] tail = new byte[(int) Math.min(log.length(), TAIL_BYTES)];
            log.seek(log.length() - tail.length);
            log.readFully(tail);
            List<String> lines =
                    new String(tail, StandardCharsets.UTF_8).lines().toList();
            return lines.subList(Math.max(0, lines.size() - TAIL_LINES), lines.size());
        } catch (IOException e) {
            return List.of();
        }
    }

    /**
     * Sends SIGTERM to its first process, then to those that outlive it, and after the grace SIGKILL.
     *
     * @param hangUp closes its connections, on which nobody will answer any more
     * @return whether it ended of its own accord
     */
    public boolean end(Patience patience, Runnable hangUp) {
        long wallLimit = System.nanoTime() + GRACE.toNanos();
        gather();
        process.toHandle().destroy();
        patience.await(HEAD_START, wallLimit, () -> !process.isAlive());
        hangUp.run();
        patience.await(GRACE.minus(HEAD_START), wallLimit, () -> !process.isAlive());
        if (!isAlive(process.toHandle()) && gather()) {
            family.forEach(ProcessHandle::destroy);
            patience.await(GRACE, wallLimit, () -> family.stream().noneMatch(Program::isAlive));
        }
        boolean ended = !gather();
        close();
        return ended;
    }

    @Override
    public void close() {
        long wallLimit = System.nanoTime() + GRACE.toNanos();
        REAL_TIME.await(GRACE, wallLimit, () -> {
            boolean any = gather();
            family.forEach(ProcessHandle::destroyForcibly);
            return !any;
        });
        process.destroyForcibly(); // This closes our end of its input.
    }

    long id() {
        return process.pid();
    }

    /** The entry in the environment by which its processes are known when their parents have gone. */
    String mark() {
        return MARK + "=" + run;
    }

    /** Finds its living processes, and returns whether there are any. */
    private boolean gather() {
        family.add(process.toHandle());
        if (process.isAlive()) {
            process.descendants().forEach(family::add);
        }
        ProcessHandle.allProcesses().filter(this::isOurs).forEach(family::add);
        family.removeIf(member -> !isAlive(member));
        return !family.isEmpty();
    }

    /** A daemon that sets its title overwrites its environment, but still has the clock's page. So do we. */
    private boolean isOurs(ProcessHandle other) {
        return Kernel.hasInEnvironment(other.pid(), mark())
                || (!other.equals(ProcessHandle.current())
                        && clockPage
                                .filter(page -> Kernel.hasMapped((int) other.pid(), page))
                                .isPresent());
    }

    private static boolean isAlive(ProcessHandle member) {
        return member.isAlive() && !Kernel.isZombie(member.pid());
    }
}
