package org.meterwave.iec61850.server;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.goose.GoosePublisher;
import org.meterwave.iec61850.goose.GooseRoute;
import org.meterwave.iec61850.goose.GooseSource;
import org.meterwave.iec61850.goose.Repetition;
import org.meterwave.iec61850.model.GooseControl;
import org.meterwave.iec61850.model.Node;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.WriteResult;

/**
 * A GoCB (IEC 61850-7-2, 18.2). It publishes while it is enabled and the device has a route: a new state whenever a
 * member of its data set has another value, whatever that member's triggers.
 */
final class GooseBlock extends StreamBlock {
    private final GooseSource source;
    private final GoosePublisher publisher;
    private boolean enabled;
    private @Nullable GooseRoute route;

    /** The current state. Not null while the block publishes. */
    private @Nullable List<Data> values;

    /** By attribute. Every message has all members, so it carries a change until that attribute changes again. */
    private final Map<Node, Runnable> traces = new LinkedHashMap<>();

    GooseBlock(Ied ied, Node node, GooseControl control) {
        super(ied, node, control);
        enabled = dataSet != null;
        String reference = ied.mmsName(node);
        source = new GooseSource(
                reference,
                control.id().isEmpty() ? reference : control.id(),
                dataSet == null ? "" : dataSet.reference(ied),
                control.configRevision(),
                control.address().appId());
        publisher = new GoosePublisher(
                source, new Repetition(control.minTime(), control.maxTime(), Repetition.FOREVER), ied::now);
    }

    @Override
    Data read(String field) {
        return switch (field) {
            case "GoEna" -> Data.Bool.of(enabled);
            case "GoID" -> new Data.VisibleString(source.id());
            case "NdsCom" -> Data.Bool.of(dataSet == null);
            default -> super.read(field);
        };
    }

    @Override
    WriteResult write(Session session, String field, Data value) {
        if (!field.equals("GoEna")) {
            return DataAccessError.OBJECT_ACCESS_DENIED;
        }
        if (isTrue(value) && dataSet == null) {
            return DataAccessError.OBJECT_ATTRIBUTE_INCONSISTENT;
        }
        if (isTrue(value) != enabled) {
            enabled = !enabled;
            restart(true);
        }
        return WriteResult.SUCCESS;
    }

    /** Publishes over a route until its channel closes, or another takes its place. */
    void use(GooseRoute other, boolean announce) {
        route = other;
        other.channel().closeFuture().addListener(closed -> {
            if (other.equals(route)) {
                route = null;
                restart(false);
            }
        });
        restart(announce);
    }

    private void restart(boolean announce) {
        publisher.stop();
        traces.clear();
        values = null;
        if (enabled && route != null) {
            publisher.start(route);
            values = List.of(); // If the application fails now, the next change is a new state.
            ied.attempt("publish GOOSE", () -> {
                values = members(ied.now());
                if (announce) {
                    publisher.publish(values, () -> {});
                }
            });
        }
    }

    @Override
    void onChanges(List<Change> changes, Instant now) {
        if (values == null) {
            return;
        }
        List<Change> own = changes.stream().filter(this::concerns).toList();
        List<Data> current = own.isEmpty() ? values : members(now);
        if (current.equals(values)) {
            return;
        }
        values = current;
        for (Change change : own) {
            traces.compute(change.leaf(), (leaf, earlier) -> change.trace());
        }
        List<Runnable> carried = traces.values().stream().distinct().toList();
        publisher.publish(current, () -> carried.forEach(Runnable::run));
    }

    private boolean concerns(Change change) {
        return requireNonNull(dataSet).members().stream().anyMatch(member -> member.contains(change.leaf()));
    }

    private List<Data> members(Instant now) {
        return requireNonNull(dataSet).members().stream()
                .map(member -> ied.read(member, now))
                .toList();
    }
}
