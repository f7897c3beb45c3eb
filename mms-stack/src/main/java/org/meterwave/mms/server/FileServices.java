package org.meterwave.mms.server;

import java.time.InstantSource;
import java.util.Objects;
import org.meterwave.mms.association.Limits;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.exchange.FileFetch;
import org.meterwave.mms.exchange.OpenFiles;
import org.meterwave.mms.file.FileStore;
import org.meterwave.mms.pdu.ConfirmedRequest;
import org.meterwave.mms.pdu.FileClose;
import org.meterwave.mms.pdu.FileDelete;
import org.meterwave.mms.pdu.FileDirectory;
import org.meterwave.mms.pdu.FileOpen;
import org.meterwave.mms.pdu.FileRead;
import org.meterwave.mms.pdu.FileRename;
import org.meterwave.mms.pdu.ObtainFile;
import org.meterwave.mms.pdu.ServiceError;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers one association's file requests from a store. A fault is thrown as an {@link MmsException}. */
final class FileServices {
    private static final Logger LOG = LoggerFactory.getLogger(FileServices.class);

    private final FileStore store;
    private final InstantSource clock;
    private final int maxPduSize;
    private final FileFetch.Caller client;
    private final OpenFiles open = new OpenFiles();
    private boolean obtaining;

    FileServices(FileStore store, InstantSource clock, Limits limits, FileFetch.Caller client) {
        this.store = store;
        this.clock = clock;
        this.maxPduSize = limits.maxPduSize();
        this.client = client;
    }

    void serve(Call call) {
        ConfirmedRequest<?> request = call.request();
        if (request instanceof FileOpen.Request wanted) {
            FileStore.File file = store.get(wanted.name());
            call.respond(open.open(file.content(), file.lastModified(), wanted.position()));
        } else if (request instanceof FileRead.Request read) {
            call.respond(open.read(read.handle(), maxPduSize));
        } else if (request instanceof FileClose.Request close) {
            call.respond(open.close(close.handle()));
        } else if (request instanceof FileDirectory.Request list) {
            String directory = Objects.requireNonNullElse(list.directory(), "");
            call.respond(FileDirectory.Response.page(store.list(directory, list.continueAfter()), maxPduSize));
        } else if (!store.isWritableByClients()) {
            call.fail(ServiceError.FILE_ACCESS_DENIED);
        } else if (request instanceof FileRename.Request rename) {
            store.rename(rename.name(), rename.newName());
            call.respond(new FileRename.Response());
        } else if (request instanceof FileDelete.Request delete) {
            store.delete(delete.name());
            call.respond(new FileDelete.Response());
        } else {
            obtain(call, (ObtainFile.Request) request);
        }
    }

    /** One at a time, so that an association never holds more than the store could take. Only a whole file is kept. */
    private void obtain(Call call, ObtainFile.Request request) {
        if (obtaining) {
            call.fail(ServiceError.FILE_BUSY);
            return;
        }
        int room = store.roomFor(request.destination());
        obtaining = true;
        FileFetch.fetch(client, request.source(), room)
                .thenAccept(content -> store.setByClient(request.destination(), content, clock.instant()))
                .whenComplete((done, failure) -> {
                    obtaining = false;
                    if (failure == null) {
                        call.respond(new ObtainFile.Response());
                    } else {
                        call.fail(errorOf(Objects.requireNonNullElse(failure.getCause(), failure)));
                    }
                });
    }

    private static ServiceError errorOf(Throwable failure) {
        if (failure instanceof MmsException known) {
            return Objects.requireNonNullElse(known.serviceError(), ServiceError.FILE_OTHER);
        }
        LOG.warn("The application failed on a file that a client had set", failure);
        return ServiceError.FILE_OTHER;
    }
}
