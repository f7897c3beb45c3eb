package org.meterwave.meters;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.meterwave.iec61850.goose.Repetition;
import org.meterwave.iec61850.model.GooseControl;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.StreamControl;
import org.meterwave.meters.supply.LastGaspSettings;
import org.meterwave.settings.SettingException;

/** The GOOSE control block by which the meters of a model tell of their power, and how it repeats. */
record PowerGoose(Node block, Repetition repetition) {
    private static final String KEY = "meters.last_gasp.by";

    /** The built-in meter's ICD with its GOOSE parts, and with reports that have the power flags' time stamps. */
    static String addTo(String icd) {
        return icd.replaceFirst("(doName=\"PwrDn\") daName=\"stVal\"", "$1")
                .replaceFirst("(doName=\"PwrUp\") daName=\"stVal\"", "$1")
                .replace("<!--GOOSE", "")
                .replace("GOOSE-->", "");
    }

    /** Finds the block, or refuses the model with a {@link SettingException}. */
    static PowerGoose of(IedModel model, PowerFlags flags, LastGaspSettings settings, String source) {
        List<Map.Entry<Node, StreamControl>> blocks = model.devices().stream()
                .flatMap(device -> device.streamControls().entrySet().stream())
                .filter(block -> block.getValue() instanceof GooseControl
                        && !members(block).isEmpty())
                .toList();
        SettingException.require(
                blocks.size() == 1 && flags.isDownWithTime(members(blocks.get(0))),
                KEY,
                source
                        + " needs one GSEControl and no other, with a data set of LPHD.PwrDn alone: its stVal"
                        + " and t, or the whole object. `meterwave icd` shows one");
        SettingException.require(
                !flags.lastGaspBlocks.isEmpty() && flags.all().allMatch(flag -> flag.isReportedWithTime(model)),
                KEY,
                source
                        + " needs a buffered report of PwrDn, and its buffered reports must have PwrDn and PwrUp"
                        + " with no daName: only their time stamps show that a report and a datagram are one event");
        GooseControl control = (GooseControl) blocks.get(0).getValue();
        Duration spread = settings.spread();
        return new PowerGoose(
                blocks.get(0).getKey(),
                spread.toMillis() == 0
                        ? new Repetition(control.minTime(), control.maxTime(), settings.copies())
                        : new Repetition(spread, spread, settings.copies()));
    }

    private static List<Node> members(Map.Entry<Node, StreamControl> block) {
        return block.getKey().device().dataSets().getOrDefault(block.getValue().dataSet(), List.of());
    }
}
