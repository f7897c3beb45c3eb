package org.meterwave.mms.association;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;

/** An ACSE password (ISO 8650-1, annex B). It travels in the clear unless the association uses TLS. */
public final class Password {
    private static final int MAX_BYTES = 255;

    private final byte[] bytes;

    private Password(byte[] bytes) {
        this.bytes = bytes;
    }

    /** A password of 1 to 255 bytes in UTF-8. */
    public static Password of(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (bytes.length == 0 || bytes.length > MAX_BYTES) {
            throw new IllegalArgumentException("a password has 1 to " + MAX_BYTES + " bytes, not " + bytes.length);
        }
        return new Password(bytes);
    }

    /** A copy of the secret, as ACSE carries it. Internal. */
    public byte[] bytes() {
        return bytes.clone();
    }

    /** Compares in a time that does not tell how much was right. Internal. */
    public boolean matches(byte[] offered) {
        return MessageDigest.isEqual(offered, bytes);
    }

    @Override
    public String toString() {
        return "Password[hidden]";
    }
}
