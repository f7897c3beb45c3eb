package org.meterwave.testbed.internal.driver.program;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.relay.Lockstep;
import org.meterwave.testbed.internal.driver.program.Brakes.Brake;

/** The virtual clock as a program has it: this sets it, waits until the program is idle, and ends its due waits. */
public final class ProgramClock implements Lockstep.Partner, AutoCloseable {
    /** A program that is never idle for this long, on the wall, would hold the clock for ever. */
    private static final Duration LONGEST_WORK = Duration.ofMinutes(5);

    /** Between two looks at a busy program. Spinning or yielding would lose whole time slices under load. */
    private static final long SHORTEST_PAUSE = 15_000;

    private static final long LONGEST_PAUSE = 2 * VirtualClock.MILLISECOND;
    private static final BitSet NO_PORTS = new BitSet();

    private final Kernel kernel = new Kernel();
    private final Path folder;
    private final Path library;
    private final SharedPage page;
    private final OutsideCalls calls;
    private Brakes brakes = new Brakes();
    private @Nullable Tasks tasks;
    private int root;
    private long deadline = VirtualClock.NEVER;
    private BooleanSupplier stopped = () -> false;
    private Optional<String> fault = Optional.empty();

    /** Prepares the clock for a command, with the date of its time zero. */
    public ProgramClock(Invocation command, Instant start, Consumer<String> warnings) throws NoVirtualClock {
        if (!System.getProperty("os.name").equals("Linux")) {
            throw new NoVirtualClock("the virtual clock needs Linux");
        }
        Optional<String> obstacle = Executable.obstacle(command.executable());
        if (obstacle.isPresent()) {
            throw new NoVirtualClock(command.executable() + " " + obstacle.get());
        }
        try {
            folder = Files.createTempDirectory("meterwave-clock-").toRealPath();
        } catch (IOException e) {
            throw new NoVirtualClock("there is no temporary folder for the virtual clock", e);
        }
        try {
            if (kernel.lastId() == 0) {
                throw new NoVirtualClock("this kernel's /proc does not tell of new threads");
            }
            library = ClockLibrary.install(folder);
            page = new SharedPage(folder.resolve("page"), start);
        } catch (IOException e) {
            close();
            throw new NoVirtualClock("the virtual clock cannot be set up in " + folder, e);
        } catch (NoVirtualClock | RuntimeException e) {
            close();
            throw e;
        }
        calls = new OutsideCalls(page, warnings);
    }

    /**
     * Starts the program on this clock.
     *
     * @param meters the addresses that a {@link Lockstep} serves
     * @param stop tells when no longer to wait for the program
     */
    public Program start(Invocation command, List<InetSocketAddress> meters, BooleanSupplier stop) {
        Set<Integer> ports = meters.stream().map(InetSocketAddress::getPort).collect(Collectors.toSet());
        ports.forEach(page::addMeter);
        ClockLibrary.unpace(ports);
        String others = System.getenv().getOrDefault("LD_PRELOAD", "");
        brakes = new Brakes();
        Program program = new Program(
                command,
                Map.of(
                        "LD_PRELOAD",
                        (library + " " + others).strip(),
                        Program.CLOCK,
                        page.file().toString(),
                        "UV_USE_IO_URING", // With it, Node's threads would sleep while the kernel writes their files.
                        "0"));
        ClockLibrary.sharpenSleeps();
        root = (int) program.id();
        tasks = new Tasks(kernel, page, root, program.mark());
        stopped = stop;
        return program;
    }

    @Override
    public void setTime(long now) {
        page.setNow(now);
    }

    @Override
    public boolean catchUp(BitSet ports) {
        brakes.charge(Brake.EMULATOR);
        return runDue(ports) && tasks().mainOf(root).isPresent();
    }

    @Override
    public long deadline() {
        return deadline;
    }

    /** Why the program could not be kept on the clock, if that ended the run. */
    public Optional<String> fault() {
        return fault;
    }

    /** How fast the clock went and what held it back, for timing.json. */
    public Map<String, Object> timing() {
        brakes.charge(Brake.EMULATOR);
        Map<String, Object> timing = brakes.report(page.now(), page.spins());
        timing.put("unanswered_outside_calls", calls.unanswered());
        return timing;
    }

