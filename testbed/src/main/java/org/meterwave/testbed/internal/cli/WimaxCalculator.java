package org.meterwave.testbed.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.meterwave.radio.wimax.WimaxRadio;
import org.meterwave.settings.Binder;
import picocli.CommandLine.Option;

/**
 * A subcommand of {@code plan} about a WiMAX cell, which is described with a scenario's own keys.
 *
 * @param <T> the record of the question's other options
 */
abstract class WimaxCalculator<T> extends Calculator<T> {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Sets a key of a scenario's radio section, as in --set link.meter_power=27dBm.")
    private List<String> assignments = new ArrayList<>();

    WimaxCalculator(Class<T> type) {
        super(type);
    }

    final WimaxRadio radio() {
        return Binder.of(
                WimaxRadio.class,
                assignments.stream()
                        .map(each -> each.replaceFirst("^radio\\.", ""))
                        .toArray(String[]::new));
    }
}
