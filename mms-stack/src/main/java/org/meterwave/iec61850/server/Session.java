package org.meterwave.iec61850.server;

import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.pdu.ConfirmedRequest;
import org.meterwave.mms.pdu.ConfirmedResponse;
import org.meterwave.mms.pdu.DefineNamedVariableList;
import org.meterwave.mms.pdu.DeleteNamedVariableList;
import org.meterwave.mms.pdu.GetNameList;
import org.meterwave.mms.pdu.GetNamedVariableListAttributes;
import org.meterwave.mms.pdu.GetVariableAccessAttributes;
import org.meterwave.mms.pdu.InformationReport;
import org.meterwave.mms.pdu.Read;
import org.meterwave.mms.pdu.ReadJournal;
import org.meterwave.mms.pdu.Service;
import org.meterwave.mms.pdu.ServiceError;
import org.meterwave.mms.pdu.Write;
import org.meterwave.mms.server.Call;
import org.meterwave.mms.server.RequestHandler;
import org.meterwave.mms.server.ServerAssociation;

/** One association with one device: hands each request to its service, and sends what the blocks have for it. */
final class Session implements RequestHandler {
    static final Set<Service> SERVICES = Collections.unmodifiableSet(EnumSet.of(
            Service.GET_NAME_LIST,
            Service.READ,
            Service.WRITE,
            Service.GET_VARIABLE_ACCESS_ATTRIBUTES,
            Service.DEFINE_NAMED_VARIABLE_LIST,
            Service.GET_NAMED_VARIABLE_LIST_ATTRIBUTES,
            Service.DELETE_NAMED_VARIABLE_LIST,
            Service.READ_JOURNAL,
            Service.INFORMATION_REPORT));

    private final Ied ied;
    private final ServerAssociation association;
    private @Nullable DataSets dataSets;

    /** While a request is being answered, what it causes is held back, so that the answer goes first. */
    private boolean answering;

    private boolean reportsHeld;
    private List<InformationReport> terminationsHeld = List.of();
    private boolean closed;

    Session(Ied ied, ServerAssociation association) {
        this.ied = ied;
        this.association = association;
    }

    @Override
    public void onRequest(Call call) {
        answering = true;
        try {
            call.respond(answer(call.request()));
        } catch (Refusal refusal) {
            call.fail(refusal.error());
        } finally {
            answering = false;
            sendHeld();
        }
    }

    private void sendHeld() {
        if (reportsHeld) {
            reportsHeld = false;
            onWritable();
        }
        List<InformationReport> terminations = terminationsHeld;
        terminationsHeld = List.of();
        terminations.forEach(this::send);
    }

    private ConfirmedResponse answer(ConfirmedRequest<?> request) throws Refusal {
        if (request instanceof Read.Request read) {
            return new ReadService(this).read(read);
        } else if (request instanceof Write.Request write) {
            return new WriteService(this).write(write);
        } else if (request instanceof GetNameList.Request names) {
            return DirectoryService.names(this, names);
        } else if (request instanceof GetVariableAccessAttributes.Request type) {
            return DirectoryService.type(ied, type.name());
        } else if (request instanceof DefineNamedVariableList.Request define) {
            return DataSetService.create(this, define);
        } else if (request instanceof GetNamedVariableListAttributes.Request list) {
            return DataSetService.members(this, list.name());
        } else if (request instanceof DeleteNamedVariableList.Request delete) {
            return DataSetService.delete(this, delete);
        } else if (request instanceof ReadJournal.Request query) {
            return LogQuery.answer(this, query);
        }
        throw new Refusal(ServiceError.OBJECT_ACCESS_UNSUPPORTED);
    }

    @Override
    public void onWritable() {
        ied.blocks().used().forEach(block -> block.onWritable(this));
    }

    @Override
    public void onClosed() {
        closed = true;
        ied.blocks().used().forEach(block -> block.onClosed(this));
    }

    /** Whether a report may go now. If not, the blocks hear {@link Block#onWritable} when it may. */
    boolean readyForReport() {
        reportsHeld |= answering;
        return !answering && !closed && association.isWritable();
    }

    void send(InformationReport report) {
        if (!closed) {
            association.send(report);
        }
    }

    void sendAfterAnswer(InformationReport termination) {
        if (answering) {
            terminationsHeld = Stream.concat(terminationsHeld.stream(), Stream.of(termination))
                    .toList();
        } else {
            send(termination);
        }
    }

    /** Whether another association holds what this one wants. It is then probed, since its client may have vanished. */
    boolean isKeptOutBy(@Nullable Session holder) {
        if (holder == null || holder.equals(this)) {
            return false;
        }
        holder.association.probe();
        return true;
    }

    boolean isOpen() {
        return association.isOpen();
    }

    Ied ied() {
        return ied;
    }

    int maxPduSize() {
        return association.limits().maxPduSize();
    }

    /** The client's IP address, by which a reservation knows it again; empty if the channel has none. */
    Data.OctetString host() {
        return association.remoteAddress() instanceof InetSocketAddress socket && socket.getAddress() != null
                ? new Data.OctetString(socket.getAddress().getAddress())
                : Data.OctetString.EMPTY;
    }

    /** The data sets that end with this association. */
    DataSets dataSets() {
        if (dataSets == null) {
            dataSets = new DataSets(ied.limits());
        }
        return dataSets;
    }
}
