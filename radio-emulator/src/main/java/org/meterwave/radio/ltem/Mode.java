package org.meterwave.radio.ltem;

import java.util.List;
import java.util.stream.Stream;
import org.meterwave.settings.SettingException;

/** The two modes of coverage enhancement. */
enum Mode {
    /** Levels 0 and 1: few repetitions, and power control. */
    A(8, 8),
    /** Levels 2 and 3: many repetitions, at full power. */
    B(2, 128);

    /** The sets of repetitions that a cell may configure: TS 36.213 Tables 7.1.11-1 and 8-2b. */
    private static final List<List<Integer>> SETS_OF_A =
            List.of(List.of(1, 2, 4, 8), List.of(1, 4, 8, 16), List.of(1, 4, 16, 32));

    /** Tables 7.1.11-2 and 8-2c. */
    private static final List<List<Integer>> SETS_OF_B = List.of(
            List.of(1, 4, 8, 16, 32, 64, 128, 192),
            List.of(4, 8, 16, 32, 64, 128, 192, 256),
            List.of(4, 16, 32, 64, 128, 192, 256, 384),
            List.of(4, 16, 64, 128, 192, 256, 384, 512),
            List.of(8, 32, 128, 192, 256, 384, 512, 768),
            List.of(4, 8, 16, 64, 128, 256, 512, 1024),
            List.of(4, 16, 64, 256, 512, 768, 1024, 1536),
            List.of(4, 16, 64, 128, 256, 512, 1024, 2048));

    /** In each direction: TS 36.213 clauses 7 and 8.0. */
    final int harqProcesses;

    /** The most repetitions on the PUCCH, with Release 14. */
    final int signalRepetitions;

    Mode(int harqProcesses, int signalRepetitions) {
        this.harqProcesses = harqProcesses;
        this.signalRepetitions = signalRepetitions;
    }

    static Mode of(int level) {
        return level < 2 ? A : B;
    }

    /** Refuses a list that is not the end of one set for each mode. */
    static void requireOffered(List<Integer> most, String key) {
        SettingException.require(
                most.size() == values().length
                        && Stream.of(values())
                                .noneMatch(mode -> mode.repetitions(most).isEmpty()),
                key,
                "needs two values: 8, 16 or 32 for mode A, then 192, 256, 384, 512, 768, 1024, 1536 or 2048 for"
                        + " mode B");
    }

    /** The repetitions that a grant can name, given the most for each mode. */
    List<Integer> repetitions(List<Integer> most) {
        Integer own = most.get(this == A ? 0 : 1);
        return (this == A ? SETS_OF_A : SETS_OF_B)
                .stream()
                        .filter(set -> set.get(set.size() - 1).equals(own))
                        .findFirst()
                        .orElse(List.of());
    }
}
