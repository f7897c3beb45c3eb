package org.meterwave.mms.pdu;

import org.meterwave.mms.ber.BerReader;
import org.meterwave.mms.ber.BerWriter;
import org.meterwave.mms.data.ObjectName;
import org.meterwave.mms.data.TypeSpec;

/** Asks for the type of a variable (ISO 9506-2, 14.9). */
public final class GetVariableAccessAttributes {
    private GetVariableAccessAttributes() {}

    /** Names the variable. */
    public record Request(ObjectName name) implements ConfirmedRequest<Response> {
        @Override
        public Service service() {
            return Service.GET_VARIABLE_ACCESS_ATTRIBUTES;
        }
    }

    /** The type, and whether a client may delete the variable. */
    public record Response(boolean deletable, TypeSpec type) implements ConfirmedResponse {
        @Override
        public Service service() {
            return Service.GET_VARIABLE_ACCESS_ATTRIBUTES;
        }
    }

    static void write(BerWriter out, Request request) {
        int service = out.begin(0xA6);
        out.wrap(0xA0, request.name, NameCodec::writeName);
        out.end(service);
    }

    static Request readRequest(BerReader in) {
        return new Request(NameCodec.readName(in.enter(0xA6).enter(0xA0)));
    }

    static void write(BerWriter out, Response response) {
        int service = out.begin(0xA6);
        out.bool(0x80, response.deletable);
        out.wrap(0xA2, response.type, TypeCodec::write);
        out.end(service);
    }

    static Response readResponse(BerReader in, int nesting) {
        BerReader body = in.enter(0xA6);
        boolean deletable = body.bool(0x80);
        // An address is of no use to IEC 61850. Peers tag it in both ways.
        body.skipEither(0x81);
        TypeSpec type = TypeCodec.read(body.enter(0xA2), nesting);
        body.skipEither(0x83); // accessControlList
        body.skipEither(0x84); // meaning
        return new Response(deletable, type);
    }
}
