package org.meterwave.testbed.internal.driver.api;

import org.meterwave.testbed.internal.text.Json;

/** The body of a response. */
record Reply(String mediaType, String text) {
    static Reply json(Object tree) {
        return new Reply("application/json", Json.compact(tree) + "\n");
    }
}
