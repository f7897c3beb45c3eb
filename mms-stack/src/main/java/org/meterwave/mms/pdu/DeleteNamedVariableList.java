package org.meterwave.mms.pdu;

import java.util.List;
import org.meterwave.mms.ber.BerReader;
import org.meterwave.mms.ber.BerWriter;
import org.meterwave.mms.data.ObjectName;

/** Deletes named variable lists (ISO 9506-2, 14.14). */
public final class DeleteNamedVariableList {
    private DeleteNamedVariableList() {}

    /** The standard's scopeOfDelete: the named lists, or all of one scope. The ordinal is the code on the wire. */
    public enum Extent {
        /** The lists that the request names. */
        SPECIFIC,
        /** All lists of this association. */
        ASSOCIATION,
        /** All lists of one domain. */
        DOMAIN,
        /** All lists that are in neither a domain nor an association. */
        VMD
    }

    /**
     * Says which lists.
     *
     * @param names for {@link Extent#SPECIFIC}, and otherwise empty
     * @param domain for {@link Extent#DOMAIN}, and otherwise empty
     */
    public record Request(Extent extent, List<ObjectName> names, String domain) implements ConfirmedRequest<Response> {
        public Request {
            names = List.copyOf(names);
        }

        /** Deletes just these lists, not a whole scope. */
        public static Request of(ObjectName... names) {
            return new Request(Extent.SPECIFIC, List.of(names), "");
        }

        @Override
        public Service service() {
            return Service.DELETE_NAMED_VARIABLE_LIST;
        }
    }

    /** How many lists were found, and how many of those were deleted. */
    public record Response(int matched, int deleted) implements ConfirmedResponse {
        @Override
        public Service service() {
            return Service.DELETE_NAMED_VARIABLE_LIST;
        }
    }

    static void write(BerWriter out, Request request) {
        int service = out.begin(0xAD);
        if (request.extent != Extent.SPECIFIC) {
            out.integer(0x80, request.extent.ordinal());
        }
        if (!request.names.isEmpty()) {
            out.list(0xA1, request.names, NameCodec::writeName);
        }
        if (!request.domain.isEmpty()) {
            out.string(0x82, request.domain);
        }
        out.end(service);
    }

    static Request readRequest(BerReader in) {
        BerReader body = in.enter(0xAD);
        Extent extent = body.at(0x80) ? body.enumerated(0x80, Extent.values()) : Extent.SPECIFIC;
        List<ObjectName> names = body.at(0xA1) ? body.enter(0xA1).list(NameCodec::readName) : List.of();
        String domain = switch (body.peek()) {
            case 0x82 -> body.string(0x82);
            // Explicit, as in NameCodec.
            case 0xA2 -> body.enter(0xA2).string(NameCodec.IDENTIFIER);
            default -> "";
        };
        return new Request(extent, names, domain);
    }

    static void write(BerWriter out, Response response) {
        int service = out.begin(0xAD);
        out.integer(0x80, response.matched);
        out.integer(0x81, response.deleted);
        out.end(service);
    }

    static Response readResponse(BerReader in) {
        BerReader body = in.enter(0xAD);
        return new Response(NameCodec.readCount(body, 0x80), NameCodec.readCount(body, 0x81));
    }
}
