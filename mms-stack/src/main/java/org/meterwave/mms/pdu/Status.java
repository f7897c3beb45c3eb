package org.meterwave.mms.pdu;

import org.meterwave.mms.ber.BerReader;
import org.meterwave.mms.ber.BerWriter;

/** Asks whether the server works (ISO 9506-2, 10.3). The cheapest way to learn that a link is alive. */
public final class Status {
    private Status() {}

    /** With {@code extendedDerivation}, the server may run a self-test first. */
    public record Request(boolean extendedDerivation) implements ConfirmedRequest<Response> {
        @Override
        public Service service() {
            return Service.STATUS;
        }
    }

    /**
     * The state of the server.
     *
     * @param logicalStatus 0 changes allowed, 1 no changes allowed, 2 limited services, 3 support services only
     * @param physicalStatus 0 operational, 1 partly operational, 2 inoperable, 3 needs commissioning
     */
    public record Response(int logicalStatus, int physicalStatus) implements ConfirmedResponse {
        /** Changes are allowed, and the hardware works fully. */
        public static final Response OPERATIONAL = new Response(0, 0);

        @Override
        public Service service() {
            return Service.STATUS;
        }
    }

    static void write(BerWriter out, Request request) {
        out.bool(0x80, request.extendedDerivation);
    }

    static Request readRequest(BerReader in) {
        return new Request(in.bool(0x80));
    }

    static void write(BerWriter out, Response response) {
        int service = out.begin(0xA0);
        out.integer(0x80, response.logicalStatus);
        out.integer(0x81, response.physicalStatus);
        out.end(service);
    }

    static Response readResponse(BerReader in) {
        BerReader body = in.enter(0xA0);
        Response response = new Response(body.int32(0x80), body.int32(0x81));
        body.skipIf(0x82); // localDetail
        return response;
    }
}
