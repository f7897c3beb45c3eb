package org.meterwave.iec61850.server;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.acsi.AddCause;
import org.meterwave.iec61850.acsi.Command;
import org.meterwave.iec61850.model.ControlModel;
import org.meterwave.iec61850.model.Node;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.WriteResult;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One controllable object, under any of the four control models (IEC 61850-7-2, clause 20).
 *
 * <pre>
 * IDLE --read SBO, or write SBOw--> SELECTED --Cancel, sboTimeout or a refused Oper--> IDLE
 * IDLE (direct models) or SELECTED --Oper--> EXECUTING, or WAITING until its operTm
 * WAITING --Cancel--> IDLE
 * EXECUTING --done, or operTimeout--> IDLE, with CommandTermination under enhanced security
 * </pre>
 */
final class ControlMachine extends Block {
    private static final Logger LOG = LoggerFactory.getLogger(ControlMachine.class);
    private static final long DEFAULT_SELECT_MILLIS = 30_000;
    private static final long OPERATE_MANY = 1;

    private enum State {
        IDLE,
        SELECTED,
        WAITING,
        EXECUTING
    }

    private State state = State.IDLE;
    private @Nullable Session owner;

    /** The selection with a value, or the operation under way. */
    private @Nullable ControlRequest current;

    private @Nullable Future<?> timer;

    ControlMachine(Ied ied, Node node) {
        super(ied, node);
    }

    private ControlModel model() {
        return ControlModel.of(new Data.Int(ControlStatus.configured(ied, node, "ctlModel")));
    }

    @Override
    Data read(String field) {
        return ied.get(requireNonNull(node.child(field)));
    }

    /** Select under normal security, which is a read of {@code SBO}. An empty string refuses. */
    Data select(Session session) {
        boolean refused = model() != ControlModel.SBO_NORMAL || state != State.IDLE;
        Tracking.control(
                ied, node, Tracking.Service.SELECT, refused ? AddCause.SELECT_FAILED : AddCause.NONE, name -> null);
        if (refused) {
            return new Data.VisibleString("");
        }
        enterSelected(session, null);
        return new Data.VisibleString(ied.mmsName(node));
    }

    @Override
    WriteResult write(Session session, String field, Data value) {
        if (!(value instanceof Data.Structure written) || model() == ControlModel.STATUS_ONLY) {
            return DataAccessError.OBJECT_ACCESS_DENIED;
        }
        ControlRequest request = new ControlRequest(session, requireNonNull(node.child(field)), written);
        Command command = request.command();
        AddCause cause;
        if (command == null) {
            cause = AddCause.INCONSISTENT_PARAMETERS;
        } else if (field.equals("Cancel")) {
            cause = cancelFor(session);
        } else {
            cause = field.equals("SBOw") ? selectWithValue(request, command) : operate(request, command);
        }
        // An operation with a termination was tracked when it was accepted, since it may have ended by now.
        if (cause != AddCause.NONE || !field.equals("Oper") || !model().enhanced()) {
            request.track(cause);
        }
        return cause == AddCause.NONE ? WriteResult.SUCCESS : request.refuse(cause);
    }

    private AddCause selectWithValue(ControlRequest request, Command command) {
        if (model() != ControlModel.SBO_ENHANCED) {
            return AddCause.NOT_SUPPORTED;
        }
        if (state != State.IDLE) {
            return state == State.SELECTED ? AddCause.OBJECT_ALREADY_SELECTED : AddCause.COMMAND_ALREADY_IN_EXECUTION;
        }
        AddCause cause = vet(command);
        if (cause == AddCause.NONE) {
            enterSelected(request.session(), request);
        }
        return cause;
    }

    private AddCause operate(ControlRequest request, Command command) {
        pulse("opRcvd");
        if (state == State.WAITING || state == State.EXECUTING) {
            return AddCause.COMMAND_ALREADY_IN_EXECUTION;
        }
        if (model().selects() && !request.session().equals(owner)) {
            return state == State.IDLE ? AddCause.OBJECT_NOT_SELECTED : AddCause.LOCKED_BY_OTHER_CLIENT;
        }
        AddCause cause =
                current != null && !request.continues(current) ? AddCause.INCONSISTENT_PARAMETERS : vet(command);
        if (cause != AddCause.NONE) {
            enterIdle();
            return cause;
        }
        if (model().enhanced()) {
            request.track(AddCause.NONE);
        }
        Instant at = command.operateAt();
        long delayMillis = at == null ? 0 : Duration.between(ied.now(), at).toMillis();
        if (delayMillis > 0) {
            enter(State.WAITING, request.session(), request);
            timer = ied.schedule(() -> activate(request, command), delayMillis);
            return AddCause.NONE;
        }
        CompletableFuture<AddCause> outcome = execute(request, command);
        // Without a termination, the answer is the only way to tell of a failure.
        return model().enhanced() ? AddCause.NONE : outcome.getNow(AddCause.NONE);
    }

