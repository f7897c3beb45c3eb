package org.meterwave.mms.pdu;

import org.meterwave.mms.ber.BerReader;
import org.meterwave.mms.ber.BerWriter;

/**
 * Says that a PDU broke the protocol (ISO 9506-2, 8.6).
 *
 * @param invokeId that of the rejected PDU, or {@link #NO_INVOKE_ID}
 */
public record Reject(long invokeId, Reason reason) implements Pdu {
    /** Stands where the rejected PDU had no invoke ID, or none that could be read. */
    public static final long NO_INVOKE_ID = -1;

    /** The kind of PDU that was rejected. The ordinal plus one is the tag on the wire. */
    public enum Subject {
        /** Confirmed-RequestPDU. */
        REQUEST("other unrecognized-service unrecognized-modifier invalid-invokeID invalid-argument invalid-modifier"
                + " max-serv-outstanding-exceeded 7 max-recursion-exceeded value-out-of-range"),
        /** Confirmed-ResponsePDU. */
        RESPONSE("other unrecognized-service invalid-invokeID invalid-result 4 max-recursion-exceeded"),
        /** Confirmed-ErrorPDU. */
        ERROR("other unrecognized-service invalid-invokeID invalid-serviceError value-out-of-range"),
        /** Unconfirmed-PDU, such as a report. */
        UNCONFIRMED("other unrecognized-service invalid-argument max-recursion-exceeded value-out-of-range"),
        /** A PDU whose kind could not be told. */
        PDU("unknown-pdu-type invalid-pdu illegal-acse-mapping"),
        /** Cancel-RequestPDU. */
        CANCEL_REQUEST("other invalid-invokeID"),
        /** Cancel-ResponsePDU. */
        CANCEL_RESPONSE("other invalid-invokeID"),
        /** Cancel-ErrorPDU. */
        CANCEL_ERROR("other invalid-invokeID invalid-serviceError value-out-of-range"),
        /** Conclude-RequestPDU. */
        CONCLUDE_REQUEST("other invalid-argument"),
        /** Conclude-ResponsePDU. */
        CONCLUDE_RESPONSE("other invalid-result"),
        /** Conclude-ErrorPDU. */
        CONCLUDE_ERROR("other invalid-serviceError value-out-of-range");

        private final String codeNames;

        Subject(String codeNames) {
            this.codeNames = codeNames;
        }
    }

    /** What was rejected, and the standard's code for why. */
    public record Reason(Subject subject, int code) {
        /** A request for a service that the receiver does not offer. */
        public static final Reason UNRECOGNIZED_SERVICE = new Reason(Subject.REQUEST, 1);
        /** A request that carries a modifier, such as waiting for a semaphore, that the receiver does not know. */
        public static final Reason UNRECOGNIZED_MODIFIER = new Reason(Subject.REQUEST, 2);
        /** A request for a known service, whose argument is malformed. */
        public static final Reason INVALID_ARGUMENT = new Reason(Subject.REQUEST, 4);
        /** A request beyond the agreed number that may await answers. */
        public static final Reason TOO_MANY_OUTSTANDING = new Reason(Subject.REQUEST, 6);
        /** A response of a service that the receiver does not know. */
        public static final Reason UNRECOGNIZED_RESULT = new Reason(Subject.RESPONSE, 1);

        /** A response of a known service, whose result is malformed. */
        public static final Reason INVALID_RESULT = new Reason(Subject.RESPONSE, 3);
        /** An error PDU whose service error is malformed. */
        public static final Reason INVALID_ERROR = new Reason(Subject.ERROR, 3);
        /** An unconfirmed PDU of a service that the receiver does not know. */
        public static final Reason UNRECOGNIZED_UNCONFIRMED = new Reason(Subject.UNCONFIRMED, 1);
        /** An unconfirmed PDU whose argument is malformed. */
        public static final Reason INVALID_REPORT = new Reason(Subject.UNCONFIRMED, 2);
        /** The outermost tag is not that of a PDU that the receiver knows. */
        public static final Reason UNKNOWN_PDU_TYPE = new Reason(Subject.PDU, 0);
        /** Too malformed for a more exact reason. */
        public static final Reason INVALID_PDU = new Reason(Subject.PDU, 1);

        /** Such as {@code request: invalid-argument}. */
        @Override
        public String toString() {
            return CodeNames.describe(subject, subject.codeNames, code);
        }
    }

    /** Whether it ends a call. The invoke ID of a rejected answer belongs to the other end's calls. */
    public boolean answersRequest() {
        return invokeId != NO_INVOKE_ID && (reason.subject == Subject.REQUEST || reason.subject == Subject.PDU);
    }

    void write(BerWriter out) {
        if (invokeId != NO_INVOKE_ID) {
            out.integer(0x80, invokeId);
        }
        out.integer(0x81 + reason.subject.ordinal(), reason.code);
    }

    static Reject read(BerReader in) {
        long invokeId = in.at(0x80) ? in.unsigned(0x80, PduCodec.MAX_UNSIGNED32) : NO_INVOKE_ID;
        int tag = in.peek();
        if (tag < 0x81 || tag >= 0x81 + Subject.values().length) {
            throw in.unexpected("a reject reason");
        }
        return new Reject(invokeId, new Reason(Subject.values()[tag - 0x81], in.int32(tag)));
    }
}
