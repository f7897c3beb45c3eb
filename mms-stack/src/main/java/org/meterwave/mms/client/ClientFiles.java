package org.meterwave.mms.client;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.meterwave.mms.exchange.FileFetch;
import org.meterwave.mms.pdu.FileDelete;
import org.meterwave.mms.pdu.FileDirectory;
import org.meterwave.mms.pdu.FileRename;
import org.meterwave.mms.pdu.ServiceError;

/** IEC 61850's file services, as a client uses them. Each step of a transfer has the whole call timeout. */
public final class ClientFiles {
    private static final int DEFAULT_MAX_BYTES = 64 << 20;
    private static final int MAX_ENTRIES = 100_000;

    private final ClientAssociation association;
    private final ClientHandler handler;

    ClientFiles(ClientAssociation association, ClientHandler handler) {
        this.handler = handler;
        this.association = association;
    }

    /** Lists a directory, or the server's root if the name is empty; up to 100,000 files. */
    public CompletableFuture<List<FileDirectory.Entry>> directory(String name) {
        return Pages.collect(
                after -> association
                        .call(new FileDirectory.Request(name.isEmpty() ? null : name, after))
                        .thenApply(page -> new Pages.Page<>(page.entries(), page.moreFollows())),
                FileDirectory.Entry::name,
                MAX_ENTRIES);
    }

    /** Gets a file of up to 64 MiB. */
    public CompletableFuture<byte[]> get(String name) {
        return get(name, DEFAULT_MAX_BYTES);
    }

    /** Gets a file, or fails with {@link ServiceError#INSUFFICIENT_SPACE} if it has more than {@code maxBytes}. */
    public CompletableFuture<byte[]> get(String name, int maxBytes) {
        return FileFetch.fetch(association::call, name, maxBytes);
    }

    /** Gives the server a file. */
    public CompletableFuture<Void> set(String name, byte[] content) {
        return handler.upload(association, name, content.clone());
    }

    /** FileRename: fails with {@link ServiceError#DUPLICATE_FILENAME} if the new name is taken. */
    public CompletableFuture<Void> rename(String name, String newName) {
        return association.call(new FileRename.Request(name, newName)).thenAccept(response -> {});
    }

    /** FileDelete: a refusal fails the future with the server's service error. */
    public CompletableFuture<Void> delete(String name) {
        return association.call(new FileDelete.Request(name)).thenAccept(response -> {});
    }
}
