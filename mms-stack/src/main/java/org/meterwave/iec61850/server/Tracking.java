package org.meterwave.iec61850.server;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.acsi.AddCause;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Values;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.TypeSpec;
import org.meterwave.mms.data.WriteResult;

/**
 * Service tracking (IEC 61850-7-2, clause 14): shows the last service of each kind, with its parameters and outcome, in
 * the data objects of {@code LTRK}, from where it can be reported and logged. A model without them pays nothing.
 */
final class Tracking {
    /** The values of {@code serviceType}. */
    enum Service {
        SET_DATA_VALUES(8),
        SELECT_ACTIVE_SG(16),
        SELECT_EDIT_SG(17),
        CONFIRM_EDIT_SG_VALUES(19),
        SET_BRCB_VALUES(24),
        SET_URCB_VALUES(26),
        SET_LCB_VALUES(28),
        SET_GOCB_VALUES(34),
        SET_MSVCB_VALUES(39),
        SET_USVCB_VALUES(42),
        SELECT(43),
        SELECT_WITH_VALUE(44),
        CANCEL(45),
        OPERATE(46),
        COMMAND_TERMINATION(47),
        TIME_ACTIVATED_OPERATE(48),
        INTERNAL_CHANGE(54);

        private final int code;

        Service(int code) {
            this.code = code;
        }
    }

    /** The values of {@code errorCode}, in the order of their numbers. */
    private enum Outcome {
        NO_ERROR,
        INSTANCE_NOT_AVAILABLE,
        INSTANCE_IN_USE,
        ACCESS_VIOLATION,
        ACCESS_NOT_ALLOWED_IN_CURRENT_STATE,
        PARAMETER_VALUE_INAPPROPRIATE,
        PARAMETER_VALUE_INCONSISTENT,
        CLASS_NOT_SUPPORTED,
        INSTANCE_LOCKED_BY_OTHER_CLIENT,
        CONTROL_MUST_BE_SELECTED,
        TYPE_CONFLICT,
        FAILED_DUE_TO_COMMUNICATIONS_CONSTRAINT,
        FAILED_DUE_TO_SERVER_CONSTRAINT
    }

    private Tracking() {}

    /** A client has written plain data, or tried to. */
    static void data(Ied ied, Node node, WriteResult result) {
        show(ied, ied.model().trackers().get("GenTrk"), node, Service.SET_DATA_VALUES, outcome(result), name -> null);
    }

    /** A client has written a field of a control block, or tried to. That field shows what was asked for. */
    static void written(Ied ied, Node block, String field, Data value, WriteResult result) {
        Service service = switch (requireNonNull(block.fc())) {
            case BR -> Service.SET_BRCB_VALUES;
            case RP -> Service.SET_URCB_VALUES;
            case LG -> Service.SET_LCB_VALUES;
            case GO -> Service.SET_GOCB_VALUES;
            case MS -> Service.SET_MSVCB_VALUES;
            case US -> Service.SET_USVCB_VALUES;
            default ->
                switch (field) {
                    case "ActSG" -> Service.SELECT_ACTIVE_SG;
                    case "EditSG" -> Service.SELECT_EDIT_SG;
                    case "CnfEdit" -> Service.CONFIRM_EDIT_SG_VALUES;
                    default -> Service.SET_DATA_VALUES;
                };
        };
        show(
                ied,
                blockTracker(ied, block),
                block,
                service,
                outcome(result),
                name -> name.equalsIgnoreCase(field) ? value : field(ied, block, name));
    }

    /** The device itself has changed a control block. */
    static void changed(Ied ied, Node block, Service service) {
        show(ied, blockTracker(ied, block), block, service, Outcome.NO_ERROR, name -> field(ied, block, name));
    }

    /** A step of a control, with the parameters of its request by name. */
    static void control(
            Ied ied, Node object, Service service, AddCause cause, Function<String, @Nullable Data> parameters) {
        if (!ied.model().trackers().isEmpty()) {
            show(
                    ied,
                    ied.model().trackers().get(controlClass(object) + "Trk"),
                    object,
                    service,
                    outcome(cause),
                    name -> name.equals("respAddCause") ? new Data.Int(cause.ordinal()) : parameters.apply(name));
        }
    }

