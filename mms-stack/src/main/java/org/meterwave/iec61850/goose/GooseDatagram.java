package org.meterwave.iec61850.goose;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.ber.BerException;
import org.meterwave.mms.ber.BerReader;

/**
 * The UDP payload that carries GOOSE messages. Numbers are big-endian.
 *
 * <pre>
 * 01 40                      ISO 8602 unit data
 * A1 n  80 n                 GOOSE session header, and its common part, each with its length
 * length(4) number(4)        of this session PDU
 * version(2)                 2; or 1, of IEC 61850-90-5
 * key time(4) next key(2)    for a key distribution centre; zero here
 * key ID(4) n vector(n)      version 1 has two bytes for its algorithms, and then the key ID
 * payload length(4)
 * 81 simulated(1) APPID(2) length(2) PDU     once or more
 * 85 n code(n)               if it is signed, over all that comes before
 * </pre>
 */
final class GooseDatagram {
    private static final int UNIT_DATA = 0x0140;
    private static final int GOOSE_SESSION = 0xA1;
    private static final int COMMON_HEADER = 0x80;
    private static final int COMMON_HEADER_BYTES = 21;
    private static final int VERSION = 2;
    private static final int KEY_TIMES_BYTES = 6;
    private static final int GOOSE_PAYLOAD = 0x81;
    private static final int PAYLOAD_HEADER_BYTES = 6;
    private static final int SIGNATURE = 0x85;

    /** Where the bytes start that the session PDU's length counts. */
    private static final int AFTER_LENGTH = 10;

    private static final int PAYLOAD_START = 31;
    private static final int MAX_UDP_BYTES = 65_507;

    private final byte[] bytes;
    private final int keyId;
    private final int signedBytes;
    private final List<GooseMessage> messages = new ArrayList<>(1);

    static byte[] encode(GooseMessage message, int number, @Nullable GooseKey key) {
        byte[] pdu = GoosePdu.encode(message);
        int signedBytes = PAYLOAD_START + PAYLOAD_HEADER_BYTES + pdu.length;
        int size = signedBytes + (key == null ? 0 : 2 + key.codeBytes());
        if (size > MAX_UDP_BYTES) {
            throw new IllegalArgumentException(
                    message.source().dataSet() + " takes " + size + " bytes, and a datagram holds " + MAX_UDP_BYTES);
        }
        byte[] bytes = new byte[size];
        ByteBuf out = Unpooled.wrappedBuffer(bytes).clear();
        out.writeShort(UNIT_DATA).writeByte(GOOSE_SESSION).writeByte(2 + COMMON_HEADER_BYTES);
        out.writeByte(COMMON_HEADER).writeByte(COMMON_HEADER_BYTES);
        out.writeInt(size - AFTER_LENGTH).writeInt(number).writeShort(VERSION);
        out.writeZero(KEY_TIMES_BYTES).writeInt(key == null ? 0 : key.id()).writeByte(0);
        out.writeInt(PAYLOAD_HEADER_BYTES + pdu.length);
        out.writeByte(GOOSE_PAYLOAD)
                .writeBoolean(message.simulated())
                .writeShort(message.source().appId());
        out.writeShort(pdu.length).writeBytes(pdu);
        if (key != null) {
            out.writeByte(SIGNATURE).writeByte(key.codeBytes()).writeBytes(key.code(bytes, signedBytes));
        }
        return bytes;
    }

    /** Decodes a datagram without authenticating it. Faults are {@link BerException}s. */
    GooseDatagram(byte[] bytes) {
        this.bytes = bytes;
        ByteBuf in = Unpooled.wrappedBuffer(bytes);
        keyId = readHeader(in);
        ByteBuf payload = take(in, take(in, Integer.BYTES).readInt());
        do {
            messages.add(readMessage(payload));
        } while (payload.isReadable());
        signedBytes = in.readerIndex();
        if (in.isReadable()) {
            check(
                    in.readUnsignedByte() == SIGNATURE && take(in, 1).readUnsignedByte() == in.readableBytes(),
                    "what follows the payload is no signature");
        }
    }

    /** Gives the key's ID. Stacks disagree on what the header's three lengths count, and none is needed. */
    private static int readHeader(ByteBuf in) {
        ByteBuf fixed = take(in, AFTER_LENGTH + Integer.BYTES);
        check(
                fixed.getUnsignedShort(0) == UNIT_DATA
                        && fixed.getUnsignedByte(2) == GOOSE_SESSION
                        && fixed.getUnsignedByte(4) == COMMON_HEADER,
                "it is not routed GOOSE");
        int version = take(in, Short.BYTES).readUnsignedShort();
        check(version == 1 || version == VERSION, "an unknown version of the session protocol");
        take(in, KEY_TIMES_BYTES);
        boolean encrypted = version == 1 && take(in, 2).readByte() != 0;
        int id = take(in, Integer.BYTES).readInt();
        encrypted |= version == VERSION && take(in, 1).readByte() != 0;
        check(!encrypted, "AES-GCM and AES-GMAC are not supported");
        return id;
    }

    private static GooseMessage readMessage(ByteBuf payload) {
        ByteBuf header = take(payload, PAYLOAD_HEADER_BYTES);
        check(header.readUnsignedByte() == GOOSE_PAYLOAD, "a payload that is not GOOSE");
        boolean simulated = header.readBoolean();
        int appId = header.readUnsignedShort();
        int stated = header.readUnsignedShort();
        int length = new BerReader(payload).peekSize();
        // Some stacks count the two bytes of the length itself.
        check(stated == length || stated == length + Short.BYTES, "a PDU of another length than stated");
        return GoosePdu.decode(take(payload, length), appId, simulated);
    }

    private static ByteBuf take(ByteBuf in, int length) {
        check(length >= 0 && length <= in.readableBytes(), "the datagram is cut short");
        return in.readSlice(length);
    }

    private static void check(boolean sound, String otherwise) {
        if (!sound) {
            throw new BerException(otherwise);
        }
    }

    List<GooseMessage> messages() {
        return messages;
    }

    int keyId() {
        return keyId;
    }

    /** The key decides how long the code has to be, so that a sender cannot choose a short one. */
    boolean isSignedWith(GooseKey key) {
        return bytes.length == signedBytes + 2 + key.codeBytes()
                && MessageDigest.isEqual(
                        key.code(bytes, signedBytes), Arrays.copyOfRange(bytes, signedBytes + 2, bytes.length));
    }
}
