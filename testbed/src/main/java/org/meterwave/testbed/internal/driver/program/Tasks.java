package org.meterwave.testbed.internal.driver.program;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Every thread of the program and of its child processes, and whether they are all asleep.
 *
 * <p>The kernel is the judge. It is asked twice about each thread; if all slept both times and none ran in between,
 * there was a moment at which all slept, and so none is left to wake another. No time-out enters into that, so it holds
 * on a loaded machine too. The shared page only spares us asking about threads that are {@link Task#isSettled}.
 */
final class Tasks {
    private final Kernel kernel;
    private final SharedPage page;
    private final String mark;
    private final List<Task> all = new ArrayList<>();
    private final Map<Integer, Task> byId = new HashMap<>();
    private final Set<Integer> processes = new HashSet<>();
    private final List<Task> asked = new ArrayList<>();
    private final List<SharedPage.Slot> timers = new ArrayList<>();
    private final Set<Task> newPrograms = new HashSet<>();
    private @Nullable Task busy;
    private int examinedUpTo;
    private int claims = -1;
    private boolean changed;
    private long look;

    /** Starts from a process that has just been started, with {@code mark} in its environment. */
    Tasks(Kernel kernel, SharedPage page, int root, String mark) {
        this.kernel = kernel;
        this.page = page;
        this.mark = mark;
        processes.add(root);
        examinedUpTo = root - 1;
    }

    /** Whether all sleep. {@code awaitsOutside} is asked at the moment at which they do, and can say no. */
    boolean areIdle(BooleanSupplier awaitsOutside) {
        look++;
        if ((busy != null && !sleeps(busy)) || !allSleep()) {
            return false;
        }
        busy = null;
        int lastId = kernel.lastId();
        int claimed = page.claims();
        if (discover(lastId) || kernel.holdsPackets() || awaitsOutside.getAsBoolean() || !noneHasRun()) {
            return false;
        }
        examinedUpTo = lastId;
        if (changed || claimed != claims) {
            claims = claimed;
            changed = false;
            matchSlots();
            return false; // A slot that we did not know may say that its thread is at work.
        }
        asked.forEach(Task::settle);
        return true;
    }

    /** Notes that threads which wait for these ports may have been woken. */
    void stir(BitSet ports) {
        for (int i = 0; i < all.size() && !ports.isEmpty(); i++) {
            long key = all.get(i).key();
            if (key > 0 && key < SharedPage.PORTS && ports.get((int) key)) {
                all.get(i).unsettle();
            }
        }
    }

    /** Notes that any thread may have been woken, as by a signal. */
    void stirAll() {
        all.forEach(Task::unsettle);
    }

    List<Task> all() {
        return all;
    }

    List<SharedPage.Slot> timers() {
        return timers;
    }

    /** The thread that last kept the program from being idle, if one did. */
    Optional<Task> busy() {
        return Optional.ofNullable(busy);
    }

    /** The main thread of a process that has not ended. */
    Optional<Task> mainOf(int process) {
        return Optional.ofNullable(byId.get(process))
                .filter(main -> !main.status.isDead() || !Kernel.isZombie(process));
    }

    /** The main threads of the processes that have started, or become another program, since the last call. */
    List<Task> takeNewPrograms() {
        List<Task> taken = List.copyOf(newPrograms);
        newPrograms.clear();
        return taken;
    }

    private boolean allSleep() {
        asked.clear();
        for (int i = all.size() - 1; i >= 0; i--) {
            Task task = all.get(i);
            if (!task.isSettled()) {
                task.noteWait();
                if (!sleeps(task)) {
                    return false;
                }
                task.askedIn = look;
                asked.add(task);
            }
        }
        return true;
    }

    private boolean noneHasRun() {
        for (int i = all.size() - 1; i >= 0; i--) {
            Task task = all.get(i);
            long switches = task.status.switches();
            if (task.askedIn == look ? !sleeps(task) || task.status.switches() != switches : !task.isSettled()) {
                return false;
            }
        }
        return true;
    }

    /** False also if it has just ended, which may have woken others. */
    private boolean sleeps(Task task) {
        Kernel.Status before = task.status;
        Optional<Kernel.Status> status = kernel.status(task.file);
        if (status.isEmpty()) {
            all.remove(task);
            byId.remove(task.id);
            newPrograms.remove(task);
            busy = null;
            return noteEnd(task);
        }
        task.status = status.get();
        if (task.status.isDead()) {
            return before.isDead() || noteEnd(task);
        }
        if (task.isMain() && !task.status.name().equals(before.name())) {
            newPrograms.add(task);
        }
        if (task.status.isBusy() || task.key() == SharedPage.WORKING) {
            busy = task;
            return false;
        }
        return true;
    }

    private boolean noteEnd(Task task) {
        changed = true;
        if (task.isMain()) {
            stirAll(); // SIGCHLD may go to any thread of its parent.
        }
        return false;
    }

    /** Looks at the ids that were given out since the program was last idle. Returns whether one is the program's. */
    private boolean discover(int lastId) {
        int known = all.size();
        int limit = lastId < examinedUpTo ? Math.max(kernel.idLimit(), examinedUpTo + 1) : Integer.MAX_VALUE;
        for (int id = examinedUpTo; id != lastId; ) {
            id = (id + 1) % limit;
            if (!byId.containsKey(id)) {
                examine(id);
            }
        }
        return all.size() > known;
    }

    private void examine(int id) {
        String file = Kernel.statusFile(id);
        Kernel.Status status = kernel.status(file).orElse(null);
        boolean ours = status != null
                && (processes.contains(status.process())
                        || processes.contains(status.parent())
                        || (status.process() == id && Kernel.hasInEnvironment(id, mark))); // It may be an orphan.
        if (status == null || !ours) {
            kernel.forget(file);
            return;
        }
        Task task = new Task(id, status);
        all.add(task);
        byId.put(id, task);
        processes.add(status.process());
        changed = true;
        if (task.isMain()) {
            newPrograms.add(task);
        }
    }

    /** Gives each thread its slot, and frees the slots of those that have gone. */
    private void matchSlots() {
        processes.retainAll(byId.keySet());
        timers.clear();
        all.forEach(task -> task.slot = null);
        for (int i = 0; i < page.slots(); i++) {
            SharedPage.Slot slot = page.slot(i);
            int thread = slot.thread();
            Task task = byId.get(thread);
            if (task != null) {
                task.slot = slot;
            } else if (thread == SharedPage.TIMER && mainOf(slot.process()).isPresent()) {
                timers.add(slot);
            } else if (thread != SharedPage.FREE && hasGone(thread == SharedPage.TIMER ? slot.process() : thread)) {
                slot.free();
            }
        }
    }

    /** Something from outside may have woken the program meanwhile, so an id that we do not know may be a new one. */
    private boolean hasGone(int id) {
        return id > 0 && kernel.status(Kernel.statusFile(id)).isEmpty();
    }
}
