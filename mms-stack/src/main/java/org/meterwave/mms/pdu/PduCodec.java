package org.meterwave.mms.pdu;

import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.meterwave.mms.ber.BerException;
import org.meterwave.mms.ber.BerReader;
import org.meterwave.mms.ber.BerWriter;
import org.meterwave.mms.data.AccessResult;
import org.meterwave.mms.data.Data;

/**
 * Turns PDUs into bytes and back, and measures them for whoever has to keep within the negotiated size.
 *
 * <p>Internal: not part of the library's API.
 */
public final class PduCodec {
    static final long MAX_UNSIGNED32 = 0xFFFF_FFFFL;

    private static final int REQUEST = 0xA0;
    private static final int RESPONSE = 0xA1;
    private static final int ERROR = 0xA2;
    private static final int UNCONFIRMED = 0xA3;
    private static final int REJECT = 0xA4;
    private static final int CONCLUDE_REQUEST = 0x8B;
    private static final int CONCLUDE_RESPONSE = 0x8C;
    private static final int CONCLUDE_ERROR = 0xAD;
    private static final int INVOKE_ID = 0x02;
    private static final int INFORMATION_REPORT = 0xA0;
    private static final int SERVICE_EXTENSION = 0xBF4F;

    private PduCodec() {}

    /** The encoded size in bytes, which is what the negotiated PDU size limits. */
    public static int sizeOf(Pdu pdu) {
        return measure(pdu, PduCodec::write);
    }

    /** The size of the PDU that carries this response, with the longest invoke ID. */
    public static int sizeOf(ConfirmedResponse response) {
        return sizeOf(new Pdu.Response(MAX_UNSIGNED32, response));
    }

    /** The size of the PDU that carries this request, with the longest invoke ID. */
    public static int sizeOf(ConfirmedRequest<?> request) {
        return sizeOf(new Pdu.Request(MAX_UNSIGNED32, request));
    }

    /** What one result adds to a list. Each enclosing length may grow by up to three bytes as well. */
    public static int sizeOf(AccessResult result) {
        return measure(result, DataCodec::writeResult);
    }

    /** Writes a SEQUENCE OF Data, as GOOSE has it too. */
    public static void writeValues(BerWriter out, int tag, List<Data> values) {
        DataCodec.writeAll(out, tag, values);
    }

    /** Reads all remaining elements as values. */
    public static List<Data> readValues(BerReader in, int maxNesting) {
        return DataCodec.readAll(in, maxNesting);
    }

    static <T> int measure(T value, BiConsumer<BerWriter, T> encoding) {
        BerWriter out = new BerWriter();
        encoding.accept(out, value);
        return out.size();
    }

    /** The PDU in BER, without the headers of the layers below. */
    public static byte[] encode(Pdu pdu) {
        BerWriter out = new BerWriter();
        write(out, pdu);
        return out.toByteArray();
    }

    /**
     * Decodes the one PDU that the readable bytes hold, and leaves the buffer as it is.
     *
     * @param maxNesting how deep arrays and structures may nest
     * @throws BadPduException if the PDU has to be rejected
     */
    public static Pdu decode(ByteBuf bytes, int maxNesting) {
        try {
            BerReader in = new BerReader(bytes);
            Pdu pdu = read(in, maxNesting);
            in.finish();
            return pdu;
        } catch (BerException e) {
            throw bad(Reject.NO_INVOKE_ID, Reject.Reason.INVALID_PDU, e);
        }
    }

    private static void write(BerWriter out, Pdu pdu) {
        int mark;
        if (pdu instanceof Pdu.Request request) {
            mark = out.begin(REQUEST);
            out.integer(INVOKE_ID, request.invokeId());
            ServiceCodec.write(out, request.body());
        } else if (pdu instanceof Pdu.Response response) {
            mark = out.begin(RESPONSE);
            out.integer(INVOKE_ID, response.invokeId());
            ServiceCodec.write(out, response.body());
        } else if (pdu instanceof InformationReport report) {
            mark = out.begin(UNCONFIRMED);
            out.wrap(INFORMATION_REPORT, report, InformationReport::write);
        } else if (pdu instanceof Pdu.Failure failure) {
            mark = out.begin(ERROR);
            out.integer(0x80, failure.invokeId());
            out.wrap(0xA2, failure.error(), ServiceError::write);
        } else if (pdu instanceof Reject reject) {
            mark = out.begin(REJECT);
            reject.write(out);
        } else if (pdu instanceof Pdu.ConcludeFailure failure) {
            mark = out.begin(CONCLUDE_ERROR);
            ServiceError.write(out, failure.error());
        } else {
            mark = out.begin(pdu instanceof Pdu.ConcludeRequest ? CONCLUDE_REQUEST : CONCLUDE_RESPONSE);
        }
        out.end(mark);
    }

