package org.meterwave.guard;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/**
 * The types and members that a release promises: those that a program can reach, less what their Javadoc calls Internal
 * and the constructors of settings records. They have names such as {@code a.B$C}, {@code a.B#field}, {@code
 * a.B#method(int,a.B[])} and {@code a.B#<init>()}.
 */
final class Promise {
    private static final String INTERNAL_CONSTRUCTOR = "Its constructor is Internal";
    private static final Pattern INTERNAL = Pattern.compile("(?<!Its constructor is )\\bInternal\\b");
    private static final Set<String> KEYS = Set.of("org.meterwave.settings.Setting", "org.meterwave.settings.Inline");

    private final SortedSet<String> names = new TreeSet<>();
    private final Set<String> sealed = new TreeSet<>();
    private final Elements elements;
    private final Types types;

    Promise(Elements elements, Types types, List<String> topLevelTypes) {
        this.elements = elements;
        this.types = types;
        topLevelTypes.forEach(name -> {
            TypeElement type = elements.getTypeElement(name);
            add(type, isInternal(type.getEnclosingElement()));
        });
    }

    SortedSet<String> names() {
        return names;
    }

    /** Whether no program can have implemented this type. */
    boolean isSealed(String type) {
        return sealed.contains(type);
    }

    private void add(TypeElement type, boolean inInternal) {
        if (!isReachable(type)) {
            return;
        }
        boolean internal = isInternal(type) || (inInternal && !isExcepted(type));
        ElementFilter.typesIn(type.getEnclosedElements()).forEach(nested -> add(nested, internal));
        if (internal) {
            return;
        }
        String name = elements.getBinaryName(type).toString();
        names.add(name);
        if (type.getModifiers().contains(Modifier.SEALED)) {
            sealed.add(name);
        }
        boolean constructors = !isSettings(type) && !javadoc(type).contains(INTERNAL_CONSTRUCTOR);
        for (Element member : type.getEnclosedElements()) {
            if (!isReachable(member) || isInternal(member)) {
                continue;
            }
            if (member.getKind().isField()) {
                names.add(name + "#" + member.getSimpleName());
            } else if (member instanceof ExecutableElement call
                    && (constructors || call.getKind() != ElementKind.CONSTRUCTOR)) {
                names.add(name + "#" + call.getSimpleName() + parameters(call));
            }
        }
    }

    private String parameters(ExecutableElement call) {
        return call.getParameters().stream()
                .map(parameter -> binaryName(types.erasure(parameter.asType())))
                .collect(Collectors.joining(",", "(", ")"));
    }

    private String binaryName(TypeMirror type) {
        if (type instanceof ArrayType array) {
            return binaryName(array.getComponentType()) + "[]";
        }
        return type instanceof DeclaredType declared
                ? elements.getBinaryName((TypeElement) declared.asElement()).toString()
                : types.getPrimitiveType(type.getKind()).toString();
    }

    private static boolean isReachable(Element element) {
        return element.getModifiers().contains(Modifier.PUBLIC)
                || element.getModifiers().contains(Modifier.PROTECTED);
    }

    private static boolean isSettings(TypeElement type) {
        return type.getRecordComponents().stream()
                .flatMap(component -> component.getAnnotationMirrors().stream())
                .anyMatch(annotation ->
                        KEYS.contains(annotation.getAnnotationType().toString()));
    }

    private boolean isInternal(Element element) {
        boolean byName =
                element instanceof PackageElement named && (named.getQualifiedName() + ".").contains(".internal.");
        return byName || INTERNAL.matcher(javadoc(element)).find();
    }

    /** Whether the package or type around it is Internal "except for" a link to it. */
    private boolean isExcepted(TypeElement type) {
        return javadoc(type.getEnclosingElement())
                .matches(".*Internal.* except for .*\\{@link ([\\w.]+\\.)?" + type.getSimpleName() + "}.*");
    }

    private String javadoc(Element element) {
        return Objects.requireNonNullElse(elements.getDocComment(element), "").replaceAll("\\s+", " ");
    }
}
