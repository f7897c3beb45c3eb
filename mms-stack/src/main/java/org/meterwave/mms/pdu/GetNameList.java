package org.meterwave.mms.pdu;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.ber.BerReader;
import org.meterwave.mms.ber.BerWriter;
import org.meterwave.mms.data.ObjectName;

/** Lists the names of one class of objects, a page at a time (ISO 9506-2, 10.5). */
public final class GetNameList {
    private GetNameList() {}

    /** The classes of MMS objects. The ordinal is the code on the wire. */
    public enum ObjectClass {
        /** In IEC 61850, the logical nodes and all below them. */
        NAMED_VARIABLE,
        /** Structures made of separate variables; unused in IEC 61850. */
        SCATTERED_ACCESS,
        /** In IEC 61850, the data sets. */
        NAMED_VARIABLE_LIST,
        /** Types that have names; unused in IEC 61850. */
        NAMED_TYPE,
        /** Locks that clients share; unused in IEC 61850. */
        SEMAPHORE,
        /** What sets off an MMS event; unused in IEC 61850. */
        EVENT_CONDITION,
        /** What is done on an MMS event; unused in IEC 61850. */
        EVENT_ACTION,
        /** Who is told of an MMS event; unused in IEC 61850. */
        EVENT_ENROLLMENT,
        /** In IEC 61850, the logs. */
        JOURNAL,
        /** In IEC 61850, the logical devices. */
        DOMAIN,
        /** Programs that a client can start and stop; unused in IEC 61850. */
        PROGRAM_INVOCATION,
        /** Displays and keyboards; unused in IEC 61850. */
        OPERATOR_STATION,
        /** Procedures that a client can call; unused in IEC 61850. */
        DATA_EXCHANGE,
        /** Rules of who may do what; unused in IEC 61850. */
        ACCESS_CONTROL_LIST
    }

    /**
     * Asks for one page.
     *
     * @param domain empty unless the scope is a domain
     * @param continueAfter the last name of the page before, or null for the first page
     */
    public record Request(
            ObjectClass objectClass,
            ObjectName.Scope scope,
            String domain,
            @Nullable String continueAfter) implements ConfirmedRequest<Response> {
        @Override
        public Service service() {
            return Service.GET_NAME_LIST;
        }
    }

    /** One page of names. */
    public record Response(List<String> names, boolean moreFollows) implements ConfirmedResponse {
        public Response {
            names = List.copyOf(names);
        }

        /**
         * As many of {@code all} as fit one PDU, from the one after {@code continueAfter}. If that name is not among
         * them, as when its object has just been deleted, the page starts with the first name that sorts after it.
         */
        public static Response page(List<String> all, @Nullable String continueAfter, int maxPduSize) {
            int from = continueAfter == null ? 0 : all.indexOf(continueAfter) + 1;
            if (continueAfter != null && from == 0) {
                while (from < all.size() && all.get(from).compareTo(continueAfter) < 0) {
                    from++;
                }
            }
            int end = Paging.end(all, from, maxPduSize, name -> BerWriter.elementSize(name.length()));
            return new Response(all.subList(from, end), end < all.size());
        }

        @Override
        public Service service() {
            return Service.GET_NAME_LIST;
        }
    }

    static void write(BerWriter out, Request request) {
        int service = out.begin(0xA1);
        int objectClass = out.begin(0xA0);
        out.integer(0x80, request.objectClass.ordinal());
        out.end(objectClass);
        int scope = out.begin(0xA1);
        out.string(0x80 + request.scope.ordinal(), request.scope == ObjectName.Scope.DOMAIN ? request.domain : "");
        out.end(scope);
        if (request.continueAfter != null) {
            out.string(0x82, request.continueAfter);
        }
        out.end(service);
    }

    static Request readRequest(BerReader in) {
        BerReader body = in.enter(0xA1);
        ObjectClass objectClass = body.enter(0xA0).enumerated(0x80, ObjectClass.values());
        BerReader choice = body.enter(0xA1);
        ObjectName.Scope scope = switch (choice.peek()) {
            case 0x80 -> ObjectName.Scope.VMD;
            case 0x81 -> ObjectName.Scope.DOMAIN;
            case 0x82 -> ObjectName.Scope.ASSOCIATION;
            default -> throw choice.unexpected("a scope");
        };
        String domain = "";
        if (scope == ObjectName.Scope.DOMAIN) {
            domain = choice.string(0x81);
        } else {
            choice.empty(choice.peek());
        }
        return new Request(objectClass, scope, domain, body.at(0x82) ? body.string(0x82) : null);
    }

    static void write(BerWriter out, Response response) {
        int service = out.begin(0xA1);
        out.list(0xA0, response.names, (list, name) -> list.string(NameCodec.IDENTIFIER, name));
        // Always sent: absent means true, which not every peer knows.
        out.bool(0x81, response.moreFollows);
        out.end(service);
    }

    static Response readResponse(BerReader in) {
        BerReader body = in.enter(0xA1);
        List<String> names = body.enter(0xA0).list(name -> name.string(NameCodec.IDENTIFIER));
        return new Response(names, !body.at(0x81) || body.bool(0x81));
    }
}
