package org.meterwave.mms.observe;

import org.jspecify.annotations.Nullable;
import org.meterwave.mms.pdu.Pdu;

/**
 * One message that was seen in a stream.
 *
 * @param invokeId pairs a request with its answer, which goes the other way; -1 for other messages
 * @param pdu the decoded PDU; null for the steps of an association, and for what this stack would reject
 * @param start the offset of the message's first byte in its direction of the stream, TPKT header included
 * @param end the offset after its last byte
 */
public record Sighting(
        boolean fromClient,
        Kind kind,
        long invokeId,
        @Nullable Pdu pdu,
        long start,
        long end) {

    /** What a message is for. */
    public enum Kind {
        /** The client proposes an association. */
        ASSOCIATE_REQUEST,
        /** The server agrees to it. */
        ASSOCIATE_ACCEPT,
        /** The server declines it. */
        ASSOCIATE_REFUSAL,
        /** A request that awaits an answer. A server sends them too, to fetch a file. */
        REQUEST,
        /** The positive answer to a request. */
        RESPONSE,
        /** An error or a reject in place of a response. */
        FAILURE,
        /** Values sent unasked: a report, a command termination or a LastApplError. */
        REPORT,
        /** Conclude, release, abort, and whatever else MMS may say. */
        OTHER
    }
}
