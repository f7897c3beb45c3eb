package org.meterwave.mms.pdu;

/**
 * A PDU is malformed, or asks for a service or an option that this stack does not have.
 *
 * <p>Internal: not part of the library's API.
 */
public final class BadPduException extends RuntimeException {
    private final transient Reject reject;

    BadPduException(Reject reject, String detail) {
        super(reject.reason() + " (" + detail + ")", null, false, false);
        this.reject = reject;
    }

    /** The answer that the standard asks for. */
    public Reject reject() {
        return reject;
    }
}
