package org.meterwave.mms.pdu;

import org.jspecify.annotations.Nullable;
import org.meterwave.mms.ber.BerReader;
import org.meterwave.mms.ber.BerWriter;

/** Hands each confirmed service to its own class. A new service needs a line in each of the four switches. */
final class ServiceCodec {
    private static final @Nullable Service[] BY_NUMBER = new Service[Service.INFORMATION_REPORT.number()];

    static {
        for (Service service : Service.values()) {
            if (service.number() < BY_NUMBER.length) {
                BY_NUMBER[service.number()] = service;
            }
        }
    }

    private ServiceCodec() {}

    /** The confirmed service that a tag stands for, or null if we do not have it. */
    static @Nullable Service serviceOf(int tag) {
        int number = tag > 0xFF ? tag & 0xFF : tag & 0x1F;
        return tag >= 0x80 && tag <= 0xFFFF && number < BY_NUMBER.length ? BY_NUMBER[number] : null;
    }

    static void write(BerWriter out, ConfirmedRequest<?> request) {
        switch (request.service()) {
            case STATUS -> Status.write(out, (Status.Request) request);
            case GET_NAME_LIST -> GetNameList.write(out, (GetNameList.Request) request);
            case IDENTIFY -> Identify.writeRequest(out);
            case READ -> Read.write(out, (Read.Request) request);
            case WRITE -> Write.write(out, (Write.Request) request);
            case GET_VARIABLE_ACCESS_ATTRIBUTES ->
                GetVariableAccessAttributes.write(out, (GetVariableAccessAttributes.Request) request);
            case DEFINE_NAMED_VARIABLE_LIST ->
                DefineNamedVariableList.write(out, (DefineNamedVariableList.Request) request);
            case GET_NAMED_VARIABLE_LIST_ATTRIBUTES ->
                GetNamedVariableListAttributes.write(out, (GetNamedVariableListAttributes.Request) request);
            case DELETE_NAMED_VARIABLE_LIST ->
                DeleteNamedVariableList.write(out, (DeleteNamedVariableList.Request) request);
            case OBTAIN_FILE -> ObtainFile.write(out, (ObtainFile.Request) request);
            case READ_JOURNAL -> ReadJournal.write(out, (ReadJournal.Request) request);
            case FILE_OPEN -> FileOpen.write(out, (FileOpen.Request) request);
            case FILE_READ -> FileRead.write(out, (FileRead.Request) request);
            case FILE_CLOSE -> FileClose.write(out, (FileClose.Request) request);
            case FILE_RENAME -> FileRename.write(out, (FileRename.Request) request);
            case FILE_DELETE -> FileDelete.write(out, (FileDelete.Request) request);
            case FILE_DIRECTORY -> FileDirectory.write(out, (FileDirectory.Request) request);
            case INFORMATION_REPORT, CONCLUDE -> throw unconfirmed(request.service());
        }
    }

    static void write(BerWriter out, ConfirmedResponse response) {
        switch (response.service()) {
            case STATUS -> Status.write(out, (Status.Response) response);
            case GET_NAME_LIST -> GetNameList.write(out, (GetNameList.Response) response);
            case IDENTIFY -> Identify.write(out, (Identify.Response) response);
            case READ -> Read.write(out, (Read.Response) response);
            case WRITE -> Write.write(out, (Write.Response) response);
            case GET_VARIABLE_ACCESS_ATTRIBUTES ->
                GetVariableAccessAttributes.write(out, (GetVariableAccessAttributes.Response) response);
            case DEFINE_NAMED_VARIABLE_LIST -> out.empty(DefineNamedVariableList.RESPONSE_TAG);
            case GET_NAMED_VARIABLE_LIST_ATTRIBUTES ->
                GetNamedVariableListAttributes.write(out, (GetNamedVariableListAttributes.Response) response);
            case DELETE_NAMED_VARIABLE_LIST ->
                DeleteNamedVariableList.write(out, (DeleteNamedVariableList.Response) response);
            case OBTAIN_FILE -> out.empty(ObtainFile.RESPONSE_TAG);
            case READ_JOURNAL -> ReadJournal.write(out, (ReadJournal.Response) response);
            case FILE_OPEN -> FileOpen.write(out, (FileOpen.Response) response);
            case FILE_READ -> FileRead.write(out, (FileRead.Response) response);
            case FILE_CLOSE -> out.empty(FileClose.RESPONSE_TAG);
            case FILE_RENAME -> out.empty(FileRename.RESPONSE_TAG);
            case FILE_DELETE -> out.empty(FileDelete.RESPONSE_TAG);
            case FILE_DIRECTORY -> FileDirectory.write(out, (FileDirectory.Response) response);
            case INFORMATION_REPORT, CONCLUDE -> throw unconfirmed(response.service());
        }
    }

