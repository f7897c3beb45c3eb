package org.meterwave.mms.observe;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.meterwave.mms.osi.PassiveStack;
import org.meterwave.mms.osi.Primitive;
import org.meterwave.mms.pdu.BadPduException;
import org.meterwave.mms.pdu.InformationReport;
import org.meterwave.mms.pdu.Pdu;
import org.meterwave.mms.pdu.PduCodec;
import org.meterwave.mms.pdu.ReadJournal;
import org.meterwave.mms.pdu.Reject;

/**
 * Watches both directions of one connection from its first byte, and reports each whole message. It holds at most two
 * messages' worth of bytes a direction. On TLS, on another protocol, or on a PDU over 1 MiB, it gives up without a
 * word. For one thread at a time; it needs no closing.
 */
public final class MmsObserver {
    private static final int MAX_PDU_SIZE = 1 << 20;
    private static final int MAX_NESTING = 32;
    private static final int MAX_JOURNAL_READS = 64;

    private final Consumer<Sighting> listener;
    private final PassiveStack client = new PassiveStack(MAX_PDU_SIZE, new Direction(true));
    private final PassiveStack server = new PassiveStack(MAX_PDU_SIZE, new Direction(false));
    private final boolean decodesResponses;
    private final boolean decodesReads;
    private boolean following = true;

    /** The invoke IDs of the ReadJournal requests that have no response yet, or of the latest of them. */
    private final List<Long> journalReads = new ArrayList<>(0);

    /** {@code listener} is called from within the call that brings a message's last byte. */
    public MmsObserver(Consumer<Sighting> listener) {
        this(listener, true, true);
    }

    private MmsObserver(Consumer<Sighting> listener, boolean decodesResponses, boolean decodesReads) {
        this.listener = listener;
        this.decodesResponses = decodesResponses;
        this.decodesReads = decodesReads;
    }

    /**
     * An observer that spares itself the bulk of the decoding: it sights responses with no PDU, except those to
     * ReadJournal, and Read requests too
     * unless they are wanted. Internal: not part of the library's API.
     */
    public static MmsObserver skimming(Consumer<Sighting> listener, boolean decodesReads) {
        return new MmsObserver(listener, false, decodesReads);
    }

    /** Takes the client's next bytes, and leaves their buffer as it is. */
    public void fromClient(ByteBuf bytes) {
        following = following && client.feed(bytes);
    }

    /** Takes the server's next bytes, and leaves their buffer as it is. */
    public void fromServer(ByteBuf bytes) {
        following = following && server.feed(bytes);
    }

    /** Whether it met bytes that it could not follow, after which it sights nothing more. */
    public boolean hasGivenUp() {
        return !following;
    }

    private final class Direction implements PassiveStack.Listener {
        private final boolean fromClient;

        Direction(boolean fromClient) {
            this.fromClient = fromClient;
        }

        @Override
        public void onPrimitive(Primitive.Kind step, long start, long end) {
            Sighting.Kind kind = switch (step) {
                case CONNECT -> Sighting.Kind.ASSOCIATE_REQUEST;
                case ACCEPT -> Sighting.Kind.ASSOCIATE_ACCEPT;
                case REFUSE -> Sighting.Kind.ASSOCIATE_REFUSAL;
                case RELEASE_REQUEST, RELEASE_RESPONSE, ABORT -> Sighting.Kind.OTHER;
            };
            listener.accept(new Sighting(fromClient, kind, Reject.NO_INVOKE_ID, null, start, end));
        }

        @Override
        public void onData(ByteBuf bytes, long start, long end) {
            long response = decodesResponses ? Reject.NO_INVOKE_ID : PduCodec.skimResponse(bytes);
            long read = decodesReads ? Reject.NO_INVOKE_ID : PduCodec.skimRead(bytes);
            if (response != Reject.NO_INVOKE_ID
                    && (journalReads.isEmpty() || !journalReads.remove(Long.valueOf(response)))) {
                listener.accept(new Sighting(fromClient, Sighting.Kind.RESPONSE, response, null, start, end));
            } else if (read != Reject.NO_INVOKE_ID) {
                listener.accept(new Sighting(fromClient, Sighting.Kind.REQUEST, read, null, start, end));
            } else {
                decode(bytes, start, end);
            }
        }

        private void decode(ByteBuf bytes, long start, long end) {
            Pdu pdu;
            try {
                pdu = PduCodec.decode(bytes, MAX_NESTING);
            } catch (BadPduException e) {
                Reject reject = e.reject();
                listener.accept(new Sighting(
                        fromClient, kindOf(reject.reason().subject()), reject.invokeId(), null, start, end));
                return;
            }
            Sighting.Kind kind = pdu instanceof InformationReport ? Sighting.Kind.REPORT : Sighting.Kind.OTHER;
            long invokeId = Reject.NO_INVOKE_ID;
            if (pdu instanceof Pdu.Request request) {
                kind = Sighting.Kind.REQUEST;
                invokeId = request.invokeId();
                if (!decodesResponses && request.body() instanceof ReadJournal.Request) {
                    journalReads.add(invokeId);
                    if (journalReads.size() > MAX_JOURNAL_READS) {
                        journalReads.remove(0);
                    }
                }
            } else if (pdu instanceof Pdu.Response response) {
                kind = Sighting.Kind.RESPONSE;
                invokeId = response.invokeId();
            } else if (pdu instanceof Pdu.Failure failure) {
                kind = Sighting.Kind.FAILURE;
                invokeId = failure.invokeId();
            } else if (pdu instanceof Reject reject && reject.answersRequest()) {
                kind = Sighting.Kind.FAILURE;
                invokeId = reject.invokeId();
            }
            listener.accept(new Sighting(fromClient, kind, invokeId, pdu, start, end));
        }
    }

    private static Sighting.Kind kindOf(Reject.Subject subject) {
        return switch (subject) {
            case REQUEST -> Sighting.Kind.REQUEST;
            case RESPONSE -> Sighting.Kind.RESPONSE;
            case ERROR -> Sighting.Kind.FAILURE;
            case UNCONFIRMED -> Sighting.Kind.REPORT;
            default -> Sighting.Kind.OTHER;
        };
    }
}
