package org.meterwave.guard;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** The Java files under a folder. The libraries that they use come from this test's class path. */
record Sources(Path folder) {
    static final String CLASS_PATH = System.getProperty("java.class.path");

    /** Compiles them into a new folder, which appears only once it is whole. */
    Path compile(Path classes) throws IOException {
        Path unfinished = Files.createTempDirectory(classes.getParent(), "unfinished");
        StringWriter errors = new StringWriter();
        try (StandardJavaFileManager files = fileManager()) {
            assertThat(task(files, errors, unfinished).call()).as("%s", errors).isTrue();
        }
        return Files.move(unfinished, classes, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Reads what their Javadoc promises of the classes that they were compiled to. */
    Promise promise(Path classes) throws IOException {
        try (StandardJavaFileManager files = fileManager();
                Stream<Path> compiled = Files.walk(classes)) {
            JavacTask task = task(files, new StringWriter(), classes);
            List<String> topLevel = compiled.map(
                            file -> classes.relativize(file).toString())
                    .filter(name -> name.matches("[^$-]+\\.class"))
                    .map(name -> name.replaceFirst("\\.class$", "").replaceAll("[/\\\\]", "."))
                    .toList();
            return new Promise(task.getElements(), task.getTypes(), topLevel);
        }
    }

    private static StandardJavaFileManager fileManager() {
        return ToolProvider.getSystemJavaCompiler().getStandardFileManager(null, null, StandardCharsets.UTF_8);
    }

    private JavacTask task(StandardJavaFileManager files, StringWriter errors, Path classes) throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        List<String> options = List.of("-proc:none", "--release", "17", "-cp", CLASS_PATH, "-d", classes.toString());
        try (Stream<Path> all = Files.walk(folder)) {
            List<Path> java =
                    all.filter(file -> file.toString().endsWith(".java")).toList();
            return (JavacTask)
                    javac.getTask(errors, files, null, options, null, files.getJavaFileObjectsFromPaths(java));
        }
    }
}
