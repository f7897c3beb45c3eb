package org.meterwave.mms.pdu;

import java.util.List;
import org.meterwave.mms.ber.BerReader;
import org.meterwave.mms.ber.BerWriter;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.Variable;
import org.meterwave.mms.data.VariableAccess;
import org.meterwave.mms.data.WriteResult;

/** Writes variables (ISO 9506-2, 14.7). */
public final class Write {
    private Write() {}

    /** One value for each variable, in order. */
    public record Request(VariableAccess access, List<Data> values) implements ConfirmedRequest<Response> {
        public Request {
            values = List.copyOf(values);
        }

        /** Writes one variable, so the response has one result. */
        public static Request of(Variable variable, Data value) {
            return new Request(VariableAccess.of(variable), List.of(value));
        }

        @Override
        public Service service() {
            return Service.WRITE;
        }
    }

    /** One result for each variable, in order. */
    public record Response(List<WriteResult> results) implements ConfirmedResponse {
        public Response {
            results = List.copyOf(results);
        }

        @Override
        public Service service() {
            return Service.WRITE;
        }
    }

    static void write(BerWriter out, Request request) {
        int service = out.begin(0xA5);
        NameCodec.writeAccess(out, request.access);
        DataCodec.writeAll(out, 0xA0, request.values);
        out.end(service);
    }

    static Request readRequest(BerReader in, int nesting) {
        BerReader body = in.enter(0xA5);
        return new Request(NameCodec.readAccess(body), DataCodec.readAll(body.enter(0xA0), nesting));
    }

    static void write(BerWriter out, Response response) {
        out.list(0xA5, response.results, (list, result) -> {
            if (result instanceof DataAccessError error) {
                DataCodec.writeError(list, error);
            } else {
                list.empty(0x81);
            }
        });
    }

    static Response readResponse(BerReader in) {
        return new Response(in.enter(0xA5).list(result -> {
            if (!result.at(0x81)) {
                return DataCodec.readError(result);
            }
            result.empty(0x81);
            return WriteResult.SUCCESS;
        }));
    }
}
