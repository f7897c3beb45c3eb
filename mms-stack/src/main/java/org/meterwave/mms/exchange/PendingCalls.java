package org.meterwave.mms.exchange;

import io.netty.util.concurrent.ScheduledFuture;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.pdu.BadPduException;
import org.meterwave.mms.pdu.ConfirmedRequest;
import org.meterwave.mms.pdu.ConfirmedResponse;
import org.meterwave.mms.pdu.Pdu;
import org.meterwave.mms.pdu.Reject;
import org.meterwave.mms.pdu.Service;
import org.meterwave.mms.pdu.ServiceError;

/**
 * The calls of one end that have no answer yet, oldest first: those that were sent, then those that wait for the peer
 * to allow more. They are their own list nodes, futures and timer tasks, so an idle association holds nothing here.
 * All runs on the event loop.
 */
final class PendingCalls {
    private final MmsHandler association;
    private @Nullable Pending<?> first;
    private @Nullable Pending<?> last;
    private @Nullable Pending<?> firstUnsent;
    private int sent;
    private int lastInvokeId;

    PendingCalls(MmsHandler association) {
        this.association = association;
    }

    final class Pending<R extends ConfirmedResponse> extends CompletableFuture<R> implements Runnable {
        private final ConfirmedRequest<R> request;
        private final Duration timeout;
        private final @Nullable Runnable trace;
        private @Nullable Pending<?> previous;
        private @Nullable Pending<?> next;
        private @Nullable ScheduledFuture<?> timer;

        /** Zero until sent. */
        private int invokeId;

        Pending(ConfirmedRequest<R> request, Duration timeout, @Nullable Runnable trace) {
            this.request = request;
            this.trace = trace;
            this.timeout = timeout;
        }

        /** The time is up. The call gives up its place too: a peer that never answers must not block the rest. */
        @Override
        public void run() {
            String why = request.service() + " got no answer within " + MmsHandler.inWords(timeout);
            fail(this, new MmsException(MmsException.Kind.TIMEOUT, why));
        }

        private void startTimer() {
            stopTimer();
            timer = association.eventLoop().schedule(this, TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
        }

        private void stopTimer() {
            if (timer != null) {
                timer.cancel(false);
            }
        }

        @SuppressWarnings("unchecked") // Each service has one type of response, and the services have been compared.
        private void succeed(ConfirmedResponse response) {
            complete((R) response);
        }
    }

    boolean isEmpty() {
        return first == null;
    }

    void add(Pending<?> call) {
        call.previous = last;
        if (last == null) {
            first = call;
        } else {
            last.next = call;
        }
        last = call;
        if (firstUnsent == null) {
            firstUnsent = call;
        }
        call.startTimer();
        sendWhatIsAllowed();
    }

    /** Takes a PDU if it is of a kind that answers, and says whether it is. */
    boolean takeAnswer(Pdu pdu) {
        if (pdu instanceof Pdu.Response response) {
            onResponse(response.invokeId(), response.body());
        } else if (pdu instanceof Pdu.Failure failure) {
            onFailure(failure.invokeId(), service -> new MmsException(failure.error(), service + " failed"));
        } else if (pdu instanceof Reject reject && reject.answersRequest()) {
            String what = " was rejected (" + reject.reason() + ")";
            onFailure(reject.invokeId(), service -> new MmsException(MmsException.Kind.REJECTED, service + what));
        } else {
            return pdu instanceof Reject;
        }
        return true;
    }

    /** Fails the call, if any, that a PDU which could not be read was meant to answer. */
    void onMalformed(BadPduException fault) {
        Reject.Subject subject = fault.reject().reason().subject();
        if (subject == Reject.Subject.RESPONSE || subject == Reject.Subject.ERROR) {
            onFailure(
                    fault.reject().invokeId(),
                    service -> new MmsException(
                            MmsException.Kind.PROTOCOL,
                            "the answer to " + service + " is malformed: " + fault.getMessage()));
        }
    }

    /** An answer to a call that has timed out is dropped. */
    private void onResponse(long invokeId, ConfirmedResponse response) {
        Pending<?> call = find(invokeId);
        if (call == null) {
            return;
        }
        if (call.request.service() == response.service()) {
            remove(call);
            sendWhatIsAllowed();
            call.succeed(response);
        } else {
            association.reject(invokeId, Reject.Reason.INVALID_RESULT);
            String why = call.request.service() + " was answered with " + response.service();
            fail(call, new MmsException(MmsException.Kind.PROTOCOL, why));
        }
    }

    private void onFailure(long invokeId, Function<Service, MmsException> why) {
        Pending<?> call = find(invokeId);
        if (call != null) {
            fail(call, why.apply(call.request.service()));
        }
    }

    /** Gives the calls of one service their whole time again, because the peer is seen to work on them. */
    void extend(Service service) {
        for (Pending<?> call = first; call != null; call = call.next) {
            if (call.request.service() == service) {
                call.startTimer();
            }
        }
    }

    void failAll(MmsException why) {
        while (first != null) {
            Pending<?> call = first;
            remove(call);
            call.completeExceptionally(why);
        }
    }

    private void fail(Pending<?> call, MmsException why) {
        remove(call);
        sendWhatIsAllowed();
        call.completeExceptionally(why);
    }

    private void sendWhatIsAllowed() {
        while (firstUnsent != null && sent < association.maxOwnCalls()) {
            Pending<?> call = firstUnsent;
            if (call.isDone()) { // cancelled by the caller
                remove(call);
                continue;
            }
            firstUnsent = call.next;
            sent++;
            // Peers keep invoke IDs in a signed int.
            lastInvokeId = lastInvokeId == Integer.MAX_VALUE ? 1 : lastInvokeId + 1;
            call.invokeId = lastInvokeId;
            if (call.trace != null) {
                call.trace.run();
            }
            if (!association.transmit(new Pdu.Request(call.invokeId, call.request))) {
                remove(call);
                String what = "the " + call.request.service() + " request is larger than the agreed PDU size";
                call.completeExceptionally(new MmsException(ServiceError.PDU_SIZE, what));
            }
        }
        if (isEmpty()) {
            association.onNoCallsPending();
        }
    }

    private @Nullable Pending<?> find(long invokeId) {
        for (Pending<?> call = first; call != null && call.invokeId != 0; call = call.next) {
            if (call.invokeId == invokeId) {
                return call;
            }
        }
        return null;
    }

    @SuppressWarnings("ReferenceEquality")
    private void remove(Pending<?> call) {
        call.stopTimer();
        if (call.invokeId != 0) {
            sent--;
        }
        if (call == firstUnsent) {
            firstUnsent = call.next;
        }
        if (call.previous == null) {
            first = call.next;
        } else {
            call.previous.next = call.next;
        }
        if (call.next == null) {
            last = call.previous;
        } else {
            call.next.previous = call.previous;
        }
        call.previous = null;
        call.next = null;
    }
}
