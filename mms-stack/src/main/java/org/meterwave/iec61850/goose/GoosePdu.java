package org.meterwave.iec61850.goose;

import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.List;
import org.meterwave.mms.association.Limits;
import org.meterwave.mms.ber.BerException;
import org.meterwave.mms.ber.BerReader;
import org.meterwave.mms.ber.BerWriter;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.pdu.PduCodec;

/** Encodes the IECGoosePdu of IEC 61850-8-1, annex A. Faults are {@link BerException}s. */
final class GoosePdu {
    static final long MAX_INT32U = 0xFFFF_FFFFL;

    private static final int GOOSE_PDU = 0x61;
    private static final int MAX_REFERENCE_LENGTH = 129;

    private GoosePdu() {}

    static byte[] encode(GooseMessage message) {
        GooseSource source = message.source();
        Data.UtcTime time = message.changed();
        BerWriter out = new BerWriter();
        int pdu = out.begin(GOOSE_PDU);
        out.string(0x80, source.controlBlock());
        out.integer(0x81, message.timeAllowedToLive().toMillis());
        out.string(0x82, source.dataSet());
        out.string(0x83, source.id());
        out.fixed(0x84, time.seconds() << 32 | (long) time.fraction() << 8 | time.quality(), Long.BYTES);
        out.integer(0x85, message.stateNumber());
        out.integer(0x86, message.sequenceNumber());
        out.bool(0x87, message.simulated());
        out.integer(0x88, source.configRevision());
        out.bool(0x89, message.needsCommissioning());
        out.integer(0x8A, message.values().size());
        PduCodec.writeValues(out, 0xAB, message.values());
        out.end(pdu);
        return out.toByteArray();
    }

    /** Decodes all the readable bytes. The session layer carries the APPID, and a second simulation flag. */
    static GooseMessage decode(ByteBuf bytes, int appId, boolean simulatedBelow) {
        BerReader whole = new BerReader(bytes);
        BerReader in = whole.enter(GOOSE_PDU);
        String controlBlock = in.string(0x80);
        Duration allowed = Duration.ofMillis(in.unsigned(0x81, MAX_INT32U));
        String dataSet = in.string(0x82);
        String id = in.at(0x83) ? in.string(0x83) : "";
        long time = in.fixed(0x84, Long.BYTES);
        long state = in.unsigned(0x85, MAX_INT32U);
        long sequence = in.unsigned(0x86, MAX_INT32U);
        boolean simulated = in.at(0x87) && in.bool(0x87);
        long revision = in.unsigned(0x88, MAX_INT32U);
        boolean needsCommissioning = in.at(0x89) && in.bool(0x89);
        long count = in.unsigned(0x8A, MAX_INT32U);
        List<Data> values = PduCodec.readValues(in.enter(0xAB), Limits.DEFAULT.maxNesting());
        in.skipEither(0x8C); // security, which edition 1 reserved
        whole.finish();
        if (count != values.size()) {
            throw new BerException(values.size() + " values where " + count + " are announced");
        }
        if (controlBlock.length() > MAX_REFERENCE_LENGTH) {
            throw new BerException("a reference of " + controlBlock.length() + " characters");
        }
        return new GooseMessage(
                new GooseSource(controlBlock, id, dataSet, revision, appId),
                allowed,
                new Data.UtcTime(time >>> 32, (int) time >>> 8, (int) time & 0xFF),
                state,
                sequence,
                simulated || simulatedBelow,
                needsCommissioning,
                values);
    }
}
