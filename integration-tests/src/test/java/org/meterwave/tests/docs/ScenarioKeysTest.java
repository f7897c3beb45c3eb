package org.meterwave.tests.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.tests.Cli;
import org.meterwave.tests.Needs;

/** The reference page, the JSON Schema and the starter all agree with the loader. */
class ScenarioKeysTest {
    private static final String MARKER =
            "<!-- Generated from the settings records: mvn verify -Dmeterwave.rewrite -->\n";
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(Cli.run("schema").out());

    static List<Path> shippedScenarios() throws IOException {
        try (Stream<Path> examples = Files.list(Needs.ROOT.resolve("examples"));
                Stream<Path> studies = Files.walk(
                        Needs.ROOT.resolve("testbed/src/main/resources/org/meterwave/testbed/internal/study/paper"))) {
            return Stream.concat(examples, studies)
                    .filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void theReferencePageIsCurrent() throws IOException {
        Path page = Needs.ROOT.resolve("docs/scenario-reference.md");
        String text = Files.readString(page);
        String current = text.substring(0, text.indexOf(MARKER)) + MARKER + KeyReference.markdown();
        if (System.getProperty("meterwave.rewrite") != null) {
            Files.writeString(page, current);
        }

        assertThat(page).as("run with -Dmeterwave.rewrite to update it").hasContent(current);
    }

    @ParameterizedTest
    @MethodSource("shippedScenarios")
    void theLoaderAndTheSchemaAcceptEveryShippedScenario(Path file) throws IOException {
        assertThat(ScenarioSource.read(file).scenario().duration()).isPositive();
        assertThat(SCHEMA.validate(Files.readString(file), InputFormat.YAML)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "meters: {cont: 5}",
                "duration: 60",
                "radio: {scheduler: fastest}",
                "radio: {technology: 5g}",
                "radio: {technology: wimax, signalling: light}",
                "meters: {count: -1}"
            })
    void theSchemaRefusesWhatTheLoaderDoes(String yaml) {
        assertThatThrownBy(() -> ScenarioSource.parse(yaml, Path.of("bad.yaml")).scenario())
                .isInstanceOf(SettingException.class);
        assertThat(SCHEMA.validate(yaml, InputFormat.YAML)).isNotEmpty();
    }

    @Test
    void theStarterRunsAndIsNeverOverwritten(@TempDir Path folder) throws IOException {
        Path starter = folder.resolve("town.yaml");

        assertThat(Cli.run("init", starter).status()).isZero();
        assertThat(SCHEMA.validate(Files.readString(starter), InputFormat.YAML)).isEmpty();
        assertThat(folder.resolve("scenario.schema.json")).isNotEmptyFile();
        assertThat(Cli.run("run", starter, "--out", folder.resolve("out")).status())
                .isZero();
        assertThat(Cli.run("init", starter).status()).isEqualTo(2);
    }
}
