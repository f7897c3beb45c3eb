package org.meterwave.mms.pdu;

/** The positive answer to a {@link ConfirmedRequest} of the same service. */
public sealed interface ConfirmedResponse
        permits Status.Response,
                GetNameList.Response,
                Identify.Response,
                Read.Response,
                Write.Response,
                GetVariableAccessAttributes.Response,
                DefineNamedVariableList.Response,
                GetNamedVariableListAttributes.Response,
                DeleteNamedVariableList.Response,
                ObtainFile.Response,
                ReadJournal.Response,
                FileOpen.Response,
                FileRead.Response,
                FileClose.Response,
                FileRename.Response,
                FileDelete.Response,
                FileDirectory.Response {

    /** The service of the request that it answers. */
    Service service();
}
