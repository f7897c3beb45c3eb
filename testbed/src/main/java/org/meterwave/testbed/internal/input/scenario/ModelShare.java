package org.meterwave.testbed.internal.input.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;

/** One item of {@code meters.mix}: a model, and which meters have it. */
public record ModelShare(
        @Setting(key = "model", doc = "An SCL file.") Path model,

        @Setting(key = "ied", doc = "Which of that file's IEDs. By default the first that has a server.")
        Optional<String> ied,

        @Setting(
                key = "share",
                unit = Unit.SHARE,
                doc = "This share of the meters that no item names by id, drawn from the seed.")
        Optional<Double> share,

        @Setting(key = "meters", doc = "Meters by id.") List<String> meters) {

    public ModelShare {
        SettingException.require(share.isPresent() || !meters.isEmpty(), "model", "needs a share, or meters by id");
    }
}
