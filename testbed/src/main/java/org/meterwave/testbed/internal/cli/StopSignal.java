package org.meterwave.testbed.internal.cli;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;

/** SIGINT or SIGTERM, as a request that a command heeds when it can leave its files in order. */
public final class StopSignal {
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private volatile boolean raised;

    /** A signal that has not come. */
    public StopSignal() {}

    /** Asks the command to stop. Any thread may call. */
    public void raise() {
        raised = true;
        listeners.forEach(Runnable::run);
    }

    /** Whether it has come. */
    boolean isRaised() {
        return raised;
    }

    /** Runs an action, on whichever thread, when it comes or if it has; perhaps twice. */
    void onRaised(Runnable listener) {
        listeners.add(listener);
        if (raised) {
            listener.run();
        }
    }

    /** Ends a command that has no results until it is complete. */
    void throwIfRaised() {
        if (raised) {
            throw new CancellationException("interrupted; earlier results are untouched");
        }
    }
}
