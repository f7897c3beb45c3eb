package org.meterwave.tests.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.tests.Needs;

/** The YAML and the Java that the manual shows. */
class BlocksTest {
    /** What the pages leave to the reader: imports, and the variables that their text explains. */
    private static final String SURROUNDINGS = """
            import io.netty.bootstrap.*; import io.netty.channel.*;
            import java.net.*; import java.nio.file.Path; import java.time.*; import java.util.concurrent.*;
            import org.meterwave.iec61850.acsi.*; import org.meterwave.iec61850.client.*;
            import org.meterwave.iec61850.model.*; import org.meterwave.iec61850.scl.*;
            import org.meterwave.iec61850.server.*; import org.meterwave.meters.*;
            import org.meterwave.mms.association.*; import org.meterwave.mms.data.*; import org.meterwave.mms.server.*;
            import org.meterwave.radio.cell.*; import org.meterwave.radio.clock.*; import org.meterwave.radio.network.*;
            import org.meterwave.radio.plan.*; import org.meterwave.radio.tcp.*; import org.meterwave.radio.wimax.*;
            import org.meterwave.settings.Binder; import org.meterwave.testbed.*; import org.meterwave.testbed.check.*;
            class Manual {
                Path icd; int port; EventLoopGroup group; java.io.PrintStream out;
                VirtualClock clock; Link link; ChannelHandler server, client;
                record MyMdms(Bootstrap bootstrap, InstantSource clock, Iterable<InetSocketAddress> meters) {
                    void start() {}
                }
                void examples() throws Exception { %s }
            }
            """;

    static Stream<Arguments> scenarios() throws IOException {
        return Page.all().stream()
                .flatMap(page -> page.blocks("yaml").stream().map(yaml -> argumentSet(page.toString(), yaml)));
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void everyYamlBlockIsAScenarioThatRuns(String yaml) {
        ScenarioSource source = ScenarioSource.parse(yaml, Needs.ROOT.resolve("manual.yaml"));
        Duration duration = source.scenario().duration();

        assertThat(source.scenario().events())
                .allSatisfy(event -> assertThat(event.at()).isLessThan(duration));
        // The reader's own devices are not here to be connected to.
        assertThat(Run.play(source.with("duration=5s", "warm_up=0s", "devices=[]"))
                        .summary()
                        .figure("virtual_seconds"))
                .isEqualTo(5);
    }

    @Test
    void everyJavaBlockCompiles(@TempDir Path folder) throws IOException {
        List<String> blocks = Page.all().stream()
                .flatMap(page -> page.blocks("java").stream())
                .toList();
        Path source = Files.writeString(
                folder.resolve("Manual.java"),
                SURROUNDINGS.formatted(blocks.stream().collect(Collectors.joining("} {", "{", "}"))));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();

        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        messages,
                        messages,
                        "-proc:none",
                        "-encoding",
                        "UTF-8",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString());

        assertThat(blocks).isNotEmpty();
        assertThat(status).as(messages.toString(UTF_8)).isZero();
    }
}
