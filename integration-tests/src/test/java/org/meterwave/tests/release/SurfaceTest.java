package org.meterwave.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The guards can fail. */
class SurfaceTest {
    @Test
    void aFieldMayBeAddedButNotRenamedOrGivenAnotherKind() throws IOException {
        List<String> released =
                fields("{'passed': true, 'p95': null, 'checks': [{'met': 1}]}").lines();

        assertThat(fields("{'passed': false, 'p95': 3, 'checks': [{'met': 2, 'undecided': 0}]}")
                        .lacks(released))
                .isEmpty();
        assertThat(fields("{'passed': 'yes', 'checks': [{'held': 1}]}").lacks(released))
                .containsExactly("a.json $ | p95", "a.json $ | passed:boolean", "a.json $.checks[] | met:number");
    }

    @Test
    void aKeyKeepsItsDefaultAndItsRangeMayOnlyWiden() {
        List<String> released = List.of("copies | default 1 | max 100 | min 1");
        Surface wider = new Surface();
        wider.add("copies", "default 1", "min 0");
        Surface narrower = new Surface();
        narrower.add("copies", "default 2", "min 2", "max 99");

        assertThat(wider.lacks(released)).isEmpty();
        assertThat(narrower.lacks(released))
                .containsExactly("copies | default 1", "copies | max 100", "copies | min 1");
        assertThat(new Surface().lacks(released)).containsExactly("copies");
    }

    private static Surface fields(String json) throws IOException {
        Surface surface = new Surface();
        surface.addFields("a.json", json.replace('\'', '"'));
        return surface;
    }
}
