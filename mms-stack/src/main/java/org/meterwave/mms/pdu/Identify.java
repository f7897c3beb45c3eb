package org.meterwave.mms.pdu;

import org.meterwave.mms.ber.BerReader;
import org.meterwave.mms.ber.BerWriter;

/** Asks what the server is (ISO 9506-2, 10.6). */
public final class Identify {
    private Identify() {}

    /** It has no arguments. */
    public record Request() implements ConfirmedRequest<Response> {
        @Override
        public Service service() {
            return Service.IDENTIFY;
        }
    }

    /** The name plate. */
    public record Response(String vendor, String model, String revision) implements ConfirmedResponse {
        @Override
        public Service service() {
            return Service.IDENTIFY;
        }
    }

    static void writeRequest(BerWriter out) {
        out.empty(0x82);
    }

    static Request readRequest(BerReader in) {
        in.empty(0x82);
        return new Request();
    }

    static void write(BerWriter out, Response response) {
        int service = out.begin(0xA2);
        out.string(0x80, response.vendor);
        out.string(0x81, response.model);
        out.string(0x82, response.revision);
        out.end(service);
    }

    static Response readResponse(BerReader in) {
        BerReader body = in.enter(0xA2);
        Response response = new Response(body.string(0x80), body.string(0x81), body.string(0x82));
        body.skipIf(0xA3); // listOfAbstractSyntaxes
        return response;
    }
}
