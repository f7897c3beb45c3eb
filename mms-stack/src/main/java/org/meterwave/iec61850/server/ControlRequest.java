package org.meterwave.iec61850.server;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.acsi.AddCause;
import org.meterwave.iec61850.acsi.Command;
import org.meterwave.iec61850.acsi.Origin;
import org.meterwave.iec61850.model.Node;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.ObjectName;
import org.meterwave.mms.data.Variable;
import org.meterwave.mms.data.VariableAccess;
import org.meterwave.mms.data.WriteResult;
import org.meterwave.mms.pdu.InformationReport;

/**
 * What a client wrote to {@code SBOw}, {@code Oper} or {@code Cancel}, and the reports that answer it (IEC 61850-8-1,
 * clause 20).
 *
 * @param service the structure that it wrote
 */
record ControlRequest(Session session, Node service, Data.Structure written) {
    private static final Variable LAST_APPL_ERROR = Variable.of(ObjectName.ofVmd("LastApplError"));

    /** Null if the request has no value, or a value or an origin that does not exist. */
    @Nullable
    Command command() {
        Node valueNode =
                service.children().isEmpty() ? null : service.children().get(0);
        Origin origin = Origin.of(origin());
        if (valueNode == null
                || origin == null
                || !WriteService.isListed(valueNode, written.components().get(0))) {
            return null;
        }
        long checks = field("Check", Data.Bool.FALSE) instanceof Data.BitString bits ? bits.mask() : 0;
        Instant at = field("operTm", Data.UtcTime.ZERO) instanceof Data.UtcTime time && time.seconds() != 0
                ? time.toInstant()
                : null;
        boolean test = Block.isTrue(field("Test", Data.Bool.FALSE));
        return new Command(written.components().get(0), origin, test, (checks & 1) != 0, (checks & 2) != 0, at);
    }

    Data origin() {
        return field("origin", Origin.REMOTE.toData());
    }

    Data number() {
        return field("ctlNum", new Data.Unsigned(0));
    }

    /** Whether an operation is the one that was selected. A selection need not know yet when it is to be done. */
    boolean continues(ControlRequest selection) {
        Command selected = requireNonNull(selection.command());
        Command command = requireNonNull(command());
        if (selected.operateAt() == null && command.operateAt() != null) {
            selected = selected.at(command.operateAt());
        }
        return command.equals(selected) && number().equals(selection.number());
    }

    /** Shows the request in the device's service tracking. */
    void track(AddCause cause) {
        Command command = command();
        track(
                switch (service.name()) {
                    case "SBOw" -> Tracking.Service.SELECT_WITH_VALUE;
                    case "Cancel" -> Tracking.Service.CANCEL;
                    default ->
                        command == null || command.operateAt() == null
                                ? Tracking.Service.OPERATE
                                : Tracking.Service.TIME_ACTIVATED_OPERATE;
                },
                cause);
    }

    private void track(Tracking.Service type, AddCause cause) {
        Tracking.control(
                session.ied(),
                requireNonNull(service.parent()),
                type,
                cause,
                name -> service.child(name) == null ? null : field(name, written));
    }

    private Data field(String name, Data otherwise) {
        Node field = service.child(name);
        return field == null
                ? otherwise
                : written.components().get(service.children().indexOf(field));
    }

    /** Sends LastApplError, which goes ahead of the negative answer that this returns. */
    WriteResult refuse(AddCause cause) {
        session.send(new InformationReport(VariableAccess.of(LAST_APPL_ERROR), List.of(lastApplError(cause))));
        return DataAccessError.OBJECT_ACCESS_DENIED;
    }

    /** Sends CommandTermination, which is positive for {@link AddCause#NONE}. */
    void terminate(AddCause cause) {
        track(Tracking.Service.COMMAND_TERMINATION, cause);
        Variable operated = service.reference(session.ied().name()).variable();
        session.sendAfterAnswer(
                cause == AddCause.NONE
                        ? new InformationReport(VariableAccess.of(operated), List.of(written))
                        : new InformationReport(
                                VariableAccess.of(LAST_APPL_ERROR, operated), List.of(lastApplError(cause), written)));
    }

    /** CntrlObj, Error (none: the cause says it all), Origin, ctlNum and AddCause. */
    private Data lastApplError(AddCause cause) {
        return Data.Structure.of(
                new Data.VisibleString(session.ied().mmsName(service)),
                new Data.Int(0),
                origin(),
                number(),
                new Data.Int(cause.ordinal()));
    }
}