    static ConfirmedRequest<?> readRequest(Service service, BerReader in, int nesting) {
        return switch (service) {
            case STATUS -> Status.readRequest(in);
            case GET_NAME_LIST -> GetNameList.readRequest(in);
            case IDENTIFY -> Identify.readRequest(in);
            case READ -> Read.readRequest(in);
            case WRITE -> Write.readRequest(in, nesting);
            case GET_VARIABLE_ACCESS_ATTRIBUTES -> GetVariableAccessAttributes.readRequest(in);
            case DEFINE_NAMED_VARIABLE_LIST -> DefineNamedVariableList.readRequest(in);
            case GET_NAMED_VARIABLE_LIST_ATTRIBUTES -> GetNamedVariableListAttributes.readRequest(in);
            case DELETE_NAMED_VARIABLE_LIST -> DeleteNamedVariableList.readRequest(in);
            case OBTAIN_FILE -> ObtainFile.readRequest(in);
            case READ_JOURNAL -> ReadJournal.readRequest(in);
            case FILE_OPEN -> FileOpen.readRequest(in);
            case FILE_READ -> FileRead.readRequest(in);
            case FILE_CLOSE -> FileClose.readRequest(in);
            case FILE_RENAME -> FileRename.readRequest(in);
            case FILE_DELETE -> FileDelete.readRequest(in);
            case FILE_DIRECTORY -> FileDirectory.readRequest(in);
            case INFORMATION_REPORT, CONCLUDE -> throw unconfirmed(service);
        };
    }

    static ConfirmedResponse readResponse(Service service, BerReader in, int nesting) {
        return switch (service) {
            case STATUS -> Status.readResponse(in);
            case GET_NAME_LIST -> GetNameList.readResponse(in);
            case IDENTIFY -> Identify.readResponse(in);
            case READ -> Read.readResponse(in, nesting);
            case WRITE -> Write.readResponse(in);
            case GET_VARIABLE_ACCESS_ATTRIBUTES -> GetVariableAccessAttributes.readResponse(in, nesting);
            case DEFINE_NAMED_VARIABLE_LIST -> empty(in, new DefineNamedVariableList.Response());
            case GET_NAMED_VARIABLE_LIST_ATTRIBUTES -> GetNamedVariableListAttributes.readResponse(in);
            case DELETE_NAMED_VARIABLE_LIST -> DeleteNamedVariableList.readResponse(in);
            case OBTAIN_FILE -> empty(in, new ObtainFile.Response());
            case READ_JOURNAL -> ReadJournal.readResponse(in, nesting);
            case FILE_OPEN -> FileOpen.readResponse(in);
            case FILE_READ -> FileRead.readResponse(in);
            case FILE_CLOSE -> empty(in, new FileClose.Response());
            case FILE_RENAME -> empty(in, new FileRename.Response());
            case FILE_DELETE -> empty(in, new FileDelete.Response());
            case FILE_DIRECTORY -> FileDirectory.readResponse(in);
            case INFORMATION_REPORT, CONCLUDE -> throw unconfirmed(service);
        };
    }

    private static ConfirmedResponse empty(BerReader in, ConfirmedResponse response) {
        in.empty(in.peek());
        return response;
    }

    private static IllegalArgumentException unconfirmed(Service service) {
        return new IllegalArgumentException(service + " is not a confirmed service");
    }
}
