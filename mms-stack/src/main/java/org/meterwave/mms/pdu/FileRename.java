package org.meterwave.mms.pdu;

import org.meterwave.mms.ber.BerReader;
import org.meterwave.mms.ber.BerWriter;

/** Gives a file another name (ISO 9506-2, D.5). */
public final class FileRename {
    private FileRename() {}

    /** The name that the file has, and the one that it is to have. */
    public record Request(String name, String newName) implements ConfirmedRequest<Response> {
        @Override
        public Service service() {
            return Service.FILE_RENAME;
        }
    }

    /** The file has its new name. */
    public record Response() implements ConfirmedResponse {
        @Override
        public Service service() {
            return Service.FILE_RENAME;
        }
    }

    /** The response is a NULL with this tag. */
    static final int RESPONSE_TAG = 0x9F4B;

    static void write(BerWriter out, Request request) {
        int service = out.begin(0xBF4B);
        FileNameCodec.write(out, 0xA0, request.name);
        FileNameCodec.write(out, 0xA1, request.newName);
        out.end(service);
    }

    static Request readRequest(BerReader in) {
        BerReader body = in.enter(0xBF4B);
        return new Request(FileNameCodec.read(body, 0xA0), FileNameCodec.read(body, 0xA1));
    }
}
