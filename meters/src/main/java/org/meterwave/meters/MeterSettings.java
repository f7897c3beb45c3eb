package org.meterwave.meters;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.meterwave.meters.load.LoadSettings;
import org.meterwave.meters.supply.LastGaspSettings;
import org.meterwave.meters.supply.SupplySettings;
import org.meterwave.settings.Inline;
import org.meterwave.settings.Node;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Underlay;
import org.meterwave.settings.Unit;

/** What the meters of a fleet have in common. Build it with {@code Binder.of(MeterSettings.class)}. */
public record MeterSettings(
        @Setting(key = "model", doc = "An SCL file (ICD, CID, IID or SCD) to use in place of the built-in meter.")
        Optional<Path> model,

        @Setting(key = "ied", doc = "Which of that file's IEDs. By default the first that has a server.")
        Optional<String> ied,

        @Inline SupplySettings supply,

        @Setting(
                key = "reserve",
                lays = NoHoldUp.class,
                unit = Unit.JOULE,
                min = "1mJ",
                max = "1000kJ",
                doc = "The energy that a meter and its modem have left when it notices an outage. It"
                        + " goes dark when that is spent. Then hold_up counts only if it is given too.")
        Optional<Double> reserveJ,

        @Setting(
                key = "own_draw",
                fallback = "50mW",
                unit = Unit.WATT,
                min = "0W",
                max = "100W",
                doc = "What the meter itself takes from that reserve, beside its modem.")
        double ownDrawW,

        @Setting(key = "last_gasp", doc = "When and how a meter that has noticed an outage says so.")
        LastGaspSettings lastGasp,

        @Setting(key = "load", doc = "What the households use.")
        LoadSettings load,

        @Setting(
                key = "history",
                fallback = "0s",
                max = "45d",
                doc = "How long before the start the meters were installed, so that they have this much load profile.")
        Duration history,

        @Setting(key = "clock", doc = "How wrong the meters' clocks are. They date all that the meters send.")
        ClockSettings clock) {

    /** A reserve takes the place of the default hold-up. */
    static final class NoHoldUp implements Underlay {
        @Override
        public Node.Section values(Node.Text reserve) {
            return Node.Section.EMPTY.with("hold_up", new Node.Text("366d", reserve.origin()));
        }
    }

    public MeterSettings {
        SettingException.require(ied.isEmpty() || model.isPresent(), "ied", "needs a model to choose from");
    }
}
