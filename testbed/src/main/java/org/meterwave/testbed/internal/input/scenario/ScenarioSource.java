package org.meterwave.testbed.internal.input.scenario;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.meterwave.settings.Node;
import org.meterwave.settings.Origin;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.input.file.TextFile;
import org.meterwave.testbed.internal.input.file.YamlFile;

/**
 * A scenario as it was written, with the changes made to it since: all that is needed to repeat a run. Immutable.
 * Mistakes are thrown as a {@link SettingException} that names the file and line.
 */
public final class ScenarioSource {
    private static final int LIMIT_MEGABYTES = 2;

    private final Path file;
    private final String text;
    private final List<Assignment> changes;
    private final Node.Section root;

    private ScenarioSource(Path file, String text, List<Assignment> changes, Node.Section root) {
        this.file = file;
        this.text = text;
        this.changes = changes;
        this.root = root;
    }

    /** Reads a scenario file. */
    public static ScenarioSource read(Path file) {
        return parse(TextFile.read(file, LIMIT_MEGABYTES), file);
    }

    /** Parses YAML text. The file need not exist; messages name it, and relative paths start beside it. */
    public static ScenarioSource parse(String yaml, Path file) {
        Node node = YamlFile.parse(yaml, line -> TextFile.origin(file, line));
        if (!(node instanceof Node.Section written)) {
            boolean empty = node instanceof Node.Text text && text.text().isEmpty();
            throw new SettingException(
                    node.origin(),
                    "",
                    (empty ? "is empty" : "is not a scenario")
                            + "; a scenario has keys such as duration, radio and meters");
        }
        boolean named = written.find("name").isPresent();
        Node.Section root = named ? written : written.with("name", new Node.Text(stem(file), written.origin()));
        return new ScenarioSource(file, yaml, List.of(), root);
    }

    /** A scenario in which every key has its default. */
    public static ScenarioSource defaults() {
        return new ScenarioSource(Path.of("scenario.yaml"), "", List.of(), Node.Section.EMPTY);
    }

    /**
     * Returns a copy with keys set, as {@code --set} does. Each assignment is {@code key.path=value}, and a value in
     * brackets or braces is YAML: {@code radio.bandwidth=1.4MHz}, {@code checks.0={of: poll, within: 2s}}.
     */
    public ScenarioSource with(List<String> assignments) {
        return assign(
                assignments.stream().map(text -> new Assignment("--set", text)).toList());
    }

    /** Returns a copy with keys set; see {@link #with(List)}. */
    public ScenarioSource with(String... assignments) {
        return with(List.of(assignments));
    }

    /** As {@link #with(List)}, for assignments that came by any option. */
    public ScenarioSource assign(List<Assignment> assignments) {
        Node.Section changed = root;
        for (Assignment assignment : assignments) {
            changed = assignment.applyTo(changed);
        }
        return new ScenarioSource(
                file,
                text,
                Stream.concat(changes.stream(), assignments.stream()).toList(),
                changed);
    }

    /** If {@code start} is {@code now}, returns a copy that has this time instead, so that the run can be repeated. */
    public ScenarioSource withNow(Instant now) {
        boolean wanted = find("start")
                .filter(node ->
                        node instanceof Node.Text start && start.text().strip().equalsIgnoreCase("now"))
                .isPresent();
        return wanted ? with("start=" + now.truncatedTo(ChronoUnit.MILLIS)) : this;
    }

    /** The scenario with all its changes, as one YAML document that finds its files from any folder. */
    public String whole() {
        return YamlFile.text(
                root,
                value -> asPath(value)
                        .filter(Files::isRegularFile)
                        .filter(unused -> value.text().matches(".*[./].*"))
                        .map(path -> path.toAbsolutePath().normalize().toString())
                        .orElse(value.text()));
    }

    /** Checks every key, and gives the scenario. An assignment for all cells that reaches none is a mistake. */
    public Scenario scenario() {
        return scenario(remark -> {});
    }