    /** Keeps the clock going without the network, for a program that is being ended. */
    public Program.Patience patience() {
        return (span, wallLimit, done) -> {
            long end = page.now() + span.toNanos();
            stopped = () -> System.nanoTime() - wallLimit > 0 || done.getAsBoolean();
            tasks().stirAll();
            while (runDue(NO_PORTS) && deadline <= end && !stopped.getAsBoolean()) {
                page.setNow(deadline);
            }
        };
    }

    @Override
    public void close() {
        kernel.close();
        try {
            for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
                Files.delete(file.toPath());
            }
            Files.deleteIfExists(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Lets the program finish with what it has heard, and only then with what falls due. */
    private boolean runDue(BitSet ports) {
        long began = System.nanoTime();
        tasks().stir(ports);
        Brake work = page.now() == 0 ? Brake.START : Brake.TRAFFIC;
        // It was idle at the last look, so without news its due waits can be ended at once.
        if ((!ports.isEmpty() || deadline > page.now()) && !awaitIdle(work, began)) {
            return false;
        }
        while (ringDue()) {
            if (!awaitIdle(Brake.TIMERS, began)) {
                return false;
            }
        }
        return true;
    }

    private boolean awaitIdle(Brake work, long began) {
        long waitingSince = System.nanoTime();
        while (!tasks().areIdle(
                        () -> calls.areOpen(caller -> tasks().mainOf(caller).isPresent()))) {
            if (!mayGoOn(began)) {
                return false;
            }
            long waited = System.nanoTime() - waitingSince;
            LockSupport.parkNanos(Math.min(LONGEST_PAUSE, SHORTEST_PAUSE + waited / 8));
            brakes.charge(holdUp(work));
        }
        brakes.charge(work);
        tasks().takeNewPrograms().forEach(this::requireOnClock);
        return fault.isEmpty() && mayGoOn(began);
    }

    private Brake holdUp(Brake work) {
        Task busy = tasks().busy().orElse(null);
        if (busy == null) {
            return calls.wereOpen() ? Brake.OUTSIDE_SERVERS : work;
        }
        calls.restart();
        return busy.status.state() == 'R' ? work : Brake.DISK;
    }

    private boolean mayGoOn(long began) {
        if (System.nanoTime() - began > LONGEST_WORK.toNanos()) {
            fault = Optional.of("the program"
                    + tasks().busy()
                            .map(task -> "'s thread \"" + task.status.name() + "\"")
                            .orElse("")
                    + " was busy for " + LONGEST_WORK.toMinutes()
                    + " minutes on end, and the virtual clock moves only while it is idle");
            return false;
        }
        return !stopped.getAsBoolean();
    }

    /** A process that sleeps on the real clock would pass for idle while the scenario rushes by. */
    private void requireOnClock(Task main) {
        Optional<String> obstacle = Executable.obstacle(Path.of("/proc/" + main.id + "/exe"));
        if (obstacle.isEmpty() && !Kernel.hasMapped(main.id, page.file())) {
            obstacle = Optional.of("was started without LD_PRELOAD, or as another user");
        }
        if (obstacle.isPresent()
                && kernel.status(main.file).filter(now -> !now.isDead()).isPresent()) {
            fault = Optional.of("the program's process \"" + main.status.name()
                    + "\" cannot follow the virtual clock, as it " + obstacle.get() + "; use --clock real");
        }
    }

    /** Ends the waits that are due, and finds the next deadline. Returns whether there were any. */
    private boolean ringDue() {
        long now = page.now();
        boolean rang = false;
        deadline = VirtualClock.NEVER;
        for (Task task : tasks().all()) {
            rang |= task.slot != null && ringIfDue(task.slot, task, now);
        }
        for (SharedPage.Slot timer : tasks().timers()) {
            Task main = tasks().mainOf(timer.process()).orElse(null);
            rang |= main != null && ringIfDue(timer, main, now);
        }
        return rang;
    }

    private boolean ringIfDue(SharedPage.Slot slot, Task task, long now) {
        long due = slot.deadline();
        if (due > now) {
            deadline = Math.min(deadline, due);
            return false;
        }
        char state = task.status.state();
        if (state == 'T' || state == 't' || task.status.isDead()) {
            return false; // A process that was stopped hears nothing, and time passes without it.
        }
        slot.forgetKey();
        brakes.woke(task.status.name());
        ClockLibrary.ring(task.status.process(), task.id);
        return true;
    }

    private Tasks tasks() {
        return Objects.requireNonNull(tasks, "the program has not been started");
    }
}
