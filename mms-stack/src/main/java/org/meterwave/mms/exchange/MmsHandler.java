package org.meterwave.mms.exchange;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.util.concurrent.ScheduledFuture;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.association.Limits;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.association.MmsException.Kind;
import org.meterwave.mms.osi.Headroom;
import org.meterwave.mms.osi.Primitive;
import org.meterwave.mms.pdu.BadPduException;
import org.meterwave.mms.pdu.ConfirmedRequest;
import org.meterwave.mms.pdu.ConfirmedResponse;
import org.meterwave.mms.pdu.Pdu;
import org.meterwave.mms.pdu.PduCodec;
import org.meterwave.mms.pdu.Reject;
import org.meterwave.mms.pdu.Service;
import org.meterwave.mms.pdu.ServiceError;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The top of the pipeline: one end of an association, from its first byte to its close. */
public abstract class MmsHandler extends ChannelInboundHandlerAdapter {
    private static final Logger LOG = LoggerFactory.getLogger(MmsHandler.class);

    /** How much may wait to be sent, beyond the answers that the peer may ask for, before we give up on it. */
    private static final long MAX_BACKLOG_BYTES = 4 << 20;

    /** The life of an association. It only moves forward. */
    protected enum State {
        ASSOCIATING,
        OPEN,
        /** Conclude is agreed, and only the release is still to come. */
        CONCLUDED,
        /** The channel has been told to close. */
        CLOSING,
        CLOSED
    }

    private final Channel channel;
    private final Limits own;
    private final PendingCalls calls = new PendingCalls(this);
    private volatile State state = State.ASSOCIATING;
    private Limits agreed;
    private @Nullable MmsException cause;
    private @Nullable ScheduledFuture<?> deadline;

    protected MmsHandler(Channel channel, Limits own) {
        this.channel = channel;
        this.own = own;
        this.agreed = own;
    }

    /** A connect, an accept or a refusal has come, with MMS's initiate PDU in it. */
    protected abstract void onInitiate(Primitive primitive);

    /** A PDU has come that is not the answer to a call. */
    protected abstract void onPdu(Pdu pdu);

    /** Nothing has come for the time that the stack was given. */
    protected abstract void onSilence();

    /** Called once, and never from within a call that the application made. */
    protected abstract void onClosed(MmsException why);

    protected abstract int maxOwnCalls();

    protected void onNoCallsPending() {}

    public final EventLoop eventLoop() {
        return channel.eventLoop();
    }

    public final Limits limits() {
        return agreed;
    }

    public final boolean isOpen() {
        return state == State.OPEN;
    }

    public final void close() {
        onLoop(() -> end(closedHere()));
    }

    public final void reset() {
        onLoop(() -> {
            if (channel.isOpen()) {
                channel.config().setOption(ChannelOption.SO_LINGER, 0);
            }
            end(closedHere());
        });
    }

    public final void abort() {
        onLoop(() -> abort(closedHere()));
    }

    protected final Channel channel() {
        return channel;
    }

    protected final State state() {
        return state;
    }

    protected final void open(Limits negotiated) {
        agreed = negotiated.equals(own) ? own : negotiated;
        state = State.OPEN;
        clearDeadline();
    }

    protected final void concluded() {
        if (isOpen()) {
            state = State.CONCLUDED;
        }
    }

    /** Ends the association unless {@link #clearDeadline} comes first. {@code what} completes "no ... within". */
    protected final void setDeadline(Duration timeout, String what) {
        clearDeadline();
        Runnable expire = () -> abort(new MmsException(Kind.TIMEOUT, "no " + what + " within " + inWords(timeout)));
        deadline = eventLoop().schedule(expire, timeout.toNanos(), TimeUnit.NANOSECONDS);
    }

    protected final void clearDeadline() {
        if (deadline != null) {
            deadline.cancel(false);
            deadline = null;
        }
    }

    /** Sends a request, or queues it behind the others. The time runs from now. Any thread may call this. */
    protected final <R extends ConfirmedResponse> CompletableFuture<R> ask(
            ConfirmedRequest<R> request, Duration timeout, @Nullable Runnable trace) {
        PendingCalls.Pending<R> call = calls.new Pending<>(request, timeout, trace);
        if (eventLoop().inEventLoop()) {
            start(call);
        } else if (!onLoop(() -> start(call))) {
            call.completeExceptionally(closedHere());
        }
        return call;
    }

    private void start(PendingCalls.Pending<?> call) {
        if (acceptsCalls()) {
            calls.add(call);
        } else {
            call.completeExceptionally(cause == null ? closedHere() : cause);
        }
    }

    protected boolean acceptsCalls() {
        return isOpen();
    }

    protected final boolean hasPendingCalls() {
        return !calls.isEmpty();
    }

    protected final void extendCalls(Service service) {
        calls.extend(service);
    }

    /** Runs a task on the event loop, at once if this is it. False if the loop has been shut down. */
    protected final boolean onLoop(Runnable task) {
        if (eventLoop().inEventLoop()) {
            task.run();
            return true;
        }
        try {
            eventLoop().execute(task);
            return true;
        } catch (RejectedExecutionException e) {
            return false;
        }
    }

