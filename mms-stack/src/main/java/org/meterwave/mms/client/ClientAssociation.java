package org.meterwave.mms.client;

import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.meterwave.mms.association.Limits;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.data.ObjectName;
import org.meterwave.mms.pdu.ConfirmedRequest;
import org.meterwave.mms.pdu.ConfirmedResponse;
import org.meterwave.mms.pdu.GetNameList;
import org.meterwave.mms.pdu.Service;
import org.meterwave.mms.pdu.ServiceError;

/**
 * A client's end of an association. Any thread may use it. Futures complete on its event loop, and fail with an
 * {@link MmsException}.
 */
public interface ClientAssociation extends AutoCloseable {

    /** Makes a call with the timeout of the client's options. */
    <R extends ConfirmedResponse> CompletableFuture<R> call(ConfirmedRequest<R> request);

    /**
     * Makes a call. Calls go out in order; those beyond the agreed number wait their turn. A timeout fails this call
     * only. A request larger than the agreed PDU size fails with {@link ServiceError#PDU_SIZE} and is not sent.
     */
    <R extends ConfirmedResponse> CompletableFuture<R> call(ConfirmedRequest<R> request, Duration timeout);

    /** All names of a class, however many pages they take, up to a million. The domain is empty in other scopes. */
    CompletableFuture<List<String>> names(GetNameList.ObjectClass objectClass, ObjectName.Scope scope, String domain);

    /**
     * The same association, which runs {@code trace} just before it writes each request that is made through the view.
     * Internal: not part of the library's API.
     */
    default ClientAssociation traced(Runnable trace) {
        return this;
    }

    /** The server's files. */
    ClientFiles files();

    /** What was negotiated. */
    Limits limits();

    /** Whether the server advertises a service. */
    boolean supports(Service service);

    /** False once it has ended, for whatever reason; it never reopens. */
    boolean isOpen();

    /** The thread on which the listener is called, and which must not be blocked. */
    EventLoop eventLoop();

    /**
     * Ends the association in order: takes no more calls, waits for the pending ones, concludes and releases. If the
     * server objects or stays silent, the future fails, and the association is aborted.
     */
    CompletableFuture<Void> conclude();

    /** Tells the server that the association is over, and closes the connection. Pending calls fail. */
    void abort();

    /**
     * Ends the connection with a TCP reset. Pending calls fail. After {@link #close} or {@link #abort}, TCP goes on
     * retransmitting, so that a request that timed out may still be carried out minutes later; after this it does not.
     */
    void reset();

    /** Closes the connection without a word. Pending calls fail. */
    @Override
    void close();
}
