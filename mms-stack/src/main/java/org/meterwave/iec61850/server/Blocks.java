package org.meterwave.iec61850.server;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.goose.GooseRoute;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.GooseControl;
import org.meterwave.iec61850.model.LogControl;
import org.meterwave.iec61850.model.LogicalDevice;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.SettingControl;
import org.meterwave.iec61850.model.Trigger;

/** The control blocks and logs of one device that have been used so far. The others are just as the model says. */
final class Blocks {
    private final Ied ied;

    /** Replaced when it grows, since a block can come into use while the others are being told something. */
    private List<Block> used = List.of();

    private @Nullable Map<String, StoredLog> logs;
    private int endpoints;

    Blocks(Ied ied) {
        this.ied = ied;
    }

    /** The control block that a leaf is a field of, or null if it is plain data. */
    static @Nullable Node blockOf(Node leaf) {
        Fc fc = leaf.fc();
        Node parent = leaf.parent();
        boolean field = fc == Fc.RP
                || fc == Fc.BR
                || fc == Fc.LG
                || ((fc == Fc.GO || fc == Fc.MS || fc == Fc.US)
                        && leaf.device().streamControls().containsKey(parent))
                || (fc == Fc.SP
                        && parent != null
                        && parent.equals(leaf.device().variable(SettingControl.ITEM))
                        && leaf.device().settingControl() != null);
        return field ? parent : null;
    }

    /** The state of a control block, or of a data object under {@link Fc#CO}. */
    Block get(Node node) {
        Block block = existing(node);
        if (block == null) {
            block = create(node);
            used = Stream.concat(used.stream(), Stream.of(block)).toList();
        }
        return block;
    }

    private @Nullable Block existing(@Nullable Node node) {
        for (Block block : used) {
            if (block.node.equals(node)) {
                return block;
            }
        }
        return null;
    }

    private Block create(Node node) {
        return switch (requireNonNull(node.fc())) {
            case RP -> new UnbufferedBlock(ied, node, configured(ied.model().reportControls(), node));
            case BR -> new BufferedBlock(ied, node, configured(ied.model().reportControls(), node));
            case LG -> new LogBlock(ied, node, configured(ied.model().logControls(), node));
            case GO ->
                new GooseBlock(
                        ied, node, (GooseControl) configured(node.device().streamControls(), node));
            case MS, US -> new StreamBlock(ied, node, configured(node.device().streamControls(), node));
            case CO -> new ControlMachine(ied, node);
            default -> new SettingGroups(ied, node);
        };
    }

    private static <T> T configured(Map<Node, T> controls, Node node) {
        return requireNonNull(controls.get(node), "a browsed model does not say how its control blocks are configured");
    }

    SettingGroups settings(LogicalDevice device) {
        return (SettingGroups) get(requireNonNull(device.variable(SettingControl.ITEM)));
    }

    @Nullable
    SettingGroups existingSettings(LogicalDevice device) {
        return (SettingGroups) existing(device.variable(SettingControl.ITEM));
    }

    /** A log such as {@code MET/LLN0$Events}, from the application or else from memory. */
    LogSource log(String name) {
        LogSource supplied = ied.application().log(ied, name);
        if (supplied != null) {
            return supplied;
        }
        if (logs == null) {
            logs = new HashMap<>();
        }
        return logs.computeIfAbsent(name, key -> new StoredLog(ied.limits().logEntries()));
    }

    /** Hands changes to every block, after waking those that record from the start and that the changes concern. */
    void publish(List<Change> changes, Instant now) {
        if (changes.isEmpty()) {
            return;
        }
        ied.model().reportControls().forEach((node, control) -> {
            if (control.buffered() && concern(changes, node, control.dataSet(), control.triggers())) {
                get(node);
            }
        });
        ied.model().logControls().forEach((node, control) -> {
            if (concern(changes, node, control.dataSet(), control.triggers())) {
                wakeIfRecording(node, control);
            }
        });
        tellAll("report, log or publish a change", block -> block.onChanges(changes, now));
    }

    private static boolean concern(List<Change> changes, Node block, String dataSet, Set<Trigger> triggers) {
        for (Node member : block.device().dataSets().getOrDefault(dataSet, List.of())) {
            if (!Change.reasons(changes, member, triggers).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    private void wakeIfRecording(Node node, LogControl control) {
        ied.attempt("find a log", () -> {
            if (control.enabled() && ied.application().log(ied, LogBlock.logName(control)) == null) {
                get(node);
            }
        });
    }

    /** If the application fails one block, the others still hear. */
    private void tellAll(String what, Consumer<Block> event) {
        used.forEach(block -> ied.attempt(what, () -> event.accept(block)));
    }

    void publishOver(GooseRoute route, boolean announce) {
        ied.model().devices().stream()
                .flatMap(device -> device.streamControls().keySet().stream())
                .filter(node -> node.fc() == Fc.GO)
                .forEach(node -> ((GooseBlock) get(node)).use(route, announce));
    }

    /** Whether the device is on the network. Periodic timers run only then. */
    boolean running() {
        return endpoints > 0;
    }

    void onStarted() {
        if (++endpoints > 1) {
            return;
        }
        ied.model().logControls().forEach((node, control) -> {
            if (control.triggers().contains(Trigger.INTEGRITY)) {
                wakeIfRecording(node, control);
            }
        });
        tellAll("start its integrity entries", Block::onRunningChanged);
    }

    void onStopped() {
        if (--endpoints == 0) {
            tellAll("stop its integrity entries", Block::onRunningChanged);
        }
    }

    List<Block> used() {
        return used;
    }
}
