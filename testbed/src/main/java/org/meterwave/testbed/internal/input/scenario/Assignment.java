package org.meterwave.testbed.internal.input.scenario;

import java.io.Serializable;
import java.nio.file.Path;
import org.meterwave.settings.Node;
import org.meterwave.settings.Origin;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.file.YamlFile;

/**
 * A change to a scenario.
 *
 * @param option the option that a mistake in it is blamed on, such as {@code --set}
 * @param text {@code key.path=value}
 */
public record Assignment(String option, String text) implements Serializable {
    Origin origin() {
        return new Origin(option + " " + text, Path.of(""));
    }

    Node.Section applyTo(Node.Section root) {
        Origin origin = origin();
        int equals = text.indexOf('=');
        if (equals <= 0) {
            throw new SettingException(origin, "", "should be key.path=value, as in meters.count=500");
        }
        String value = text.substring(equals + 1).strip();
        return root.with(
                text.substring(0, equals),
                value.matches("(?s)[\\[{\"'].*")
                        ? YamlFile.parse(value, line -> origin)
                        : new Node.Text(value, origin));
    }
}
