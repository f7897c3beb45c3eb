package org.meterwave.iec61850.acsi;

/** Why a control was refused or failed (IEC 61850-7-2, 20.5.2.9). The ordinal is the code on the wire. */
public enum AddCause {
    /** No cause was given, or none of the others. */
    UNKNOWN,
    /** The object does not have the service, or does not take the value. */
    NOT_SUPPORTED,
    /** A level nearer the process is switched to local control. */
    BLOCKED_BY_SWITCHING_HIERARCHY,
    /** The selection was refused. */
    SELECT_FAILED,
    /** The switch is in a position from which it cannot be moved. */
    INVALID_POSITION,
    /** The switch is where the command would put it. */
    POSITION_REACHED,
    /** Settings are just being changed. */
    PARAMETER_CHANGE_IN_EXECUTION,
    /** A tap changer is at the end of its range. */
    STEP_LIMIT,
    /** The logical node's behaviour forbids it, as when it is off, or {@code Test} does not match. */
    BLOCKED_BY_MODE,
    /** Something in the process prevents it. */
    BLOCKED_BY_PROCESS,
    /** The interlock check failed. */
    BLOCKED_BY_INTERLOCKING,
    /** The two sides were not in synchronism. */
    BLOCKED_BY_SYNCHROCHECK,
    /** An earlier command has not ended. */
    COMMAND_ALREADY_IN_EXECUTION,
    /** The device has a fault. */
    BLOCKED_BY_HEALTH,
    /** Another object is being operated, and only one may be at a time. */
    ONE_OF_N_CONTROL,
    /** A client cancelled it. */
    ABORTION_BY_CANCEL,
    /** It did not end in time. */
    TIME_LIMIT_OVER,
    /** A protection trip stopped it. */
    ABORTION_BY_TRIP,
    /** The object has to be selected first. */
    OBJECT_NOT_SELECTED,
    /** A selection is in force already. */
    OBJECT_ALREADY_SELECTED,
    /** The client lacks the right. */
    NO_ACCESS_AUTHORITY,
    /** It went past the commanded position. */
    ENDED_WITH_OVERSHOOT,
    /** The measured value strayed from the commanded one. */
    ABORTION_DUE_TO_DEVIATION,
    /** The link to the client that gave it was lost. */
    ABORTION_BY_COMMUNICATION_LOSS,
    /** The logical node's {@code CmdBlk} is set. */
    BLOCKED_BY_COMMAND,
    /** Nothing stands in the way, or went wrong. */
    NONE,
    /** Its parameters are invalid, or differ from those of the selection. */
    INCONSISTENT_PARAMETERS,
    /** Another client holds the object. */
    LOCKED_BY_OTHER_CLIENT;

    /** The cause of a code; {@link #UNKNOWN} for one that the standard does not have. */
    public static AddCause of(long code) {
        return code > 0 && code < values().length ? values()[(int) code] : UNKNOWN;
    }
}
