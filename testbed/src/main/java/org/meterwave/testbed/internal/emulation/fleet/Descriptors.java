package org.meterwave.testbed.internal.emulation.fleet;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import org.meterwave.radio.network.Transport;
import org.slf4j.LoggerFactory;

/** Whether this process may open enough sockets for a fleet. */
public final class Descriptors {
    /** For jars, result files and the database. */
    private static final long RESERVE = 128;

    /** No system's limit is lower, and asking costs a twentieth of a second. */
    private static final long ALWAYS_ALLOWED = 256;

    private Descriptors() {}

    /** The most file descriptors that this process may have open. */
    public static long limit() {
        return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                ? unix.getMaxFileDescriptorCount()
                : Long.MAX_VALUE;
    }

    /** The transport that is wanted, or {@code memory}, with a warning, if the fleet needs too many descriptors. */
    static Transport affordable(Transport wanted, int meters) {
        // After an outage the utility's end of an old connection lingers beside the new one.
        long needed = wanted.descriptorsFor(meters) * 3 / 2 + RESERVE;
        if (needed <= ALWAYS_ALLOWED || needed <= limit()) {
            return wanted;
        }
        LoggerFactory.getLogger(Descriptors.class)
                .warn(
                        "{} meters on sockets need {} file descriptors and the limit is {}:"
                                + " changing to the memory transport, which gives the same results",
                        meters,
                        needed,
                        limit());
        return Transport.MEMORY;
    }
}
