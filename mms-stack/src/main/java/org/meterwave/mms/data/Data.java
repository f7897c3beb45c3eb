package org.meterwave.mms.data;

import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** An MMS value (ISO 9506-2, 14.4.2, with the UTC time that IEC 61850-8-1 adds). */
public sealed interface Data extends AccessResult {

    /** Elements of one type, indexed from zero. */
    record Array(List<Data> elements) implements Data {
        public Array {
            elements = List.copyOf(elements);
        }

        /** The elements should all be of one type. */
        public static Array of(Data... elements) {
            return new Array(List.of(elements));
        }
    }

    /** Components in the order of their type. Their names do not travel with them. */
    record Structure(List<Data> components) implements Data {
        public Structure {
            components = List.copyOf(components);
        }

        /** Components have no names on the wire, so their order must be the type's. */
        public static Structure of(Data... components) {
            return new Structure(List.of(components));
        }
    }

    /** True or false. */
    record Bool(boolean value) implements Data {
        /** The shared true. */
        public static final Bool TRUE = new Bool(true);

        /** The shared false. */
        public static final Bool FALSE = new Bool(false);

        /** One of the two shared instances. */
        public static Bool of(boolean value) {
            return value ? TRUE : FALSE;
        }
    }

    /** A signed integer of up to 64 bits. */
    record Int(long value) implements Data {}

    /** An integer from 0 to 2^63 - 1. IEC 61850 uses up to 32 bits of it. */
    record Unsigned(long value) implements Data {
        public Unsigned {
            if (value < 0) {
                throw new IllegalArgumentException("an unsigned value cannot be " + value);
            }
        }
    }

    /** IEEE 754 single precision. */
    record Float32(float value) implements Data {}

    /** IEEE 754 double precision. */
    record Float64(double value) implements Data {}

    /** Text of one byte a character. It travels as ISO 8859-1, and any other character as a question mark. */
    record VisibleString(String value) implements Data {}

    /** Unicode text. It travels as UTF-8. */
    record MmsString(String value) implements Data {}

    /** Bytes, copied on the way in and out. */
    @SuppressWarnings("ArrayRecordComponent") // Copied, and compared by content.
    record OctetString(byte[] bytes) implements Data {
        /** No bytes at all, which is not the same as a zero byte. */
        public static final OctetString EMPTY = new OctetString(new byte[0]);

        public OctetString {
            bytes = bytes.clone();
        }

        @Override
        public byte[] bytes() {
            return bytes.clone();
        }

        /** In bytes. */
        public int length() {
            return bytes.length;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof OctetString that && Arrays.equals(bytes, that.bytes);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(bytes);
        }

        /** The bytes in hexadecimal. */
        @Override
        public String toString() {
            return HexFormat.of().formatHex(bytes);
        }
    }

    /**
     * A row of bits.
     *
     * @param bytes bit 0 is the most significant bit of the first byte, as on the wire; spare bits are cleared
     * @param length how many bits there are
     */
    @SuppressWarnings("ArrayRecordComponent") // Copied, and compared by content.
    record BitString(byte[] bytes, int length) implements Data {
        public BitString {
            if (length < 0 || bytes.length != (length + 7) / 8) {
                throw new IllegalArgumentException(bytes.length + " bytes do not make " + length + " bits");
            }
            bytes = bytes.clone();
            if (length % 8 != 0) {
                bytes[bytes.length - 1] &= (byte) (0xFF00 >> (length % 8));
            }
        }

        /** The string whose bit {@code i} is {@code mask & (1L << i)}. */
        public static BitString ofMask(long mask, int length) {
            byte[] bytes = new byte[(length + 7) / 8];
            long reversed = Long.reverse(mask);
            for (int i = 0; i < Math.min(bytes.length, Long.BYTES); i++) {
                bytes[i] = (byte) (reversed >>> (56 - 8 * i));
            }
            return new BitString(bytes, length);
        }

        /** The string of {@code length} bits in which just those of {@code set} are one. */
        public static BitString of(int length, int... set) {
            byte[] bytes = new byte[(length + 7) / 8];
            for (int bit : set) {
                if (bit < 0 || bit >= length) {
                    throw new IllegalArgumentException("a string of " + length + " bits has no bit " + bit);
                }
                bytes[bit / 8] |= (byte) (0x80 >> (bit % 8));
            }
            return new BitString(bytes, length);
        }

        /** Whether a bit is one. Bits past the end are zero. */
        public boolean get(int bit) {
            return bit < length && (bytes[bit / 8] & (0x80 >> (bit % 8))) != 0;
        }

