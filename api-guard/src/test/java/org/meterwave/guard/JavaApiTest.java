package org.meterwave.guard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program that was written against the release still links and compiles. */
class JavaApiTest {
    private static final String LIBRARY = """
            package org.meterwave.sample;
            public class Library {
                public static final int LIMIT = 1;
                public void open(int[] ports) {}
                public java.util.List<String> names() { return null; }
                /** Internal. */
                public void wire() {}
                public interface Listener { void heard(); }
                public sealed interface Shape { record Dot() implements Shape {} }
                public static class Source implements Runnable { public void run() {} }
                public record Point(int x) {}
                public record Settings(@org.meterwave.settings.Setting(key = "size", doc = "") int size) {}
                /** Its constructor is Internal. */
                public record Budget(int loss) {}
                /** Internal, except for {@link Kept}. */
                public static class Engine { public static class Kept {} public static class Part {} }
            }
            """;

    @TempDir
    Path folder;

    @Test
    void nothingThatTheReleasePromisedIsBroken() throws IOException, InterruptedException {
        Path classes = Release.CACHE.resolve("classes");
        try (FileSystem zip = FileSystems.newFileSystem(Release.sources())) {
            Sources sources = new Sources(zip.getPath("/"));
            if (!Files.exists(classes)) {
                sources.compile(classes);
            }
            Promise promise = sources.promise(classes);
            Files.write(Release.CACHE.resolve("promised.txt"), promise.names());

            assertThat(promise.names())
                    .contains("org.meterwave.radio.lte.LteRadio", "org.meterwave.radio.tcp.TcpSettings")
                    .doesNotContain("org.meterwave.testbed.cli.Main");
            assertThat(String.join("\n", JavaApi.breaks(promise, classes, Sources.CLASS_PATH)))
                    .as("breaks of the released Java API")
                    .isEmpty();
        }
    }

    @Test
    void breaksAreFoundEvenInWhatIsCalledInternalAfterwards() throws IOException {
        String later = LIBRARY.replace("public class Library", "/** Internal. */ public class Library")
                .replace("public static final int LIMIT = 1;", "")
                .replace("public void open", "void open")
                .replace("List<String>", "List<Integer>")
                .replace("void heard();", "void heard(); void lost();")
                .replace(" implements Runnable", "")
                .replace("Point(int x)", "Point(int x, int y)")
                .replace("int size", "long size")
                .replace("int loss", "int gain")
                .replace("public static class Kept {}", "");

        assertThat(breaksOf(later))
                .map(line -> line.replace("org.meterwave.sample.Library", ""))
                .containsExactlyInAnyOrder(
                        "#LIMIT: FIELD_REMOVED",
                        "#open(int[]): METHOD_LESS_ACCESSIBLE",
                        "#names(): METHOD_RETURN_TYPE_GENERICS_CHANGED",
                        "$Listener#lost(): METHOD_ADDED_TO_INTERFACE",
                        "$Source as java.lang.Runnable: INTERFACE_REMOVED",
                        "$Point#<init>(int): CONSTRUCTOR_REMOVED",
                        "$Settings#size(): METHOD_RETURN_TYPE_CHANGED",
                        "$Budget#loss(): METHOD_REMOVED",
                        "$Engine$Kept: CLASS_REMOVED");
    }

    @Test
    void additionsAndChangesToWhatWasNotPromisedPass() throws IOException {
        String later = LIBRARY.replace("public void wire() {}", "public void close() {}")
                .replace("void heard();", "void heard(); default void lost() {}")
                .replace("record Dot() implements", "int size(); record Dot() implements")
                .replace("Shape {} }", "Shape { public int size() { return 0; } } }")
                .replace("int size)", "int size, int more)")
                .replace("int loss", "int loss, int gain")
                .replace("public static class Part {}", "");

        assertThat(breaksOf(later)).isEmpty();
    }

    private Set<String> breaksOf(String later) throws IOException {
        Sources released = write("released", LIBRARY);
        Path before = released.compile(folder.resolve("before"));
        Path after = write("later", later).compile(folder.resolve("after"));
        return JavaApi.breaks(released.promise(before), before, after + File.pathSeparator + Sources.CLASS_PATH);
    }

    private Sources write(String name, String source) throws IOException {
        Path sources = Files.createDirectory(folder.resolve(name));
        Files.writeString(sources.resolve("Library.java"), source);
        return new Sources(sources);
    }
}
