package org.meterwave.mms.pdu;

/**
 * A request that the peer answers.
 *
 * @param <R> the answer when all goes well
 */
public sealed interface ConfirmedRequest<R extends ConfirmedResponse>
        permits Status.Request,
                GetNameList.Request,
                Identify.Request,
                Read.Request,
                Write.Request,
                GetVariableAccessAttributes.Request,
                DefineNamedVariableList.Request,
                GetNamedVariableListAttributes.Request,
                DeleteNamedVariableList.Request,
                ObtainFile.Request,
                ReadJournal.Request,
                FileOpen.Request,
                FileRead.Request,
                FileClose.Request,
                FileRename.Request,
                FileDelete.Request,
                FileDirectory.Request {

    /** The service asked for, which the response must match. */
    Service service();
}
