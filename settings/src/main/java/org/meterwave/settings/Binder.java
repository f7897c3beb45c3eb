package org.meterwave.settings;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Builds records of settings from what a user wrote, or throws one {@link SettingException} that says why not. */
public final class Binder {
    private final List<Choice<?>> choices;

    /** The option whose keys this binder reads, if any. */
    private final @Nullable Picked picked;

    private final Consumer<String> remarks;

    /** A binder that knows the options of these interfaces. Internal. */
    public Binder(Choice<?>... choices) {
        this(List.of(choices), null, remark -> {});
    }

    private Binder(List<Choice<?>> choices, @Nullable Picked picked, Consumer<String> remarks) {
        this.choices = choices;
        this.picked = picked;
        this.remarks = remarks;
    }

    /**
     * Builds settings in a program: {@code Binder.of(type, "bandwidth=1.4MHz", "random_access.backoff=40ms")}. Keys
     * that are left out take their defaults.
     */
    public static <T> T of(Class<T> type, String... assignments) {
        Node.Section root = Node.Section.EMPTY;
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            SettingException.require(equals > 0, assignment, "should be key=value");
            root = root.with(
                    assignment.substring(0, equals), new Node.Text(assignment.substring(equals + 1), Origin.PROGRAM));
        }
        return new Binder().bind(type, root);
    }

    /** Builds a record of settings, or one of the options of a choice. Internal. */
    public <T> T bind(Class<T> type, Node.Section section) {
        return type.cast(section(type, section, ""));
    }

    /** A binder like this one that passes on what an {@link Underlay} has to tell the user. Internal. */
    public Binder remarking(Consumer<String> listener) {
        return new Binder(choices, picked, listener);
    }

    /** The choice registered for an interface, if any. Internal. */
    public Optional<Choice<?>> choiceFor(Class<?> type) {
        return choices.stream().filter(choice -> choice.type() == type).findFirst();
    }

    private Object section(Class<?> type, Node.Section section, String prefix) {
        if (!type.isInterface()) {
            return record(type, section, prefix);
        }
        Choice<?> choice = choiceFor(type).orElseThrow(() -> new IllegalStateException("no options for " + type));
        Picked option = new Picked(choice, option(choice, section, prefix), prefix);
        return new Binder(choices, option, remarks).record(option.type(), section, prefix, choice.key());
    }

    private Object record(Class<?> record, Node.Section section, String prefix, String... otherKeys) {
        List<String> known = new ArrayList<>(List.of(otherKeys));
        Key.of(record).forEach(key -> known.add(key.name()));
        Node.Section written = new Node.Section(byKnownName(section.entries(), known, prefix), section.origin());
        return construct(record, Layers.flatten(record, written, prefix, remarks), prefix);
    }

    private static String option(Choice<?> choice, Node.Section section, String prefix) {
        List<String> names = List.copyOf(choice.options().keySet());
        for (Map.Entry<String, Node> entry : section.entries().entrySet()) {
            if (Spelling.same(entry.getKey(), choice.key())) {
                Node.Text name = text(entry.getValue(), prefix + choice.key());
                try {
                    return names.get(Values.indexOf(name.text().strip(), names));
                } catch (IllegalArgumentException e) {
                    throw new SettingException(name.origin(), prefix + choice.key(), String.valueOf(e.getMessage()));
                }
            }
        }
        return names.get(0);
    }

    private Map<String, Node> byKnownName(Map<String, Node> written, List<String> known, String prefix) {
        Map<String, Node> entries = new LinkedHashMap<>();
        written.forEach((name, value) -> {
            String key = known.stream()
                    .filter(candidate -> Spelling.same(candidate, name))
                    .findFirst()
                    .orElseThrow(() -> new SettingException(
                            value.origin(),
                            prefix + name,
                            "unknown key" + (picked == null ? "" : picked.remarkOn(prefix + name))
                                    + Spelling.nearest(name, known)
                                            .map(near -> "; the nearest is " + prefix + near)
                                            .orElse("")));
            if (entries.put(key, value) != null) {
                throw new SettingException(value.origin(), prefix + key, "is set twice");
            }
        });
        return entries;
    }

    private Object construct(Class<?> record, Node.Section section, String prefix) {
        RecordComponent[] components = record.getRecordComponents();
        Object[] arguments = new Object[components.length];
        for (int i = 0; i < components.length; i++) {
            if (components[i].isAnnotationPresent(Inline.class)) {
                arguments[i] = construct(components[i].getType(), section, prefix);
            } else {
                Key key = Key.of(components[i]);
                arguments[i] = argument(key, section.entries().get(key.name()), section.origin(), prefix + key.name());
            }
        }
        try {
            Constructor<?> constructor = record.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof SettingException refusal
                    ? refusal.placedIn(section, prefix)
                    : new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot construct " + record, e);
        }
    }

    private Object argument(Key key, @Nullable Node written, Origin parent, String path) {
        String fallback = key.setting().fallback();
        Node node = written == null && !fallback.isEmpty() ? new Node.Text(fallback, Origin.PROGRAM) : written;
        return switch (key.count()) {
            case OPTIONAL -> node == null ? Optional.empty() : Optional.of(value(key, node, path));
            case LIST -> node == null ? List.of() : list(key, node, path);
            case ONE -> {
                if (node == null && key.isRequired()) {
                    throw new SettingException(parent, path, "is required");
                }
                yield value(key, node == null ? new Node.Section(Map.of(), parent) : node, path);
            }
        };
    }

    private List<Object> list(Key key, Node node, String path) {
        List<Node> items = List.of(node);
        if (node instanceof Node.Items list) {
            items = list.items();
        } else if (node instanceof Node.Text text && text.text().isBlank()) {
            items = List.of();
        } else if (node instanceof Node.Text text && text.origin().equals(Origin.PROGRAM)) {
            items = Arrays.stream(text.text().split(",", -1))
                    .<Node>map(item -> new Node.Text(item, Origin.PROGRAM))
                    .toList();
        }
        List<Object> values = new ArrayList<>();
        for (Node item : items) {
            values.add(value(key, item, path + "[" + values.size() + "]"));
        }
        return List.copyOf(values);
    }

    private Object value(Key key, Node node, String path) {
        if (!key.isSection()) {
            Node.Text text = text(node, path);
            try {
                return Values.read(key, text);
            } catch (IllegalArgumentException e) {
                throw new SettingException(node.origin(), path, String.valueOf(e.getMessage()));
            }
        }
        if (node instanceof Node.Section section) {
            return section(key.type(), section, path + ".");
        }
        if (node instanceof Node.Text text && text.text().isBlank()) {
            return section(key.type(), new Node.Section(Map.of(), node.origin()), path + ".");
        }
        String example = choiceFor(key.type())
                .map(Choice::key)
                .orElseGet(() -> Key.of(key.type()).get(0).name());
        throw new SettingException(node.origin(), path, "should be a section with keys, such as " + example);
    }

    private static Node.Text text(Node node, String path) {
        if (node instanceof Node.Text text) {
            return text;
        }
        throw new SettingException(node.origin(), path, "should be a single value");
    }
}
