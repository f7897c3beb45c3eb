package org.meterwave.iec61850.server;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.SettingControl;
import org.meterwave.iec61850.model.Trigger;
import org.meterwave.iec61850.model.Values;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.WriteResult;

/**
 * A logical device's setting groups (IEC 61850-7-2, clause 16). Any client may activate a group. One at a time may
 * edit: it selects a group, writes under {@link Fc#SE}, and confirms, which lets the group go. Anything else drops
 * what it wrote.
 */
final class SettingGroups extends Block {
    private record Key(Node setting, int group) {}

    private final SettingControl control;
    private final Map<Key, Data> values = new HashMap<>();
    private final Map<Node, Data> unconfirmed = new LinkedHashMap<>();
    private int active;
    private Data.UtcTime activated = Data.UtcTime.ZERO;
    private int editGroup;
    private @Nullable Session editor;
    private @Nullable Future<?> reservation;

    SettingGroups(Ied ied, Node node) {
        super(ied, node);
        control = requireNonNull(node.device().settingControl());
        active = control.activeGroup();
    }

    /** Whether a node's values are kept in groups. */
    static boolean holds(Node node) {
        return (node.fc() == Fc.SG || node.fc() == Fc.SE) && node.device().settingControl() != null;
    }

    static Data initial(Node setting, int group) {
        List<Data> initial = setting.definition().values();
        return initial.get(group <= initial.size() ? group - 1 : 0);
    }

    int active() {
        return active;
    }

    boolean editing() {
        return editor != null;
    }

    Data get(Node setting, int group) {
        return values.getOrDefault(new Key(setting, group), initial(setting, group));
    }

    void setActive(Node setting, Data value) {
        values.put(new Key(setting, active), value);
    }

    /** The value of a leaf under SE. While no group is being edited, it is that of the active one. */
    Data edited(Node leaf) {
        Node setting = settingOf(leaf);
        return unconfirmed.getOrDefault(setting, get(setting, editing() ? editGroup : active));
    }

    WriteResult mayEdit(Session session) {
        return session.equals(editor) ? WriteResult.SUCCESS : DataAccessError.TEMPORARILY_UNAVAILABLE;
    }

    void edit(Node leaf, Data value) {
        unconfirmed.put(settingOf(leaf), value);
        renewReservation();
    }

    private static Node settingOf(Node leaf) {
        return Objects.requireNonNullElse(leaf.under(Fc.SG), leaf);
    }

    @Override
    Data read(String field) {
        return switch (field) {
            case "NumOfSG" -> new Data.Unsigned(control.groups());
            case "ActSG" -> new Data.Unsigned(active);
            case "EditSG" -> new Data.Unsigned(editGroup);
            case "LActTm" -> activated;
            case "ResvTms" -> new Data.Unsigned(control.reservation().toSeconds());
            default -> Data.Bool.FALSE;
        };
    }

    @Override
    WriteResult write(Session session, String field, Data value) {
        int group = (int) Values.integer(value, 0);
        return switch (field) {
            case "ActSG" -> {
                if (group < 1 || group > control.groups()) {
                    yield DataAccessError.OBJECT_VALUE_INVALID;
                }
                activate(group);
                yield WriteResult.SUCCESS;
            }
            case "EditSG" -> select(session, group);
            case "CnfEdit" -> isTrue(value) ? confirm(session) : WriteResult.SUCCESS;
            default -> DataAccessError.OBJECT_ACCESS_DENIED;
        };
    }

    void activate(int group) {
        if (group == active) {
            return;
        }
        List<Change> changes = new ArrayList<>();
        changes.add(new Change(requireNonNull(node.child("ActSG")), Set.of(Trigger.DATA_CHANGE)));
        for (Node logicalNode : node.device().logicalNodes()) {
            Node settings = logicalNode.under(Fc.SG);
            for (Node leaf : settings == null ? List.<Node>of() : settings.leaves()) {
                Change.note(changes, leaf, !get(leaf, active).equals(get(leaf, group)));
            }
        }
        active = group;
        putInForce(changes);
    }

    private WriteResult select(Session session, int group) {
        if (session.isKeptOutBy(editor)) {
            return DataAccessError.TEMPORARILY_UNAVAILABLE;
        }
        if (group > control.groups()) {
            return DataAccessError.OBJECT_VALUE_INVALID;
        }
        release();
        if (group != 0) {
            editor = session;
            editGroup = group;
            renewReservation();
        }
        return WriteResult.SUCCESS;
    }

    private WriteResult confirm(Session session) {
        if (!session.equals(editor)) {
            return DataAccessError.TEMPORARILY_UNAVAILABLE;
        }
        List<Change> changes = new ArrayList<>();
        unconfirmed.forEach((setting, value) -> {
            Change.note(changes, setting, !value.equals(get(setting, editGroup)));
            values.put(new Key(setting, editGroup), value);
        });
        boolean inForce = editGroup == active;
        release();
        if (inForce) {
            putInForce(changes);
        }
        return WriteResult.SUCCESS;
    }

    private void putInForce(List<Change> changes) {
        Instant now = ied.now();
        activated = Data.UtcTime.of(now);
        try {
            ied.application().settingsChanged(ied, node.device());
        } finally {
            // They are in force, whatever the application made of them.
            ied.blocks().publish(changes, now);
        }
    }

    private void renewReservation() {
        cancel(reservation);
        if (!control.reservation().isZero()) {
            reservation = ied.schedule(this::release, control.reservation().toMillis());
        }
    }

    private void release() {
        cancel(reservation);
        reservation = null;
        editor = null;
        editGroup = 0;
        unconfirmed.clear();
    }

    @Override
    void onClosed(Session session) {
        if (session.equals(editor)) {
            release();
        }
    }
}
