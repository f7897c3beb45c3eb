package org.meterwave.testbed.internal.cli;

import java.util.Optional;
import java.util.function.Consumer;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.scenario.Scenario;
import picocli.CommandLine.Option;

/** Where an outside MDMS wants the meters' routed GOOSE. */
final class GoosePortOption {
    private static final String NAME = "--goose-port";

    @Option(
            names = NAME,
            paramLabel = "PORT",
            description = "Sends the meters' routed GOOSE to this UDP port on loopback. See meters.last_gasp.by.")
    private Optional<Integer> port = Optional.empty();

    /** The port, if one is given. It refuses one to which nothing would come, and warns if nobody would listen. */
    Optional<Integer> portFor(Scenario scenario, Consumer<String> warnings) {
        boolean sent = scenario.meters().meter().lastGasp().usesGoose();
        boolean taken = scenario.bundledMdms().isPresent();
        if (port.isPresent()) {
            SettingException.require(port.get() >= 1 && port.get() <= 0xFFFF, NAME, "must be from 1 to 65535");
            SettingException.require(
                    sent, NAME, "needs meters that send GOOSE: set meters.last_gasp.by to goose or both");
            SettingException.require(
                    !taken, NAME, "cannot be used while the bundled MDMS takes the GOOSE: set mdms.enabled to false");
        } else if (sent && !taken) {
            warnings.accept("the meters send GOOSE, but nobody will hear it; name your MDMS's UDP port with " + NAME);
        }
        return port;
    }

    /** The option as it was given, after a space, or nothing. */
    String asGiven() {
        return port.map(number -> " " + NAME + " " + number).orElse("");
    }
}
