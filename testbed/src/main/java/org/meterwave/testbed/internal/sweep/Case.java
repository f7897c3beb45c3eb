package org.meterwave.testbed.internal.sweep;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.Assignment;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;

/**
 * One run of a sweep, as plain text that can travel to another machine.
 *
 * @param file the scenario's file; the files that it names are looked for beside it
 * @param yaml its text
 * @param changes the assignments, the seed among them
 */
public record Case(String file, String yaml, List<Assignment> changes) implements Serializable {
    static Case of(ScenarioSource source) {
        return new Case(source.file().toAbsolutePath().toString(), source.text(), source.assignments());
    }

    /** Runs it, and returns a {@link CaseResult} as JSON. A failure is a result too, and takes no other along. */
    public String run() {
        try {
            return CaseResult.jsonOf(
                    Run.play(ScenarioSource.parse(yaml, Path.of(file)).assign(changes)));
        } catch (RuntimeException | OutOfMemoryError e) {
            return CaseResult.jsonOf(e);
        }
    }
}