    private void activate(ControlRequest request, Command command) {
        AddCause cause;
        try {
            cause = vet(command);
        } catch (RuntimeException e) {
            LOG.warn("A command for {} could not be checked", ied.mmsName(node), e);
            cause = AddCause.UNKNOWN;
        }
        if (cause == AddCause.NONE) {
            execute(request, command);
        } else {
            finish(request, cause);
        }
    }

    /** Raises and lowers a flag under OR, so that a report or a log shows the event. */
    private void pulse(String flag) {
        ied.update(update -> ControlStatus.show(update, node, flag, Data.Bool.TRUE));
        ied.update(update -> ControlStatus.show(update, node, flag, Data.Bool.FALSE));
    }

    private AddCause vet(Command command) {
        return ControlStatus.behaviour(ied, node, command).accepts(command)
                ? ied.application().vetControl(ied, node, command)
                : AddCause.BLOCKED_BY_MODE;
    }

    private CompletableFuture<AddCause> execute(ControlRequest request, Command command) {
        enter(State.EXECUTING, request.session(), request);
        ied.update(update -> {
            ControlStatus.show(update, node, "origin", request.origin());
            ControlStatus.show(update, node, "ctlNum", request.number());
        });
        ied.update(update -> ControlStatus.show(update, node, "tOpOk", Data.UtcTime.of(ied.now())));
        pulse("opOk");
        boolean acts = ControlStatus.behaviour(ied, node, command).acts();
        CompletableFuture<AddCause> outcome = completedFuture(command)
                .thenCompose(c -> acts ? ied.application().operate(ied, node, c) : completedFuture(AddCause.NONE))
                .exceptionally(failure -> {
                    LOG.warn("{} could not be operated", ied.mmsName(node), failure);
                    return AddCause.UNKNOWN;
                });
        long limitMillis = ControlStatus.configured(ied, node, "operTimeout");
        if (limitMillis > 0 && !outcome.isDone()) {
            timer = ied.schedule(() -> finish(request, AddCause.TIME_LIMIT_OVER), limitMillis);
        }
        outcome.thenAccept(cause -> ied.onLoop(() -> finish(request, cause)));
        return outcome;
    }

    @SuppressWarnings("ReferenceEquality") // An equal request may have come since this one timed out.
    private void finish(ControlRequest request, AddCause cause) {
        if (request != current) {
            return;
        }
        boolean again = model().selects() && ControlStatus.configured(ied, node, "sboClass") == OPERATE_MANY;
        if (again && cause == AddCause.NONE && owner != null) {
            enterSelected(owner, null);
        } else {
            enterIdle();
        }
        if (model().enhanced()) {
            request.terminate(cause);
        }
    }

    private AddCause cancelFor(Session session) {
        if (state == State.IDLE) {
            return AddCause.OBJECT_NOT_SELECTED;
        } else if (!session.equals(owner)) {
            return AddCause.LOCKED_BY_OTHER_CLIENT;
        } else if (state == State.EXECUTING) {
            return AddCause.COMMAND_ALREADY_IN_EXECUTION;
        }
        if (state == State.WAITING) {
            finish(requireNonNull(current), AddCause.ABORTION_BY_CANCEL);
        } else {
            enterIdle();
        }
        return AddCause.NONE;
    }

    private void enterSelected(Session session, @Nullable ControlRequest selection) {
        enter(State.SELECTED, session, selection);
        long millis = ControlStatus.configured(ied, node, "sboTimeout");
        timer = ied.schedule(this::enterIdle, millis > 0 ? millis : DEFAULT_SELECT_MILLIS);
    }

    private void enterIdle() {
        enter(State.IDLE, null, null);
    }

    private void enter(State next, @Nullable Session session, @Nullable ControlRequest request) {
        cancel(timer);
        timer = null;
        state = next;
        owner = session;
        current = request;
        if (model().selects()) {
            ied.update(update -> ControlStatus.show(update, node, "stSeld", Data.Bool.of(next != State.IDLE)));
        }
    }

    /** A selection or a waiting command ends with its association. What is being executed runs on. */
    @Override
    void onClosed(Session session) {
        if (session.equals(owner)) {
            owner = null;
            if (state != State.EXECUTING) {
                enterIdle();
            }
        }
    }
}
