package org.meterwave.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.testbed.internal.cli.Main;

/** The locale of a bare container loses no letters. */
@EnabledOnOs(OS.LINUX)
class AsciiLocaleTest {
    @TempDir
    Path folder;

    @Test
    void resultsAndLogsAreUtf8() throws Exception {
        Files.writeString(folder.resolve("town.yaml"), "name: Zürich\nduration: 1s\nmeters: {file: fleet.csv}");
        Files.writeString(folder.resolve("fleet.csv"), "meter_id,Straße\nA,1");

        Program run = Program.run(
                folder,
                Stream.concat(Stream.of("env", "LC_ALL=C"), Cli.asProcess("-Xmx256m", "run", "town.yaml").stream())
                        .toArray());

        assertThat(run.out()).startsWith("Zürich");
        assertThat(run.err()).contains("not using Straße");
    }

    @Test
    void theLauncherPassesFileNamesOnWhole() throws Exception {
        unpackRelease();
        // By way of a script, as this test may itself run in such a locale.
        Files.writeString(folder.resolve("try"), "echo 'seed: x' > Zürich.yaml; sh meterwave run Zürich.yaml; rm Z*");

        Program run =
                Program.run(folder, "env", "LC_ALL=C", "JAVA_HOME=" + System.getProperty("java.home"), "sh", "try");

        assertThat(run.err()).contains("meterwave: Zürich.yaml:1: seed:");
    }

    /** The release's scripts, around a jar that refers to the classes under test. */
    private void unpackRelease() throws IOException {
        Path scripts = Needs.ROOT.resolve("testbed/src/archive");
        Path lib = Files.createDirectory(folder.resolve("lib"));
        Files.copy(scripts.resolve("meterwave"), folder.resolve("meterwave"));
        Files.copy(scripts.resolve("java-options"), lib.resolve("java-options"));
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attributes.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
        attributes.put(
                Attributes.Name.CLASS_PATH,
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                        .map(entry -> Path.of(entry).toUri().toString())
                        .collect(joining(" ")));
        new JarOutputStream(Files.newOutputStream(lib.resolve("meterwave.jar")), manifest).close();
    }
}
