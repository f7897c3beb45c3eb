package org.meterwave.guard;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiConstructor;
import japicmp.model.JApiMethod;
import japicmp.model.JApiParameter;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Has japicmp compare a release's classes with later ones, and keeps the findings that break the release's promise. */
final class JavaApi {
    /** These break only those who implement the type. */
    private static final Set<JApiCompatibilityChangeType> NEW_DUTIES = Set.of(
            JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE,
            JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_TO_CLASS,
            JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_SUPERCLASS,
            JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE);

    private final Promise promise;
    private final SortedSet<String> unseen;
    private final SortedSet<String> breaks = new TreeSet<>();

    private JavaApi(Promise promise) {
        this.promise = promise;
        unseen = new TreeSet<>(promise.names());
    }

    /** Each change that stops a program from linking or from compiling, as "NAME: CHANGE". */
    static SortedSet<String> breaks(Promise promise, Path released, String laterClassPath) throws IOException {
        List<String> before = entries(released + File.pathSeparator + Sources.CLASS_PATH);
        List<String> after = entries(laterClassPath);
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setNoAnnotations(true);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(before);
        options.setNewClassPath(after);
        JavaApi api = new JavaApi(promise);
        new JarArchiveComparator(options)
                .compare(api.promisedTypesOn(before), api.promisedTypesOn(after))
                .forEach(api::judge);
        api.unseen.forEach(name -> api.breaks.add(name + ": promised, but not compared"));
        return api.breaks;
    }

    private static List<String> entries(String classPath) {
        return List.of(classPath.split(File.pathSeparator, -1));
    }

    private JApiCmpArchive promisedTypesOn(List<String> classPath) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String entry : classPath) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (URLClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), null);
                JarOutputStream jar = new JarOutputStream(bytes)) {
            for (String name : promise.names()) {
                String file = name.replace('.', '/') + ".class";
                try (InputStream type = name.contains("#") ? null : loader.getResourceAsStream(file)) {
                    if (type != null) {
                        jar.putNextEntry(new JarEntry(file));
                        type.transferTo(jar);
                    }
                }
            }
        }
        return new JApiCmpArchive(bytes.toByteArray(), "0.0.0", "promised types");
    }

    private void judge(JApiClass type) {
        String name = type.getFullyQualifiedName();
        note(name, name, type);
        if (type.getChangeStatus() == JApiChangeStatus.REMOVED) {
            unseen.removeIf(member -> member.startsWith(name + "#"));
            return;
        }
        note(name, name, type.getSuperclass());
        type.getInterfaces().stream()
                .filter(face -> isPromisedOrForeign(face.getFullyQualifiedName()))
                .forEach(face -> note(name, name + " as " + face.getFullyQualifiedName(), face));
        type.getFields().stream()
                .filter(field -> promise.names().contains(name + "#" + field.getName()))
                .forEach(field -> note(name, name + "#" + field.getName(), field));
        Stream.<JApiBehavior>concat(type.getConstructors().stream(), type.getMethods().stream())
                .forEach(call -> {
                    String member = name + "#" + signature(call);
                    if (call.getChangeStatus() == JApiChangeStatus.NEW
                            || promise.names().contains(member)) {
                        note(name, member, call);
                        call.getParameters().forEach(parameter -> note(name, member, parameter));
                        if (call instanceof JApiMethod method) {
                            note(name, member, method.getReturnType());
                        }
                    }
                });
    }

    private boolean isPromisedOrForeign(String type) {
        return promise.names().contains(type) || !type.startsWith("org.meterwave.");
    }

    private static String signature(JApiBehavior call) {
        return (call instanceof JApiConstructor ? "<init>" : call.getName())
                + call.getParameters().stream().map(JApiParameter::getType).collect(Collectors.joining(",", "(", ")"));
    }

    private void note(String type, String name, JApiCompatibility element) {
        unseen.remove(name);
        element.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .filter(change -> !(promise.isSealed(type) && NEW_DUTIES.contains(change.getType())))
                .forEach(change -> breaks.add(name + ": " + change.getType()));
    }
}
