package org.meterwave.settings;

/** Bad input from a user. The message names the place, the key and the cause, and needs no stack trace. */
public final class SettingException extends IllegalArgumentException {
    private final String key;
    private final String problem;
    private final boolean placed;

    /**
     * A problem with a key of the record under construction. The {@link Binder} adds the file, line and section.
     * Internal.
     */
    public SettingException(String key, String problem) {
        super(key + ": " + problem);
        this.key = key;
        this.problem = problem;
        this.placed = false;
    }

    /** A problem at a known place. The key may be empty. Internal. */
    public SettingException(Origin origin, String key, String problem) {
        super(prefix(origin.place()) + prefix(key) + problem);
        this.key = key;
        this.problem = problem;
        this.placed = true;
    }

    /** Refuses a key's value unless a condition holds; for the constructors of settings records. Internal. */
    public static void require(boolean condition, String key, String problem) {
        if (!condition) {
            throw new SettingException(key, problem);
        }
    }

    /**
     * This problem with the file and line of its key, or of the nearest section around it that was written. Internal.
     */
    public SettingException placedIn(Node.Section root) {
        return placedIn(root, "");
    }

    SettingException placedIn(Node.Section section, String sectionPath) {
        if (placed) {
            return this;
        }
        Node node = section;
        for (String step : key.split("[.\\[\\]]+", -1)) {
            if (node instanceof Node.Section inner) {
                node = inner.find(step).orElse(node);
            } else if (node instanceof Node.Items list && step.matches("\\d+")) {
                node = list.items().get(Integer.parseInt(step));
            }
        }
        return new SettingException(node.origin(), sectionPath + key, problem);
    }

    private static String prefix(String text) {
        return text.isEmpty() ? "" : text + ": ";
    }
}