    private static @Nullable Node blockTracker(Ied ied, Node block) {
        return ied.model()
                .trackers()
                .get(
                        switch (requireNonNull(block.fc())) {
                            case BR -> "BrcbTrk";
                            case RP -> "UrcbTrk";
                            case LG -> "LocbTrk";
                            case GO -> "GocbTrk";
                            case MS -> "MsvcbTrk";
                            case US -> "UsvcbTrk";
                            default -> "SgcbTrk";
                        });
    }

    /** A model does not keep an object's common data class, but its attributes tell. */
    private static String controlClass(Node object) {
        Node operate = object.child("Oper");
        Node value = operate == null ? null : operate.child("ctlVal");
        if (value == null) {
            return "";
        }
        if (!value.isLeaf()) {
            return value.child("f") != null ? "ApcF" : "ApcInt";
        }
        Node status = ControlStatus.attribute(object, Fc.ST, "stVal");
        boolean stepped = ControlStatus.attribute(object, Fc.ST, "valWTr") != null;
        if (value.type() instanceof TypeSpec.Bool) {
            return status != null && status.type() instanceof TypeSpec.BitString ? "Dpc" : "Spc";
        }
        if (value.type() instanceof TypeSpec.BitString) {
            return stepped ? "Bsc" : "Bac";
        }
        return stepped ? "Isc" : value.definition().enumeration().isEmpty() ? "Inc" : "Enc";
    }

    /** A tracker spells the fields of a block with other capitals. */
    private static @Nullable Data field(Ied ied, Node block, String name) {
        return block.children().stream()
                .filter(field -> field.name().equalsIgnoreCase(name))
                .findFirst()
                .map(ied::get)
                .orElse(null);
    }

    private static void show(
            Ied ied,
            @Nullable Node tracker,
            Node target,
            Service service,
            Outcome outcome,
            Function<String, @Nullable Data> parameters) {
        if (tracker == null) {
            return;
        }
        ied.update(update -> {
            for (Node attribute : tracker.children()) {
                Data value = switch (attribute.name()) {
                    case "objRef" ->
                        new Data.VisibleString(
                                target.reference(ied.name()).toString().replaceFirst("\\[..]$", ""));
                    case "serviceType" -> new Data.Int(service.code);
                    case "errorCode" -> new Data.Int(outcome.ordinal());
                    case "t" -> Data.UtcTime.of(ied.now());
                    case "datSet", "logRef" ->
                        parameters.apply(attribute.name()) instanceof Data.VisibleString name
                                ? new Data.VisibleString(name.value().replace('$', '.'))
                                : null;
                    default -> parameters.apply(attribute.name());
                };
                // What this service does not have must not linger from the one before.
                update.set(
                        attribute,
                        value != null && Values.check(attribute.type(), value) == WriteResult.SUCCESS
                                ? value
                                : attribute.initialValue());
            }
        });
    }

    private static Outcome outcome(WriteResult result) {
        if (!(result instanceof DataAccessError error)) {
            return Outcome.NO_ERROR;
        }
        return switch (error) {
            case TEMPORARILY_UNAVAILABLE -> Outcome.INSTANCE_LOCKED_BY_OTHER_CLIENT;
            case OBJECT_ACCESS_DENIED -> Outcome.ACCESS_VIOLATION;
            case OBJECT_VALUE_INVALID -> Outcome.PARAMETER_VALUE_INAPPROPRIATE;
            case OBJECT_ATTRIBUTE_INCONSISTENT -> Outcome.PARAMETER_VALUE_INCONSISTENT;
            case TYPE_INCONSISTENT -> Outcome.TYPE_CONFLICT;
            default -> Outcome.FAILED_DUE_TO_SERVER_CONSTRAINT;
        };
    }

    private static Outcome outcome(AddCause cause) {
        return switch (cause) {
            case NONE -> Outcome.NO_ERROR;
            case OBJECT_NOT_SELECTED -> Outcome.CONTROL_MUST_BE_SELECTED;
            case LOCKED_BY_OTHER_CLIENT -> Outcome.INSTANCE_LOCKED_BY_OTHER_CLIENT;
            case OBJECT_ALREADY_SELECTED, COMMAND_ALREADY_IN_EXECUTION -> Outcome.INSTANCE_IN_USE;
            case INCONSISTENT_PARAMETERS -> Outcome.PARAMETER_VALUE_INCONSISTENT;
            case BLOCKED_BY_MODE -> Outcome.ACCESS_NOT_ALLOWED_IN_CURRENT_STATE;
            default -> Outcome.FAILED_DUE_TO_SERVER_CONSTRAINT;
        };
    }
}