    /** Sends a PDU, unless it is larger than agreed. Once the association is ending, PDUs are dropped. */
    protected final boolean transmit(Pdu pdu) {
        byte[] bytes = PduCodec.encode(pdu);
        if (bytes.length > agreed.maxPduSize()) {
            return false;
        }
        if (eventLoop().inEventLoop()) {
            write(bytes);
        } else {
            onLoop(() -> write(bytes));
        }
        return true;
    }

    private void write(byte[] pdu) {
        if (!isOpen()) {
            return;
        }
        if (!channel.isWritable()
                && channel.isActive()
                && channel.bytesBeforeWritable()
                        > MAX_BACKLOG_BYTES + (long) agreed.maxOutstanding() * agreed.maxPduSize()) {
            end(new MmsException(Kind.TIMEOUT, "the peer has stopped reading"));
            return;
        }
        channel.writeAndFlush(Headroom.allocate(channel.alloc(), pdu.length).writeBytes(pdu), channel.voidPromise());
    }

    protected final void transmit(Primitive primitive) {
        channel.writeAndFlush(primitive, channel.voidPromise());
    }

    /** Answers a request; with an error if the response is larger than agreed. */
    protected final void respond(long invokeId, ConfirmedResponse response) {
        if (!transmit(new Pdu.Response(invokeId, response))) {
            transmit(new Pdu.Failure(invokeId, ServiceError.PDU_SIZE));
        }
    }

    protected final void reject(long invokeId, Reject.Reason reason) {
        transmit(new Reject(invokeId, reason));
    }

    /** Tells the peer, if there is an association to abort, and ends it. */
    protected final void abort(MmsException why) {
        if (isOpen()) {
            state = State.CONCLUDED;
            cause = why;
            transmit(Primitive.of(Primitive.Kind.ABORT));
        }
        end(why);
    }

    /** Closes the channel. The first cause is the one that is reported. */
    protected final void end(MmsException why) {
        if (state.compareTo(State.CLOSING) < 0) {
            state = State.CLOSING;
            cause = cause == null ? why : cause;
            clearDeadline();
            channel.close();
        }
    }

    @Override
    public final void channelRead(ChannelHandlerContext ctx, Object message) {
        if (message instanceof ByteBuf bytes) {
            Pdu pdu;
            try {
                pdu = isOpen() ? decode(bytes) : null;
            } finally {
                bytes.release();
            }
            if (pdu != null && !calls.takeAnswer(pdu)) {
                onPdu(pdu);
            }
        } else if (state.compareTo(State.CLOSING) < 0) {
            receive((Primitive) message);
        }
    }

    private void receive(Primitive primitive) {
        switch (primitive.kind()) {
            case RELEASE_REQUEST -> {
                transmit(Primitive.of(Primitive.Kind.RELEASE_RESPONSE));
                end(new MmsException(Kind.CLOSED, "the association was released"));
            }
            case RELEASE_RESPONSE -> end(new MmsException(Kind.CLOSED, "the association was released"));
            default -> onInitiate(primitive);
        }
    }

    /** The PDU, or null if it has been rejected. Nesting is held to our own limit: few peers keep to the agreed one. */
    private @Nullable Pdu decode(ByteBuf bytes) {
        try {
            Pdu pdu = PduCodec.decode(bytes, own.maxNesting());
            if (pdu instanceof Pdu.Request request && bytes.readableBytes() > agreed.maxPduSize()) {
                reject(request.invokeId(), Reject.Reason.INVALID_PDU);
                return null;
            }
            return pdu;
        } catch (BadPduException e) {
            LOG.debug("Rejected a PDU from {}: {}", channel.remoteAddress(), e.getMessage());
            transmit(e.reject());
            calls.onMalformed(e);
            return null;
        }
    }

    @Override
    public final void userEventTriggered(ChannelHandlerContext ctx, Object event) {
        if (event instanceof IdleStateEvent && isOpen()) {
            onSilence();
        }
    }

    @Override
    public final void exceptionCaught(ChannelHandlerContext ctx, Throwable thrown) {
        MmsException why = Faults.explain(thrown);
        if (why.kind() == Kind.PROTOCOL) {
            abort(why);
        } else {
            end(why);
        }
    }

    @Override
    public final void channelInactive(ChannelHandlerContext ctx) {
        finish();
    }

    /** A channel that never connected is not told that it is inactive. */
    @Override
    public final void channelUnregistered(ChannelHandlerContext ctx) {
        finish();
    }

    private void finish() {
        if (state == State.CLOSED) {
            return;
        }
        MmsException why = cause != null ? cause : Faults.hungUp(state == State.ASSOCIATING);
        state = State.CLOSED;
        cause = why;
        clearDeadline();
        calls.failAll(why);
        LOG.debug("The association with {} has ended: {}", channel.remoteAddress(), why.getMessage());
        onClosed(why);
    }

    protected static MmsException closedHere() {
        return new MmsException(Kind.CLOSED, "the association was closed");
    }

    static String inWords(Duration time) {
        return time.toMillis() % 1000 == 0 ? time.toSeconds() + " s" : time.toMillis() + " ms";
    }
}