    /** The invoke ID of a response, without decoding the rest; for any other PDU, {@link Reject#NO_INVOKE_ID}. */
    public static long skimResponse(ByteBuf bytes) {
        return skim(bytes, RESPONSE, body -> true);
    }

    /** The same for a Read request. */
    public static long skimRead(ByteBuf bytes) {
        return skim(bytes, REQUEST, body -> ServiceCodec.serviceOf(body.peek()) == Service.READ);
    }

    private static long skim(ByteBuf bytes, int tag, Predicate<BerReader> wanted) {
        if (!bytes.isReadable() || bytes.getUnsignedByte(bytes.readerIndex()) != tag) {
            return Reject.NO_INVOKE_ID;
        }
        try {
            BerReader body = new BerReader(bytes).enter(tag);
            long invokeId = body.unsigned(INVOKE_ID, MAX_UNSIGNED32);
            return wanted.test(body) ? invokeId : Reject.NO_INVOKE_ID;
        } catch (BerException e) {
            return Reject.NO_INVOKE_ID;
        }
    }

    private static Pdu read(BerReader in, int nesting) {
        int tag = in.peek();
        BerReader body = in.enter(tag);
        return switch (tag) {
            case REQUEST -> readRequest(body, nesting);
            case RESPONSE -> readResponse(body, nesting);
            case ERROR -> readFailure(body);
            case UNCONFIRMED -> readReport(body, nesting);
            case REJECT -> Reject.read(body);
            case CONCLUDE_REQUEST -> new Pdu.ConcludeRequest();
            case CONCLUDE_RESPONSE -> new Pdu.ConcludeResponse();
            case CONCLUDE_ERROR -> new Pdu.ConcludeFailure(ServiceError.read(body));
            default -> throw unknown(Reject.NO_INVOKE_ID, Reject.Reason.UNKNOWN_PDU_TYPE, tag);
        };
    }

    private static Pdu readRequest(BerReader in, int nesting) {
        long invokeId = in.unsigned(INVOKE_ID, MAX_UNSIGNED32);
        try {
            int tag = in.peek();
            Service service = ServiceCodec.serviceOf(tag);
            if (service == null) {
                boolean modifiers = tag == NameCodec.SEQUENCE;
                throw unknown(
                        invokeId,
                        modifiers ? Reject.Reason.UNRECOGNIZED_MODIFIER : Reject.Reason.UNRECOGNIZED_SERVICE,
                        tag);
            }
            return whole(in, new Pdu.Request(invokeId, ServiceCodec.readRequest(service, in, nesting)));
        } catch (BerException e) {
            throw bad(invokeId, Reject.Reason.INVALID_ARGUMENT, e);
        }
    }

    private static Pdu readResponse(BerReader in, int nesting) {
        long invokeId = in.unsigned(INVOKE_ID, MAX_UNSIGNED32);
        try {
            Service service = ServiceCodec.serviceOf(in.peek());
            if (service == null) {
                throw unknown(invokeId, Reject.Reason.UNRECOGNIZED_RESULT, in.peek());
            }
            return whole(in, new Pdu.Response(invokeId, ServiceCodec.readResponse(service, in, nesting)));
        } catch (BerException e) {
            throw bad(invokeId, Reject.Reason.INVALID_RESULT, e);
        }
    }

    private static Pdu readFailure(BerReader in) {
        long invokeId = in.unsigned(0x80, MAX_UNSIGNED32);
        try {
            in.skipIf(0x81); // modifierPosition
            return whole(in, new Pdu.Failure(invokeId, ServiceError.read(in.enter(0xA2))));
        } catch (BerException e) {
            throw bad(invokeId, Reject.Reason.INVALID_ERROR, e);
        }
    }

    private static Pdu readReport(BerReader in, int nesting) {
        if (!in.at(INFORMATION_REPORT)) {
            throw unknown(Reject.NO_INVOKE_ID, Reject.Reason.UNRECOGNIZED_UNCONFIRMED, in.peek());
        }
        try {
            return whole(in, InformationReport.read(in.enter(INFORMATION_REPORT), nesting));
        } catch (BerException e) {
            throw bad(Reject.NO_INVOKE_ID, Reject.Reason.INVALID_REPORT, e);
        }
    }

    /** Checks a PDU's end while its invoke ID is at hand for the Reject. */
    private static Pdu whole(BerReader body, Pdu pdu) {
        body.skipIf(SERVICE_EXTENSION);
        body.finish();
        return pdu;
    }

    private static BadPduException unknown(long invokeId, Reject.Reason reason, int tag) {
        return new BadPduException(new Reject(invokeId, reason), "tag %02X".formatted(tag));
    }

    private static BadPduException bad(long invokeId, Reject.Reason reason, BerException cause) {
        return new BadPduException(new Reject(invokeId, reason), String.valueOf(cause.getMessage()));
    }
}
