package org.meterwave.testbed.internal.driver.program;

import org.jspecify.annotations.Nullable;

/** One of the program's threads, as the driver last saw it. */
final class Task {
    private static final long UNSETTLED = -1;

    final int id;
    final String file;
    Kernel.Status status;
    SharedPage.@Nullable Slot slot;

    /** The number of the look in which it was last found asleep. */
    long askedIn;

    private long seenWait;
    private long settledWait = UNSETTLED;

    Task(int id, Kernel.Status status) {
        this.id = id;
        this.file = Kernel.statusFile(id);
        this.status = status;
    }

    boolean isMain() {
        return id == status.process();
    }

    long key() {
        return slot == null ? SharedPage.ANYTHING : slot.key();
    }

    /**
     * Whether it still sleeps for sure: it is in the wait in which the kernel showed it asleep, and nothing has
     * happened that could end that wait. A main thread never is, since signals go to it.
     */
    boolean isSettled() {
        return slot != null && slot.key() > SharedPage.ANYTHING && slot.waits() == settledWait && !isMain();
    }

    /** Notes which wait it is in, before the kernel is asked. */
    void noteWait() {
        seenWait = slot == null ? UNSETTLED : slot.waits();
    }

    void settle() {
        settledWait = seenWait;
    }

    void unsettle() {
        settledWait = UNSETTLED;
    }
}
