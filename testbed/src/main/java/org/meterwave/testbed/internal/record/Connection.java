package org.meterwave.testbed.internal.record;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.handler.ssl.SslHandler;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.observe.MmsObserver;
import org.meterwave.mms.observe.Sighting;
import org.meterwave.mms.pdu.ObtainFile;
import org.meterwave.mms.pdu.Pdu;
import org.meterwave.mms.pdu.ReadJournal;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.network.Device;
import org.meterwave.radio.network.Wiretap;
import org.meterwave.radio.tcp.Segment;

/**
 * One connection between the utility and a meter, of any client. It reads MMS as it is written, at both ends, and makes
 * each PDU a leg of the message to which it belongs: by its turn while the association is made, and then by invoke ID.
 */
abstract class Connection implements Wiretap {
    final Messages books;

    /** The association while it is being made. Until it is answered, every flush is a leg of it. */
    @Nullable
    Message association;

    private final ByteStream downlink = new ByteStream(Direction.DOWNLINK);
    private final ByteStream uplink = new ByteStream(Direction.UPLINK);
    private final MmsObserver observer;
    private final List<Question> unanswered = new ArrayList<>(1);

    /** The message during which the meter may ask for a file. */
    private @Nullable Message upload;

    private boolean wrapped;

    /** The meter at its far end, once it is being opened. */
    int meter = -1;

    private record Question(long invokeId, Leg leg) {}

    Connection(Messages books, boolean decodesReads) {
        this.books = books;
        observer = MmsObserver.skimming(this::sighted, decodesReads);
    }

    /** The message that the connection is opened for. */
    abstract Message associationWith(int meter);

    /** The message that a client's request belongs to, if it is to be followed. */
    abstract @Nullable Message messageOf(Sighting request);

    /** The meter is sending its answer to a request or to the association. */
    void answering(Leg answer, boolean granted) {}

    /** Either end is sending a request, or the meter something unasked. */
    void sending(Sighting pdu, @Nullable Leg leg) {}

    @Override
    public final void connecting(Device device) {
        meter = device.index();
        association = associationWith(device.index());
        downlink.claimFlush(association);
    }

    @Override
    public void opened(Direction end, Channel channel) {}

    @Override
    public void written(Direction way, ByteBuf bytes) {
        stream(way).written(bytes.readableBytes());
        if (!wrapped) {
            observe(way, bytes);
        }
    }

    @Override
    public final void flushed(Direction way) {
        if (stream(way).flush()) {
            books.lastUplink = way == Direction.UPLINK ? uplink : books.lastUplink;
            onFlush(way);
        }
    }

    /** A flush with bytes in it has just left. */
    void onFlush(Direction way) {
        if (association != null) {
            stream(way).claimFlush(association);
        }
    }

    @Override
    public final void arrived(long end, Segment carrier) {
        ByteStream stream = stream(carrier.direction());
        stream.arrived(end, carrier);
        if (end == 0) {
            stream.read(0); // The handshake needs no program.
            if (stream == downlink && association != null) {
                uplink.claimFlush(association);
            }
        }
    }

    @Override
    public void read(Direction way, int bytes) {
        stream(way).read(bytes);
    }

    @Override
    public final void dropped(DropCause cause) {
        forEachUnderWay(leg -> leg.message.delayedBy(cause));
    }

    @Override
    public void ended(Direction end, Ending how) {
        if (how != Ending.HALF_CLOSED) {
            forEachUnderWay(leg -> leg.message.stranded(leg));
            if (meter >= 0) {
                books.attendance.update(meter);
            }
        }
    }

    /** From now on, the bytes that one end writes are read above its TLS handler, if it has one. */
    final void readAboveTls(Direction end, Channel channel) {
        ChannelHandlerContext tls = channel.pipeline().context(SslHandler.class);
        if (tls != null) {
            wrapped = true;
            channel.pipeline().addAfter(tls.name(), null, new ChannelOutboundHandlerAdapter() {
                @Override
                public void write(ChannelHandlerContext context, Object bytes, ChannelPromise promise) {
                    observe(end, (ByteBuf) bytes);
                    context.write(bytes, promise);
                }
            });
        }
    }

    final boolean isUnreadable() {
        return observer.hasGivenUp();
    }

    final boolean isUnanswered(long invokeId) {
        return indexOf(invokeId, Direction.DOWNLINK) >= 0;
    }

    final ByteStream stream(Direction way) {
        return way == Direction.DOWNLINK ? downlink : uplink;
    }

    /** Makes a PDU that is being written a leg of a message. */
    final Leg legOf(Sighting pdu, Message message) {
        return stream(wayOf(pdu)).add(message, wrapped ? Leg.WRAPPED : pdu.end(), (int) (pdu.end() - pdu.start()));
    }

    private void observe(Direction way, ByteBuf bytes) {
        if (way == Direction.DOWNLINK) {
            observer.fromClient(bytes);
        } else {
            observer.fromServer(bytes);
        }
    }

    private void sighted(Sighting pdu) {
        switch (pdu.kind()) {
            case ASSOCIATE_ACCEPT, ASSOCIATE_REFUSAL -> {
                if (association != null && !pdu.fromClient()) {
                    answering(legOf(pdu, association), pdu.kind() == Sighting.Kind.ASSOCIATE_ACCEPT);
                    association = null;
                }
            }
            case REQUEST -> asked(pdu, pdu.fromClient() ? messageOf(pdu) : upload);
            case RESPONSE, FAILURE -> answered(pdu);
            case REPORT -> sending(pdu, null);
            case ASSOCIATE_REQUEST, OTHER -> {}
        }
    }

    private void asked(Sighting request, @Nullable Message message) {
        unanswered.removeIf(question -> !question.leg.message.isOpen());
        if (message != null && message.isOpen()) {
            Leg leg = legOf(request, message);
            unanswered.add(new Question(request.invokeId(), leg));
            if (request.pdu() instanceof Pdu.Request whole && whole.body() instanceof ObtainFile.Request) {
                upload = message;
            }
            sending(request, leg);
        }
    }

    private void answered(Sighting answer) {
        int index = indexOf(answer.invokeId(), wayOf(answer).reverse());
        if (index >= 0) {
            Leg question = unanswered.remove(index).leg;
            Leg leg = legOf(answer, question.message);
            // An ObtainFile is answered when the file has come, and so follows the last of it.
            leg.question = question.message == upload ? null : question;
            if (!answer.fromClient()) {
                answering(leg, answer.kind() == Sighting.Kind.RESPONSE);
            }
        }
        if (answer.pdu() instanceof Pdu.Response whole && whole.body() instanceof ReadJournal.Response page) {
            stream(Direction.UPLINK).onRead(wrapped ? Leg.WRAPPED : answer.end(), books.intervals.sending(meter, page));
        }
    }

    private int indexOf(long invokeId, Direction way) {
        for (int i = 0; i < unanswered.size(); i++) {
            if (unanswered.get(i).invokeId == invokeId && unanswered.get(i).leg.way == way) {
                return i;
            }
        }
        return -1;
    }

    private void forEachUnderWay(Consumer<Leg> action) {
        downlink.forEachUnderWay(action);
        uplink.forEachUnderWay(action);
    }

    private static Direction wayOf(Sighting pdu) {
        return pdu.fromClient() ? Direction.DOWNLINK : Direction.UPLINK;
    }
}
