package org.meterwave.mms.pdu;

import java.util.List;
import org.meterwave.mms.ber.BerReader;
import org.meterwave.mms.ber.BerWriter;
import org.meterwave.mms.data.ObjectName;
import org.meterwave.mms.data.Variable;

/** Asks for the members of a named variable list (ISO 9506-2, 14.13). */
public final class GetNamedVariableListAttributes {
    private GetNamedVariableListAttributes() {}

    /** Names the list. */
    public record Request(ObjectName name) implements ConfirmedRequest<Response> {
        @Override
        public Service service() {
            return Service.GET_NAMED_VARIABLE_LIST_ATTRIBUTES;
        }
    }

    /** The members, and whether a client may delete the list. */
    public record Response(boolean deletable, List<Variable> members) implements ConfirmedResponse {
        public Response {
            members = List.copyOf(members);
        }

        @Override
        public Service service() {
            return Service.GET_NAMED_VARIABLE_LIST_ATTRIBUTES;
        }
    }

    static void write(BerWriter out, Request request) {
        out.wrap(0xAC, request.name, NameCodec::writeName);
    }

    static Request readRequest(BerReader in) {
        return new Request(NameCodec.readName(in.enter(0xAC)));
    }

    static void write(BerWriter out, Response response) {
        int service = out.begin(0xAC);
        out.bool(0x80, response.deletable);
        out.list(0xA1, response.members, NameCodec::writeVariable);
        out.end(service);
    }

    static Response readResponse(BerReader in) {
        BerReader body = in.enter(0xAC);
        Response response = new Response(body.bool(0x80), body.enter(0xA1).list(NameCodec::readVariable));
        body.skipEither(0x82); // accessControlList
        return response;
    }
}
