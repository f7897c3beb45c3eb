package org.meterwave.iec61850.server;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.acsi.Command;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Values;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.WriteResult;

/** The attributes around a controllable object that show what is being done to it. Any of them may be absent. */
final class ControlStatus {
    private static final Data POSITION_OFF = Data.BitString.of(2, 1);
    private static final Data POSITION_ON = Data.BitString.of(2, 0);

    private ControlStatus() {}

    /** Makes the object's status the value that was commanded. */
    static void follow(Update update, Node object, Data value, Instant now) {
        Data position = Block.isTrue(value) ? POSITION_ON : POSITION_OFF;
        if (show(update, object, "stVal", value)
                || show(update, object, "mxVal", value)
                || (value instanceof Data.Bool && show(update, object, "stVal", position))) {
            show(update, object, "t", Data.UtcTime.of(now));
        }
    }

    /** Sets an attribute of the object under ST, MX or OR, if it has one of that name and type. */
    static boolean show(Update update, Node object, String name, Data value) {
        for (Fc fc : List.of(Fc.ST, Fc.MX, Fc.OR)) {
            Node attribute = attribute(object, fc, name);
            if (attribute != null && Values.check(attribute.type(), value) == WriteResult.SUCCESS) {
                update.set(attribute, value);
                return true;
            }
        }
        return false;
    }

    /** A number of the object's configuration; zero if it has none. */
    static long configured(Ied ied, Node object, String name) {
        Node attribute = attribute(object, Fc.CF, name);
        return attribute == null ? 0 : Values.integer(ied.get(attribute), 0);
    }

    /** The behaviour of the object's logical node. Mod must stay controllable, so it is always on. */
    static Behaviour behaviour(Ied ied, Node object, Command command) {
        if (object.name().equals("Mod")) {
            return command.test() ? Behaviour.TEST : Behaviour.ON;
        }
        Node logicalNode = object;
        for (Node above = object.parent(); above != null; above = above.parent()) {
            logicalNode = above;
        }
        Node status = object.device().variable(logicalNode.name() + "$ST$Beh$stVal");
        long code = status == null ? 0 : Values.integer(ied.get(status), 0);
        return code < 1 || code > Behaviour.values().length ? Behaviour.ON : Behaviour.values()[(int) code - 1];
    }

    static @Nullable Node attribute(Node object, Fc fc, String name) {
        Node twin = object.under(fc);
        return twin == null ? null : twin.child(name);
    }

    /** The values 1 to 5 of {@code Beh} (IEC 61850-7-4, annex A). */
    enum Behaviour {
        ON,
        BLOCKED,
        TEST,
        TEST_BLOCKED,
        OFF;

        boolean accepts(Command command) {
            return this != OFF && command.test() == (this == TEST || this == TEST_BLOCKED);
        }

        /** A blocked node acknowledges commands, but does not act on the process. */
        boolean acts() {
            return this == ON || this == TEST;
        }
    }
}
