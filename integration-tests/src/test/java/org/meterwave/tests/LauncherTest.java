package org.meterwave.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs({OS.LINUX, OS.MAC})
class LauncherTest {
    /** As both launchers start the JVM. */
    private static final String START =
            "\"$JAVA_HOME/bin/java\" $(\"$0\" \"$1\") ${JAVA_OPTS:-} -XX:+PrintCommandLineFlags -version";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run      | JAVA_OPTS=                                                  | +UseParallelGC
            sweep    | JAVA_OPTS=-Xmx40m                                           | +UseParallelGC
            run      | JAVA_OPTS=-Xmx1g -XX:MaxTenuringThreshold=0                 | +UseParallelGC
            validate | JAVA_OPTS=-XX:+UseCompressedOops -XX:MaxGCPauseMillis=50    | +UseParallelGC
            run      | JAVA_OPTS=-XX:+UseSerialGC                                  | +UseSerialGC
            run      | _JAVA_OPTIONS=-XX:+UseG1GC                                  | +UseG1GC
            run      | JAVA_OPTS=@own                                              | +UseSerialGC
            serve    | JAVA_OPTS=-Xmx200m                                          | MaxInlineLevel=9
            serve    | JAVA_TOOL_OPTIONS=-XX:+UseSerialGC                          | +UseSerialGC
            """)
    void itsOptionsStartTheJvmWithoutAWordBesideTheUsersOwn(
            String command, String variable, String expected, @TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("own"), "-XX:+UseSerialGC");

        Program java = Program.run(
                folder,
                "env",
                "JAVA_HOME=" + System.getProperty("java.home"),
                variable,
                "sh",
                "-c",
                START,
                Needs.ROOT.resolve("testbed/src/archive/java-options"),
                command);

        assertThat(java.out()).contains(expected).doesNotContainIgnoringCase("warning");
    }
}
