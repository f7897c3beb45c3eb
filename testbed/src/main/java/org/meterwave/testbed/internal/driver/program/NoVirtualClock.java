package org.meterwave.testbed.internal.driver.program;

/** The program cannot be put on the virtual clock. The message says why, and follows the word "because". */
public final class NoVirtualClock extends Exception {
    NoVirtualClock(String reason) {
        super(reason);
    }

    NoVirtualClock(String reason, Throwable cause) {
        super(reason + ": " + cause.getMessage(), cause);
    }
}