        /** The first 64 bits, with bit {@code i} at {@code 1L << i}. */
        public long mask() {
            long reversed = 0;
            for (int i = 0; i < Math.min(bytes.length, Long.BYTES); i++) {
                reversed |= (bytes[i] & 0xFFL) << (56 - 8 * i);
            }
            return Long.reverse(reversed);
        }

        @Override
        public byte[] bytes() {
            return bytes.clone();
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof BitString that && length == that.length && Arrays.equals(bytes, that.bytes);
        }

        @Override
        public int hashCode() {
            return 31 * Arrays.hashCode(bytes) + length;
        }

        /** Ones and zeros, bit 0 first. */
        @Override
        public String toString() {
            StringBuilder text = new StringBuilder(length);
            for (int bit = 0; bit < length; bit++) {
                text.append(get(bit) ? '1' : '0');
            }
            return text.toString();
        }
    }

    /**
     * MMS's TimeOfDay, which is IEC 61850's EntryTime.
     *
     * @param millisOfDay since midnight, 28 bits
     * @param days since 1984-01-01, 16 bits; or {@link #NO_DATE} for the four-byte form
     */
    record BinaryTime(int millisOfDay, int days) implements Data {
        /** As {@code days}, chooses the four-byte form, which has only the time of day. */
        public static final int NO_DATE = -1;
        /** The start of 1984, which stands for a time that was never set. */
        public static final BinaryTime ZERO = new BinaryTime(0, 0);

        private static final Instant EPOCH = Instant.parse("1984-01-01T00:00:00Z");
        private static final long MILLIS_PER_DAY = 86_400_000;

        public BinaryTime {
            if (millisOfDay >>> 28 != 0 || days < NO_DATE || days > 0xFFFF) {
                throw new IllegalArgumentException(
                        "a binary time lies from 1984 to 2163, not at " + millisOfDay + " ms of day " + days);
            }
        }

        /** The time, cut to the millisecond. */
        public static BinaryTime of(Instant time) {
            if (time.isBefore(EPOCH) || !time.isBefore(EPOCH.plusMillis(MILLIS_PER_DAY << 16))) {
                throw new IllegalArgumentException("a binary time lies from 1984 to 2163, not at " + time);
            }
            long millis = time.toEpochMilli() - EPOCH.toEpochMilli();
            return new BinaryTime((int) (millis % MILLIS_PER_DAY), (int) (millis / MILLIS_PER_DAY));
        }

        /** The time; on 1984-01-01 if it has no date. */
        public Instant toInstant() {
            return EPOCH.plusMillis(Math.max(days, 0) * MILLIS_PER_DAY + millisOfDay);
        }
    }

    /**
     * IEC 61850's Timestamp (IEC 61850-8-1, 8.1.3.7).
     *
     * @param seconds since 1970, 32 bits without sign
     * @param fraction of a second, in units of 2^-24 s (about 60 ns)
     * @param quality 8 bits: leap seconds known (0x80), clock failure (0x40), not synchronised (0x20), and the number
     *     of significant bits of the fraction
     */
    record UtcTime(long seconds, int fraction, int quality) implements Data {
        /** The start of 1970, with no quality bit set. */
        public static final UtcTime ZERO = new UtcTime(0, 0, 0);

        /** A sound clock with 10 significant bits, which is class T1 (1 ms). */
        public static final int MILLISECOND_QUALITY = 0x0A;

        public UtcTime {
            if (seconds >>> 32 != 0 || fraction >>> 24 != 0 || quality >>> 8 != 0) {
                throw new IllegalArgumentException("a UTC time lies from 1970 to 2106, with 24 bits of fraction and 8"
                        + " of quality; not " + seconds + " s, " + fraction + ", " + quality);
            }
        }

        /** With {@link #MILLISECOND_QUALITY}. */
        public static UtcTime of(Instant time) {
            return of(time, MILLISECOND_QUALITY);
        }

        /** Rounds the fraction up, so that a peer that truncates still reads the same millisecond. */
        public static UtcTime of(Instant time, int quality) {
            long fraction = (((long) time.getNano() << 24) + 999_999_999) / 1_000_000_000;
            return new UtcTime(time.getEpochSecond(), (int) Math.min(fraction, 0xFF_FFFF), quality);
        }

        /** The time to the nearest microsecond, so that whole milliseconds and microseconds come back exactly. */
        public Instant toInstant() {
            long micros = (fraction * 1_000_000L + (1 << 23)) >> 24;
            return Instant.ofEpochSecond(seconds, micros * 1000);
        }
    }
}
