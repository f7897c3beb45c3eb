package org.meterwave.mms.association;

/**
 * What an end offers when associating, or what both have agreed: the smaller of each pair.
 *
 * @param maxPduSize in bytes, from {@value #MIN_PDU_SIZE} to 8 MiB
 * @param maxOutstanding how many requests may await their answers at once, from 1 to 32767
 * @param maxNesting how deep arrays and structures may nest, from 0 to 127. Each end holds what it receives to its
 *     own offer, not to the agreed one, which few peers keep to
 */
public record Limits(int maxPduSize, int maxOutstanding, int maxNesting) {
    /** In bytes. A peer that offers less gets no association. */
    public static final int MIN_PDU_SIZE = 128;
    /** PDUs of 65,000 bytes, 5 outstanding requests and 16 levels of nesting. */
    public static final Limits DEFAULT = new Limits(65_000, 5, 16);

    public Limits {
        check("the PDU size", maxPduSize, MIN_PDU_SIZE, 8 << 20);
        check("the number of outstanding calls", maxOutstanding, 1, Short.MAX_VALUE);
        check("the nesting level", maxNesting, 0, Byte.MAX_VALUE);
    }

    /** Counts the encoded MMS PDU, without the headers of the layers below. */
    public Limits withMaxPduSize(int bytes) {
        return new Limits(bytes, maxOutstanding, maxNesting);
    }

    /** A client queues the calls beyond this number until answers come. */
    public Limits withMaxOutstanding(int calls) {
        return new Limits(maxPduSize, calls, maxNesting);
    }

    private static void check(String what, int value, int min, int max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(what + " must be from " + min + " to " + max + ", not " + value);
        }
    }
}
