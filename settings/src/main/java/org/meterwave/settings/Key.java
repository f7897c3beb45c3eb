package org.meterwave.settings;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The definition of one key, for the binder and for whatever documents keys.
 *
 * <p>Internal: not part of the library's API.
 *
 * @param setting its name, default, range and documentation
 * @param type the type of one value
 * @param count how many values it takes
 */
public record Key(Setting setting, Class<?> type, Count count) {
    /** How many values a key takes. */
    public enum Count {
        ONE,
        OPTIONAL,
        LIST
    }

    /** The keys of a record of settings, in order, with those of its inline parts. */
    public static List<Key> of(Class<?> settings) {
        List<Key> keys = new ArrayList<>();
        for (RecordComponent component : settings.getRecordComponents()) {
            if (component.isAnnotationPresent(Inline.class)) {
                keys.addAll(of(component.getType()));
            } else {
                keys.add(of(component));
            }
        }
        return keys;
    }

    static Key of(RecordComponent component) {
        Setting setting = component.getAnnotation(Setting.class);
        if (setting == null) {
            throw new IllegalStateException(component.getDeclaringRecord() + ": " + component + " has no @Setting");
        }
        if (component.getGenericType() instanceof ParameterizedType generic) {
            return new Key(
                    setting,
                    (Class<?>) generic.getActualTypeArguments()[0],
                    component.getType() == Optional.class ? Count.OPTIONAL : Count.LIST);
        }
        return new Key(setting, component.getType(), Count.ONE);
    }

    /** The name that users write. */
    public String name() {
        return setting.key();
    }

    /** Whether users must set it. */
    public boolean isRequired() {
        return count == Count.ONE && !isSection() && setting.fallback().isEmpty();
    }

    /** Whether a value is a section with keys of its own. */
    public boolean isSection() {
        return type.isRecord() || (type.isInterface() && type != Path.class);
    }

    /** The words that an enum key takes; empty for other keys. */
    public List<String> words() {
        return type.isEnum()
                ? Arrays.stream(type.getEnumConstants())
                        .map(c -> Spelling.label((Enum<?>) c))
                        .toList()
                : List.of();
    }
}
