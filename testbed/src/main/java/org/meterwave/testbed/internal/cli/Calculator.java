package org.meterwave.testbed.internal.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.meterwave.settings.Binder;
import org.meterwave.settings.Key;
import org.meterwave.settings.Node;
import org.meterwave.settings.Origin;
import org.meterwave.settings.Unit;
import org.meterwave.testbed.internal.text.Json;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * A subcommand of {@code plan}. Its options are the keys of a record of settings, with hyphens.
 *
 * @param <T> the record
 */
abstract class Calculator<T> extends Subcommand implements Callable<Integer> {
    private final Class<T> type;
    private final Map<Key, OptionSpec> options = new LinkedHashMap<>();

    @Option(names = "--json", description = "Prints JSON in place of tables.")
    private boolean json;

    Calculator(Class<T> type) {
        this.type = type;
    }

    /** The answer for programs. */
    abstract Map<String, Object> json(T plan);

    /** The answer for people, ending with a line feed. */
    abstract String text(T plan);

    @Spec
    final void addOptions(CommandSpec spec) {
        for (Key key : Key.of(type)) {
            String fallback = key.setting().fallback();
            String help = key.setting().doc() + (fallback.isEmpty() ? "" : " Default: " + fallback + ".");
            OptionSpec option = OptionSpec.builder("--" + key.name().replace('_', '-'))
                    .type(String.class)
                    .paramLabel(key.words().isEmpty() ? "VALUE" : String.join("|", key.words()))
                    .description(help.replace("%", "%%"))
                    .build();
            options.put(key, option);
            spec.addOption(option);
        }
    }

    @Override
    public final Integer call() {
        Map<String, Node> given = new LinkedHashMap<>();
        options.forEach((key, option) -> {
            String value = option.getValue();
            if (value != null) {
                Origin origin = new Origin(option.longestName() + " " + value, Path.of(""));
                given.put(
                        key.name(), new Node.Text(withUnit(value, key.setting().unit()), origin));
            }
        });
        T plan = new Binder().bind(type, new Node.Section(given, Origin.PROGRAM));
        out().print(json ? Json.pretty(json(plan)) : text(plan));
        return Exit.PASSED;
    }

    /** Allows the bare numbers that cannot be misread: decibels, and a probability below one. */
    private static String withUnit(String value, Unit unit) {
        if (unit == Unit.DECIBEL && value.matches("[-+]?[0-9.]+")) {
            return value + "dB";
        }
        if (unit == Unit.SHARE && value.matches("0?\\.[0-9]+")) {
            return new BigDecimal(value).movePointRight(2).toPlainString() + "%";
        }
        return value;
    }
}
