package org.meterwave.testbed.serve;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.ChannelOutputShutdownEvent;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.meterwave.mdms.Cause;
import org.meterwave.mdms.Flow;
import org.meterwave.mms.observe.MmsObserver;
import org.meterwave.mms.observe.Sighting;
import org.meterwave.mms.pdu.InformationReport;
import org.meterwave.radio.network.Device;
import org.meterwave.testbed.world.Conversation;

/** Books the messages of one outside client's connection, at the utility's end. It changes no byte. */
final class Tap extends ChannelDuplexHandler {
    /** Far more than a client may have outstanding. A flood's further requests are counted, but not timed. */
    private static final int MOST_OPEN_REQUESTS = 64;

    /** A request is given up when so many later messages have passed it. */
    private static final int MOST_OVERTAKEN = 4096;

    /** An outside device may bear with a silent client for ever, and the books must not. */
    private static final long LONGEST_ASSOCIATION_MINUTES = 15;

    private static final String UNANSWERED = "unanswered";
    private static final String ABANDONED = "abandoned";

    private final Observation owner;
    private final MmsObserver observer = new MmsObserver(this::onSighting);
    private final Map<Long, Open> requests = new LinkedHashMap<>();
    private @Nullable Conversation association;
    private @Nullable Future<?> deadline;
    private int device;
    private ByteFlow.@Nullable Connection unreadable;
    private boolean unflushed;
    private long answers;

    private record Open(Conversation conversation, long answersBefore) {}

    Tap(Observation owner) {
        this.owner = owner;
    }

    @Override
    public void connect(
            ChannelHandlerContext context, SocketAddress remote, SocketAddress local, ChannelPromise promise) {
        Device target = owner.deviceAt(remote);
        if (target != null) {
            device = target.index();
            owner.connections++;
            association = owner.begin(Flow.ASSOCIATION.label(), device);
            deadline = context.executor()
                    .schedule(() -> failAll(UNANSWERED), LONGEST_ASSOCIATION_MINUTES, TimeUnit.MINUTES);
            promise.addListener(done -> {
                if (!done.isSuccess()) {
                    failAll(Cause.UNREACHABLE.label());
                }
            });
        }
        context.connect(remote, local, promise);
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        if (message instanceof ByteBuf bytes && context.channel().isActive()) {
            owner.downlinkBytes += bytes.readableBytes();
            unflushed |= bytes.isReadable();
            observer.fromClient(bytes);
            noticeIfUnreadable(context);
        }
        context.write(message, promise);
    }

    @Override
    public void flush(ChannelHandlerContext context) {
        if (unflushed && unreadable != null) {
            unreadable.clientWrote();
        }
        unflushed = false;
        context.flush();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (unreadable != null) {
            unreadable.broke(Cause.CONNECTION_LOST.label());
        }
        context.fireExceptionCaught(cause);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof ByteBuf bytes) {
            owner.uplinkBytes += bytes.readableBytes();
            observer.fromServer(bytes);
            noticeIfUnreadable(context);
        }
        context.fireChannelRead(message);
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof ChannelOutputShutdownEvent) {
            failAll(ABANDONED);
        }
        context.fireUserEventTriggered(event);
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        failAll(Cause.CONNECTION_LOST.label());
        if (unreadable != null) {
            if (Integer.valueOf(0).equals(context.channel().config().getOption(ChannelOption.SO_LINGER))) {
                unreadable.broke(Cause.CONNECTION_LOST.label());
            }
            unreadable.closed();
        }
        context.fireChannelInactive();
    }

    private void onSighting(Sighting seen) {
        if (seen.fromClient()) {
            if (seen.kind() == Sighting.Kind.REQUEST) {
                onRequest(seen);
            }
            return;
        }
        answers++;
        switch (seen.kind()) {
            case ASSOCIATE_ACCEPT, ASSOCIATE_REFUSAL -> endAssociation(seen.kind() == Sighting.Kind.ASSOCIATE_ACCEPT);
            case RESPONSE, FAILURE -> {
                Open open = requests.remove(seen.invokeId());
                end(open == null ? null : open.conversation, seen.kind() == Sighting.Kind.RESPONSE);
            }
            default -> {
                if (seen.pdu() instanceof InformationReport report) {
                    owner.reported(device, report);
                }
            }
        }
        dropOvertaken();
    }

    private void onRequest(Sighting seen) {
        if (requests.size() >= MOST_OPEN_REQUESTS || requests.containsKey(seen.invokeId())) {
            owner.untimedRequests++;
        } else {
            requests.put(seen.invokeId(), new Open(owner.begin(Requests.flowOf(seen.pdu()), device), answers));
        }
    }

    /** An open message makes the books keep all that passes after it, so it must not stay open for ever. */
    private void dropOvertaken() {
        Iterator<Open> oldestFirst = requests.values().iterator();
        Open oldest = oldestFirst.hasNext() ? oldestFirst.next() : null;
        if (oldest != null && answers - oldest.answersBefore > MOST_OVERTAKEN) {
            oldestFirst.remove();
            fail(oldest.conversation, UNANSWERED);
        }
    }

    /** Of an association that cannot be read, TCP's handshake is all that there is to time. */
    private void noticeIfUnreadable(ChannelHandlerContext context) {
        if (unreadable == null && observer.hasGivenUp()) {
            int port = ((InetSocketAddress) context.channel().localAddress()).getPort();
            unreadable = owner.measureAsBytes(device, port);
            endAssociation(true);
            failAll("unreadable");
        }
    }

    private void endAssociation(boolean granted) {
        if (association != null) {
            end(association, granted);
            association = null;
            Objects.requireNonNull(deadline).cancel(false);
            deadline = null;
            owner.associationEnded(device, granted);
        }
    }

    private void failAll(String symptom) {
        fail(association, symptom);
        endAssociation(false);
        requests.values().forEach(open -> fail(open.conversation, symptom));
        requests.clear();
    }

    private static void end(@Nullable Conversation conversation, boolean granted) {
        if (conversation == null || !conversation.isOpen()) {
            return;
        }
        if (granted) {
            conversation.delivered();
        } else {
            conversation.failed(Cause.REFUSED.label());
        }
    }

    private static void fail(@Nullable Conversation conversation, String symptom) {
        if (conversation != null && conversation.isOpen()) {
            conversation.failedInNetwork(symptom);
        }
    }
}
