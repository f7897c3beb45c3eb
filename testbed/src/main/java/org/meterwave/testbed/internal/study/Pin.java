package org.meterwave.testbed.internal.study;

import java.util.Arrays;
import org.meterwave.testbed.internal.text.Format;

/**
 * Where a value that deviates was found, and must stay. The range should be about twice the value's 95 % interval
 * either way: then other random draws stay inside it, and a change to the model does not.
 *
 * @param low the least value that has not moved
 * @param high the greatest
 */
public record Pin(double low, double high) {
    /** Within a margin of the recorded value. */
    public static Pin near(double recorded, double margin) {
        return new Pin(recorded - margin, recorded + margin);
    }

    /** One margin for several values. */
    public static Pin[] each(double margin, double... recorded) {
        return Arrays.stream(recorded).mapToObj(value -> near(value, margin)).toArray(Pin[]::new);
    }

    boolean holds(double value) {
        return value >= low && value <= high;
    }

    @Override
    public String toString() {
        return Format.number(low, 4) + " to " + Format.number(high, 4);
    }
}
