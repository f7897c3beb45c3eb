package org.meterwave.mms.client;

import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.meterwave.mms.association.Limits;
import org.meterwave.mms.data.ObjectName;
import org.meterwave.mms.pdu.ConfirmedRequest;
import org.meterwave.mms.pdu.ConfirmedResponse;
import org.meterwave.mms.pdu.GetNameList;
import org.meterwave.mms.pdu.Service;

/** A view of an association whose requests announce themselves as they leave, which may be after a wait in turn. */
record TracedAssociation(ClientHandler handler, Duration timeout, Runnable trace) implements ClientAssociation {
    @Override
    public <R extends ConfirmedResponse> CompletableFuture<R> call(ConfirmedRequest<R> request) {
        return call(request, timeout);
    }

    @Override
    public <R extends ConfirmedResponse> CompletableFuture<R> call(ConfirmedRequest<R> request, Duration limit) {
        return handler.call(request, limit, trace);
    }

    @Override
    public CompletableFuture<List<String>> names(
            GetNameList.ObjectClass objectClass, ObjectName.Scope scope, String domain) {
        return ClientHandler.names(this, objectClass, scope, domain);
    }

    @Override
    public ClientFiles files() {
        return new ClientFiles(this, handler);
    }

    @Override
    public ClientAssociation traced(Runnable other) {
        return handler.traced(other);
    }

    @Override
    public Limits limits() {
        return handler.limits();
    }

    @Override
    public boolean supports(Service service) {
        return handler.supports(service);
    }

    @Override
    public boolean isOpen() {
        return handler.isOpen();
    }

    @Override
    public EventLoop eventLoop() {
        return handler.eventLoop();
    }

    @Override
    public CompletableFuture<Void> conclude() {
        return handler.conclude();
    }

    @Override
    public void abort() {
        handler.abort();
    }

    @Override
    public void reset() {
        handler.reset();
    }

    @Override
    public void close() {
        handler.close();
    }
}
