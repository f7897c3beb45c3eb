package org.meterwave.iec61850.client;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.meterwave.iec61850.acsi.Report;
import org.meterwave.iec61850.model.ControlModel;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.iec61850.model.SettingControl;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.client.ClientAssociation;
import org.meterwave.mms.client.ClientFiles;
import org.meterwave.mms.data.AccessResult;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.TypeSpec;

/**
 * An association with one server. Every method may be called from any thread and returns at once; futures complete on
 * the association's event loop. They fail with an {@link AccessException} if the server refuses a variable, and with an
 * {@link MmsException} if it refuses the request, or the link fails.
 */
public final class IedConnection {
    private final Caller caller;

    IedConnection(Caller caller) {
        this.caller = caller;
    }

    /** The same connection, with another timeout for each request. */
    public IedConnection withTimeout(Duration timeout) {
        return new IedConnection(new Caller(caller.association(), caller.link(), timeout));
    }

    /**
     * The same connection, which runs {@code trace} just before it writes each request that is made through the view.
     * Internal: not part of the library's API.
     */
    public IedConnection traced(Runnable trace) {
        return new IedConnection(new Caller(caller.association().traced(trace), caller.link(), caller.timeout()));
    }

    /** The MMS association underneath, for its negotiated limits and for Identify and Status. */
    public ClientAssociation association() {
        return caller.association();
    }

    /** GetServerDirectory: the names of the MMS domains. */
    public CompletableFuture<List<String>> logicalDevices() {
        return new Browser(caller).logicalDevices();
    }

    /**
     * Retrieves the names and types of everything in the server, with its data sets and logs but without values. A data
     * set whose list of members does not fit one PDU appears empty.
     */
    public CompletableFuture<IedModel> browse() {
        return new Browser(caller).model();
    }

    /**
     * The type of some data. Where that is too large for one PDU, the components come in the order of the server's name
     * list, and from then on so do the components of the values that this connection reads.
     */
    public CompletableFuture<TypeSpec> type(Reference reference) {
        return new Browser(caller).type(reference);
    }

    /** Reads data in one request or, if the answer is too large for a PDU, in as many as it takes. */
    public CompletableFuture<Data> read(Reference reference) {
        return new Reader(caller).read(reference);
    }

    /** Like {@link #read}, with one result for each reference. */
    public CompletableFuture<List<AccessResult>> readAll(List<Reference> references) {
        return new Reader(caller).readAll(List.copyOf(references));
    }

    /** Reads the type and then the value, and gives each attribute of basic type its name, in order. */
    public CompletableFuture<Map<Reference, Data>> readLeaves(Reference reference) {
        return new Reader(caller).readLeaves(reference);
    }

    /** SetDataValues: a refusal fails the future with an {@link AccessException}. */
    public CompletableFuture<Void> write(Reference reference, Data value) {
        return caller.write(reference, value);
    }

    /** Writes in the map's order, in one request if that fits. A refusal does not undo the other writes. */
    public CompletableFuture<Void> writeAll(Map<Reference, Data> values) {
        return caller.write(values);
    }

    /**
     * Has a data object show a value of the client's in place of the process's.
     *
     * @param attribute the substitute, such as {@code LD/MMXN1.Watt.subMag[SV]} or {@code LD/XSWI1.Pos.subVal[SV]}
     */
    public CompletableFuture<Void> substitute(Reference attribute, Data value) {
        String item = attribute.variable().name().item();
        int end = item.lastIndexOf("$sub");
        if (end < 0 || attribute.fc() != Fc.SV) {
            throw new IllegalArgumentException(attribute + " is not a substitute such as subVal[SV] or subMag[SV]");
        }
        Reference enable = Reference.of(attribute.device(), item.substring(0, end) + "$subEna");
        return write(attribute, value).thenCompose(written -> write(enable, Data.Bool.TRUE));
    }

    /** Gives a data object back to the process. */
    public CompletableFuture<Void> endSubstitution(Reference object) {
        return write(object.under(Fc.SV).child("subEna"), Data.Bool.FALSE);
    }

    /** The services that list, read, write, create and delete data sets. */
    public DataSetClient dataSets() {
        return new DataSetClient(caller);
    }

    /**
     * Configures and enables a report control block, in one Write. Reports tell their block only by report ID, so a
     * second subscription on one connection first reads the IDs that the settings do not give.
     *
     * @param block such as {@code LD/LLN0.Events01[BR]}
     * @param listener hears whole reports on the event loop, in order, once the future has completed
     */
    public CompletableFuture<Subscription> subscribe(
            Reference block, ReportSettings settings, Consumer<Report> listener) {
        Subscription subscription = new Subscription(caller, block, settings, listener);
        return caller.onLoop(subscription::open);
    }

    /**
     * A controllable object whose control model is known, which saves asking. If its commands have {@code operTm}, each
     * must be given a time.
     */
    public ControlObject control(Reference object, ControlModel model) {
        return new ControlObject(caller, object.under(Fc.CO), model, false);
    }

    /** A controllable object, after asking the server for its control model and the form of its commands. */
    public CompletableFuture<ControlObject> control(Reference object) {
        return read(object.under(Fc.CF).child("ctlModel")).thenCompose(code -> {
            ControlModel model = ControlModel.of(code);
            if (model == ControlModel.STATUS_ONLY) {
                return completedFuture(control(object, model));
            }
            return type(object.under(Fc.CO).child("Oper")).thenApply(type -> {
                boolean timed = type instanceof TypeSpec.Structure oper
                        && oper.components().stream().anyMatch(c -> c.name().equals("operTm"));
                return new ControlObject(caller, object.under(Fc.CO), model, timed);
            });
        });
    }

    /** A log such as {@code LD/LLN0.LoadProfile}. Its control block is read and written like any data. */
    public LogClient log(String reference) {
        return new LogClient(caller, Caller.name(reference));
    }

    /** The services of that logical device's {@code LLN0.SGCB}. */
    public SettingGroupClient settingGroups(String logicalDevice) {
        return new SettingGroupClient(caller, Reference.of(logicalDevice, SettingControl.ITEM));
    }

    /** The MMS file services, over this same association. */
    public ClientFiles files() {
        return association().files();
    }

    /** Completes, with the reason, when the association has ended in any way. */
    public CompletableFuture<MmsException> closed() {
        return caller.link().closed.copy();
    }

    /** Ends the association in good order. */
    public CompletableFuture<Void> close() {
        return association().conclude();
    }

    /** Ends the association at once. */
    public void abort() {
        association().abort();
    }
}
