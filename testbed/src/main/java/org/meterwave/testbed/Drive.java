package org.meterwave.testbed;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Supplier;
import org.meterwave.mms.association.Platform;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.output.Findings;

/** How a testbed's time passes, and how a test reaches the thread on which it does. */
interface Drive {
    /** Only for use inside {@link #call}. */
    Run run();

    List<InetSocketAddress> addresses();

    Platform platform();

    /** Runs a task between two events, and returns or throws what it does. */
    <T> T call(Supplier<T> task);

    /** Lets a little time pass, but not beyond a limit. */
    void step(long limit);

    /** Whether it has run too late to be trusted, and was told to fail then. */
    default boolean isTooLate() {
        return false;
    }

    /** Ends the run, writes its files and frees all that it holds. It may be asked again. */
    Findings finish();
}
