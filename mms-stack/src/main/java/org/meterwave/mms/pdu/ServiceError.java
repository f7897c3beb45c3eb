package org.meterwave.mms.pdu;

import org.meterwave.mms.ber.BerReader;
import org.meterwave.mms.ber.BerWriter;

/**
 * Why a whole request failed (ISO 9506-2, 7.4). A peer's additional code and description are not kept. The constants
 * are those that this stack sends; the constructor makes any other.
 */
public record ServiceError(ErrorClass errorClass, int code) {
    /** Definition 1: a definition refers to an object that does not exist. */
    public static final ServiceError OBJECT_UNDEFINED = new ServiceError(ErrorClass.DEFINITION, 1);
    /** Definition 4: the type given does not suit the service or the object. */
    public static final ServiceError TYPE_INCONSISTENT = new ServiceError(ErrorClass.DEFINITION, 4);
    /** Definition 5: the name to be defined is taken. */
    public static final ServiceError OBJECT_EXISTS = new ServiceError(ErrorClass.DEFINITION, 5);
    /** Definition 6: the attributes given for an object contradict each other. */
    public static final ServiceError OBJECT_ATTRIBUTE_INCONSISTENT = new ServiceError(ErrorClass.DEFINITION, 6);
    /** Resource 4: the server lacks some other means, such as room for one more data set. */
    public static final ServiceError CAPABILITY_UNAVAILABLE = new ServiceError(ErrorClass.RESOURCE, 4);
    /** Service 0: a failure that no other code describes. */
    public static final ServiceError OTHER = new ServiceError(ErrorClass.SERVICE, 0);
    /** Service 3: the answer would be larger than the agreed PDU size. */
    public static final ServiceError PDU_SIZE = new ServiceError(ErrorClass.SERVICE, 3);
    /** Access 1: the object does not allow this kind of access, by anyone. */
    public static final ServiceError OBJECT_ACCESS_UNSUPPORTED = new ServiceError(ErrorClass.ACCESS, 1);
    /** Access 2: the server has no object of that name. */
    public static final ServiceError OBJECT_NON_EXISTENT = new ServiceError(ErrorClass.ACCESS, 2);
    /** Access 3: this client lacks the right. */
    public static final ServiceError OBJECT_ACCESS_DENIED = new ServiceError(ErrorClass.ACCESS, 3);
    /** Conclude 1: the association cannot end yet, as with requests unanswered. */
    public static final ServiceError FURTHER_COMMUNICATION_REQUIRED = new ServiceError(ErrorClass.CONCLUDE, 1);
    /** File 0: a file failure that no other code describes. */
    public static final ServiceError FILE_OTHER = new ServiceError(ErrorClass.FILE, 0);
    /** File 2: the file is in use, so a later try may succeed. */
    public static final ServiceError FILE_BUSY = new ServiceError(ErrorClass.FILE, 2);
    /** File 3: no file could have that name. */
    public static final ServiceError FILENAME_SYNTAX_ERROR = new ServiceError(ErrorClass.FILE, 3);
    /** File 5: the position to start reading at lies past the end. */
    public static final ServiceError FILE_POSITION_INVALID = new ServiceError(ErrorClass.FILE, 5);
    /** File 6: the client may not do that to the file, as in a read-only store. */
    public static final ServiceError FILE_ACCESS_DENIED = new ServiceError(ErrorClass.FILE, 6);
    /** File 7: the name is well formed, but no file has it. */
    public static final ServiceError FILE_NON_EXISTENT = new ServiceError(ErrorClass.FILE, 7);
    /** A file of that name is there already. */
    public static final ServiceError DUPLICATE_FILENAME = new ServiceError(ErrorClass.FILE, 8);
    /** File 9: the store has no room for the file. */
    public static final ServiceError INSUFFICIENT_SPACE = new ServiceError(ErrorClass.FILE, 9);

    /** The groups of errors. The ordinal is the tag on the wire. */
    public enum ErrorClass {
        /** The state of the whole server. */
        VMD_STATE("other vmd-state-conflict vmd-operational-problem domain-transfer-problem state-machine-id-invalid"),
        /** An application other than the two ends. */
        APPLICATION_REFERENCE(
                "other application-unreachable connection-lost application-reference-invalid context-unsupported"),
        /** The definition of an object. */
        DEFINITION("other object-undefined invalid-address type-unsupported type-inconsistent object-exists"
                + " object-attribute-inconsistent"),
        /** The server's memory or other means. */
        RESOURCE("other memory-unavailable processor-resource-unavailable mass-storage-unavailable"
                + " capability-unavailable capability-unknown"),
        /** The service itself, as when it comes out of turn or is too large. */
        SERVICE("other primitives-out-of-sequence object-state-conflict pdu-size continuation-invalid"
                + " object-constraint-conflict"),
        /** The service was broken off. */
        SERVICE_PREEMPT("other timeout deadlock cancel"),
        /** A time finer than the server keeps. */
        TIME_RESOLUTION("other unsupportable-time-resolution"),
        /** The object that was asked for. */
        ACCESS("other object-access-unsupported object-non-existent object-access-denied object-invalidated"),
        /** The terms of an association. */
        INITIATE("other version-incompatible max-segment-insufficient max-services-outstanding-calling-insufficient"
                + " max-services-outstanding-called-insufficient service-CBB-insufficient parameter-CBB-insufficient"
                + " nesting-level-insufficient"),
        /** The end of an association. */
        CONCLUDE("other further-communication-required"),
        /** The cancelling of a request. */
        CANCEL("other invoke-id-unknown cancel-not-possible"),
        /** The file services. */
        FILE("other filename-ambiguous file-busy filename-syntax-error content-type-invalid position-invalid"
                + " file-access-denied file-non-existent duplicate-filename insufficient-space-in-filestore"),
        /** Whatever a vendor has no other class for. */
        OTHERS("other");

        private final String codeNames;

        ErrorClass(String codeNames) {
            this.codeNames = codeNames;
        }
    }

    /** Such as {@code access: object-non-existent}. */
    @Override
    public String toString() {
        return CodeNames.describe(errorClass, errorClass.codeNames, code);
    }

    static void write(BerWriter out, ServiceError error) {
        int choice = out.begin(0xA0);
        out.integer(0x80 + error.errorClass.ordinal(), error.code);
        out.end(choice);
    }

    static ServiceError read(BerReader in) {
        BerReader choice = in.enter(0xA0);
        int tag = choice.peek();
        if (tag < 0x80 || tag >= 0x80 + ErrorClass.values().length) {
            throw choice.unexpected("an error class");
        }
        ServiceError error = new ServiceError(ErrorClass.values()[tag - 0x80], choice.int32(tag));
        in.skipIf(0x81); // additionalCode
        in.skipIf(0x82); // additionalDescription
        in.skipIf(0xA3); // serviceSpecificInformation
        return error;
    }
}
