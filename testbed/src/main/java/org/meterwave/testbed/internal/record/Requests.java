package org.meterwave.testbed.internal.record;

import org.jspecify.annotations.Nullable;
import org.meterwave.mdms.Flow;
import org.meterwave.mms.data.VariableAccess;
import org.meterwave.mms.pdu.FileClose;
import org.meterwave.mms.pdu.FileDelete;
import org.meterwave.mms.pdu.FileDirectory;
import org.meterwave.mms.pdu.FileOpen;
import org.meterwave.mms.pdu.FileRead;
import org.meterwave.mms.pdu.FileRename;
import org.meterwave.mms.pdu.GetNameList;
import org.meterwave.mms.pdu.GetNamedVariableListAttributes;
import org.meterwave.mms.pdu.GetVariableAccessAttributes;
import org.meterwave.mms.pdu.ObtainFile;
import org.meterwave.mms.pdu.Pdu;
import org.meterwave.mms.pdu.Read;
import org.meterwave.mms.pdu.ReadJournal;
import org.meterwave.mms.pdu.Write;
import org.meterwave.testbed.internal.input.scenario.ObservedFlow;

/** Tells from an outside client's request which flow it belongs to. */
final class Requests {
    private Requests() {}

    static String flowOf(@Nullable Pdu pdu) {
        Object body = pdu instanceof Pdu.Request request ? request.body() : null;
        if (body instanceof Read.Request read) {
            return isReportControl(firstName(read.access())) ? Flow.SUBSCRIPTION.label() : Flow.POLL.label();
        }
        if (body instanceof Write.Request write) {
            return flowOfWrite(firstName(write.access()));
        }
        if (body instanceof ReadJournal.Request) {
            return Flow.INTERVAL_READ.label();
        }
        if (body instanceof GetNameList.Request
                || body instanceof GetVariableAccessAttributes.Request
                || body instanceof GetNamedVariableListAttributes.Request) {
            return ObservedFlow.DISCOVERY.label();
        }
        return (isFileService(body) ? ObservedFlow.FILE_TRANSFER : ObservedFlow.OTHER_REQUEST).label();
    }

    private static String flowOfWrite(String name) {
        if (isReportControl(name)) {
            return Flow.SUBSCRIPTION.label();
        }
        return (name.contains("$CO$") ? ObservedFlow.CONTROL : ObservedFlow.WRITE).label();
    }

    private static boolean isFileService(@Nullable Object body) {
        return body instanceof FileOpen.Request
                || body instanceof FileRead.Request
                || body instanceof FileClose.Request
                || body instanceof FileRename.Request
                || body instanceof FileDelete.Request
                || body instanceof FileDirectory.Request
                || body instanceof ObtainFile.Request;
    }

    private static boolean isReportControl(String name) {
        return name.contains("$BR$") || name.contains("$RP$");
    }

    private static String firstName(VariableAccess access) {
        return access instanceof VariableAccess.Variables list
                        && !list.variables().isEmpty()
                ? list.variables().get(0).name().item()
                : "";
    }
}
