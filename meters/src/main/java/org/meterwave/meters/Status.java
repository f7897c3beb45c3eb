package org.meterwave.meters;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Trigger;
import org.meterwave.iec61850.server.Update;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.TypeSpec;

/**
 * A status value with its timestamp. A user's model may lack it, and then setting it does nothing.
 *
 * @param value the attribute, such as {@code stVal}
 */
record Status(@Nullable Node value) {
    /** The {@code t} beside the value. */
    @Nullable
    Node time() {
        Node object = value == null ? null : value.parent();
        Node time = object == null ? null : object.child("t");
        return time != null && time.type() instanceof TypeSpec.UtcTime ? time : null;
    }

    void set(Update update, Data data, Instant now) {
        if (value != null) {
            stamp(update.set(value, data), now);
        }
    }

    /** For a value that is computed when read. */
    void changed(Update update, Instant now) {
        if (value != null) {
            stamp(update.changed(value), now);
        }
    }

    /** The buffered report control blocks that can report its changes. */
    List<Node> bufferedBlocks(IedModel model) {
        return value == null
                        || Collections.disjoint(
                                value.definition().triggers(), Set.of(Trigger.DATA_CHANGE, Trigger.DATA_UPDATE))
                ? List.of()
                : bufferedBlocksWithIt(model);
    }

    /** Those whose data set includes it. */
    List<Node> bufferedBlocksWithIt(IedModel model) {
        List<Node> blocks = new ArrayList<>();
        Node leaf = value;
        if (leaf == null) {
            return List.of();
        }
        model.reportControls().forEach((block, control) -> {
            List<Node> members = block.device().dataSets().getOrDefault(control.dataSet(), List.of());
            if (control.buffered() && members.stream().anyMatch(member -> member.contains(leaf))) {
                blocks.add(block);
            }
        });
        return List.copyOf(blocks);
    }

    /** Whether every buffered report of it also has its time stamp. */
    boolean isReportedWithTime(IedModel model) {
        Node leaf = value;
        Node time = time();
        return model.reportControls().entrySet().stream()
                .filter(block -> block.getValue().buffered())
                .flatMap(block ->
                        block
                                .getKey()
                                .device()
                                .dataSets()
                                .getOrDefault(block.getValue().dataSet(), List.of())
                                .stream())
                .filter(member -> leaf != null && member.contains(leaf))
                .allMatch(member -> time != null && member.contains(time));
    }

    private void stamp(Update update, Instant now) {
        Node time = time();
        if (time != null) {
            update.set(time, Data.UtcTime.of(now));
        }
    }
}
