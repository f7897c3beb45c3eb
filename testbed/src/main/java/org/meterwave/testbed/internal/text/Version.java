package org.meterwave.testbed.internal.text;

import java.util.Objects;

/** The version of Meterwave that is running. */
public final class Version {
    private Version() {}

    /** The version in the jar's manifest. */
    public static String current() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "(not packaged)");
    }
}
