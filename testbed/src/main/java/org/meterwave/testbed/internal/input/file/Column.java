package org.meterwave.testbed.internal.input.file;

import java.util.List;
import java.util.stream.Stream;
import org.meterwave.settings.Spelling;

/**
 * A column that a CSV file may or must have.
 *
 * @param headings its name, then other headings that mean the same
 * @param required whether a file without it is refused
 */
public record Column(List<String> headings, boolean required) {
    /** A column that every file must have. */
    public static Column required(String... headings) {
        return new Column(List.of(headings), true);
    }

    /** A column that a file may leave out. */
    public static Column optional(String... headings) {
        return new Column(List.of(headings), false);
    }

    /** The name by which messages and docs know it. */
    public String name() {
        return headings.get(0);
    }

    /** Whether a heading may be one of this column's, misspelt. */
    public boolean resembles(String heading) {
        return headings.stream().anyMatch(known -> Spelling.near(known, heading));
    }

    boolean matches(String heading) {
        // "Coupling loss (dB)" is coupling_loss_db.
        String bare = heading.replaceAll("[()\\[\\]]", "");
        return headings.stream().anyMatch(known -> Stream.of(heading, bare).anyMatch(h -> Spelling.same(known, h)));
    }
}
