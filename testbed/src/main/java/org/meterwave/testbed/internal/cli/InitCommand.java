package org.meterwave.testbed.internal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.scenario.Schema;
import org.meterwave.testbed.internal.output.file.OutputFolder;
import org.meterwave.testbed.internal.output.page.Assets;
import org.meterwave.testbed.internal.text.Format;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Writes a commented scenario to start from, and beside it the schema that editors complete from.",
        footerHeading = "%nExamples:%n",
        footer = {"  meterwave init town.yaml", "  meterwave init --examples"})
final class InitCommand extends Subcommand implements Runnable {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "Default: scenario.yaml. It must not exist.")
    private Optional<Path> target = Optional.empty();

    @Option(
            names = "--examples",
            description = "Writes the bundled examples instead, into a new folder (default: examples).")
    private boolean examples;

    @Override
    public void run() {
        Path path = target.orElse(Path.of(examples ? "examples" : "scenario.yaml"));
        SettingException.require(!Files.exists(path), path.toString(), "exists already; give another name");
        try (OutputFolder folder =
                new OutputFolder(examples ? path : path.toAbsolutePath().resolveSibling(""))) {
            if (examples) {
                copyExamples(folder);
            } else {
                folder.write(String.valueOf(path.getFileName()), Assets.text(InitCommand.class, "starter.yaml"));
                folder.write("scenario.schema.json", Schema.json());
            }
            folder.commit(List.of());
        }
        out().println("Wrote " + path + ". Try: meterwave run "
                + Format.shellWord((examples ? path.resolve("blackout.yaml") : path).toString()));
    }

    private static void copyExamples(OutputFolder folder) {
        try {
            URI uri = Objects.requireNonNull(InitCommand.class.getResource("examples"), "the jar has no examples")
                    .toURI();
            try (FileSystem jar = uri.getScheme().equals("jar") ? FileSystems.newFileSystem(uri, Map.of()) : null;
                    Stream<Path> files = Files.walk(
                            jar == null ? Path.of(uri) : jar.provider().getPath(uri))) {
                List<Path> tree = files.toList();
                for (Path file : tree.subList(1, tree.size())) {
                    Files.copy(file, folder.file(tree.get(0).relativize(file).toString()));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
