package org.meterwave.iec61850.goose;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** A secret that a publisher and its subscribers share, for HMAC-SHA256 (IEC 62351-6). It is immutable. */
public final class GooseKey {
    private static final String ALGORITHM = "HmacSHA256";
    private static final int MIN_SECRET_BYTES = 16;
    private static final Set<Integer> CODE_BITS = Set.of(80, 128, 256);

    private final int id;
    private final SecretKeySpec secret;
    private final int codeBytes;

    private GooseKey(int id, SecretKeySpec secret, int codeBytes) {
        this.id = id;
        this.secret = secret;
        this.codeBytes = codeBytes;
    }

    /**
     * A key whose code is cut to 128 bits.
     *
     * @param id names the key in each datagram; not 0, which stands for none
     * @param secret at least 16 bytes
     */
    public static GooseKey of(int id, byte[] secret) {
        if (id == 0 || secret.length < MIN_SECRET_BYTES) {
            throw new IllegalArgumentException("a key needs an ID other than 0 and at least 16 bytes, not ID " + id
                    + " and " + secret.length + " bytes");
        }
        return new GooseKey(id, new SecretKeySpec(secret, ALGORITHM), 128 / Byte.SIZE);
    }

    /** The same key with a code of 80, 128 or 256 bits. Both ends must agree on it. */
    public GooseKey withCodeBits(int bits) {
        if (!CODE_BITS.contains(bits)) {
            throw new IllegalArgumentException("a code has 80, 128 or 256 bits, not " + bits);
        }
        return new GooseKey(id, secret, bits / Byte.SIZE);
    }

    /** The number by which datagrams name it. */
    public int id() {
        return id;
    }

    int codeBytes() {
        return codeBytes;
    }

    /** The code of the first {@code length} bytes. */
    byte[] code(byte[] bytes, int length) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(secret);
            mac.update(bytes, 0, length);
            return Arrays.copyOf(mac.doFinal(), codeBytes);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java has no " + ALGORITHM, e);
        }
    }

    /** Leaves the secret out. */
    @Override
    public String toString() {
        return "key " + Integer.toUnsignedString(id);
    }
}
