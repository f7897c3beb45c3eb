package org.meterwave.tests.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.radio.internal.threegpp.Preset;
import org.meterwave.radio.lte.LteRadio;
import org.meterwave.radio.nbiot.NbIotRadio;
import org.meterwave.tests.Needs;

class PresetsTest {
    @ParameterizedTest
    @ValueSource(classes = {NbIotRadio.class, LteRadio.class})
    void theManualGivesEveryValueWithItsSource(Class<?> radio) throws IOException {
        assertThat(Files.readAllLines(Needs.ROOT.resolve("docs/commercial-cells.md")))
                .containsSequence(Preset.COMMERCIAL.values(radio).stream()
                        .map(line -> "| `" + line.key() + "` | " + line.value() + " | " + line.source() + " |")
                        .toList());
    }
}