    private Scenario scenario(Consumer<String> remarks) {
        Scenario scenario = Catalog.BINDER.remarking(remarks).bind(Scenario.class, withTcpPreset());
        for (CellDefault shared : CellDefault.ALL) {
            Optional<Origin> assignment = assignmentTo(shared.key());
            if (assignment.isPresent() && shared.reachesNone(scenario.cells())) {
                throw new SettingException(assignment.get(), shared.key(), shared.problem(scenario.cells()));
            }
        }
        return scenario;
    }

    /** What is valid but easily misread: an assignment that reaches only some cells, or a key that reaches none. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        List<CellSettings> cells = scenario(warnings::add).cells();
        for (CellDefault shared : CellDefault.ALL) {
            if (assignmentTo(shared.key()).isPresent() && !shared.reachesAll(cells)) {
                warnings.add("changing " + shared.key() + " " + shared.problem(cells));
            } else if (shared.reachesNone(cells)) {
                find(shared.key())
                        .ifPresent(node -> warnings.add(
                                node.origin().place() + ": " + shared.key() + ": " + shared.problem(cells)));
            }
        }
        warnings.addAll(scenario().caveats());
        return warnings;
    }

    /** Gives the file and line to a mistake that showed only when the scenario was put to use. */
    public SettingException locate(SettingException mistake) {
        return mistake.placedIn(root);
    }

    /** The existing files that the scenario names, such as a meter list. */
    public List<Path> referencedFiles() {
        return texts(root)
                .flatMap(value -> asPath(value).stream())
                .filter(Files::isRegularFile)
                .toList();
    }

    /** The file that it came from. */
    public Path file() {
        return file;
    }

    /** The file's name without its ending. */
    public String stem() {
        return stem(file);
    }

    /** The YAML as it was written. */
    public String text() {
        return text;
    }

    /** The assignments made since, in order. */
    public List<Assignment> assignments() {
        return changes;
    }

    /** The text of those assignments. */
    public List<String> changes() {
        return changes.stream().map(Assignment::text).toList();
    }

    /** Whoever asks for a real cell means a real head-end too. */
    private Node.Section withTcpPreset() {
        Stream<Node> cells = find("cells").stream()
                .flatMap(node -> node instanceof Node.Items list ? list.items().stream() : Stream.of(node));
        boolean open = find("tcp.preset").isEmpty()
                && find("tcp")
                        .map(tcp -> tcp instanceof Node.Section
                                || (tcp instanceof Node.Text text && text.text().isBlank()))
                        .orElse(true);
        return Stream.concat(Stream.of(root), cells)
                .flatMap(owner -> find(owner, "radio.preset").stream())
                .filter(preset -> open && !(preset instanceof Node.Text name && Spelling.same(name.text(), "none")))
                .findFirst()
                .map(preset -> root.with("tcp.preset", new Node.Text("linux", preset.origin())))
                .orElse(root);
    }

    private Optional<Origin> assignmentTo(String path) {
        return find(path).stream()
                .flatMap(ScenarioSource::texts)
                .map(Node::origin)
                .filter(origin -> changes.stream().map(Assignment::origin).anyMatch(origin::equals))
                .findFirst();
    }

    private Optional<Node> find(String path) {
        return find(root, path);
    }

    private static Optional<Node> find(Node from, String path) {
        Optional<Node> found = Optional.of(from);
        for (String key : path.split("\\.", -1)) {
            found = found.flatMap(node -> node instanceof Node.Section section ? section.find(key) : Optional.empty());
        }
        return found;
    }

    private static Stream<Node.Text> texts(Node node) {
        if (node instanceof Node.Section section) {
            return section.entries().values().stream().flatMap(ScenarioSource::texts);
        }
        return node instanceof Node.Items list
                ? list.items().stream().flatMap(ScenarioSource::texts)
                : Stream.of((Node.Text) node);
    }

    /** Not all text is a path, least of all where the locale has only ASCII. */
    private static Optional<Path> asPath(Node.Text value) {
        try {
            return Optional.of(value.origin().folder().resolve(value.text().strip()));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }
}
