package org.meterwave.iec61850.goose;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.bouncycastle.asn1.ASN1Boolean;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.BERTags;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.DERTaggedObject;
import org.bouncycastle.asn1.DERVisibleString;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.macs.HMac;
import org.bouncycastle.crypto.params.KeyParameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.mms.Examples;
import org.meterwave.mms.Outside;
import org.meterwave.mms.ber.BerException;
import org.meterwave.mms.data.Data;

class GooseCodecTest {
    private static final byte[] SECRET = "0123456789ABCDEF".getBytes(StandardCharsets.US_ASCII);
    private static final GooseKey KEY = GooseKey.of(7, SECRET);
    private static final GooseMessage MESSAGE = new GooseMessage(
            new GooseSource("M1MET/LLN0$GO$Alarms", "alarms", "M1MET/LLN0$Events", 3, 0x4001),
            Duration.ofSeconds(1),
            new Data.UtcTime(0x6955B900L, 0x800000, 0x0A),
            4_000_000_000L,
            200,
            false,
            false,
            List.of(Data.Bool.TRUE, new Data.Int(-129)));

    private static ASN1Encodable tagged(int number, ASN1Encodable value) {
        return new DERTaggedObject(false, number, value);
    }

    @Test
    void thePduIsWhatBouncyCastleMakesOfTheStandardsDefinition() throws IOException {
        byte[] theirs = new DERTaggedObject(false, BERTags.APPLICATION, 1, new DERSequence(new ASN1Encodable[] {
                    tagged(0, new DERVisibleString("M1MET/LLN0$GO$Alarms")),
                    tagged(1, new ASN1Integer(1000)),
                    tagged(2, new DERVisibleString("M1MET/LLN0$Events")),
                    tagged(3, new DERVisibleString("alarms")),
                    tagged(4, new DEROctetString(HexFormat.of().parseHex("6955b9008000000a"))),
                    tagged(5, new ASN1Integer(4_000_000_000L)),
                    tagged(6, new ASN1Integer(200)),
                    tagged(7, ASN1Boolean.FALSE),
                    tagged(8, new ASN1Integer(3)),
                    tagged(9, ASN1Boolean.FALSE),
                    tagged(10, new ASN1Integer(2)),
                    tagged(11, new DERSequence(new ASN1Encodable[] {
                        tagged(3, ASN1Boolean.TRUE), tagged(5, new ASN1Integer(-129))
                    }))
                }))
                .getEncoded();

        assertThat(GoosePdu.encode(MESSAGE)).isEqualTo(theirs);
        assertThat(GoosePdu.decode(Unpooled.wrappedBuffer(theirs), 0x4001, false))
                .isEqualTo(MESSAGE);
    }

    private static GooseMessage withEveryType() {
        return new GooseMessage(
                MESSAGE.source(),
                Duration.ofMillis(4),
                MESSAGE.changed(),
                1,
                0,
                false,
                false,
                List.of(Examples.VALUE, Examples.VALUE));
    }

    @Test
    void valuesOfEveryTypeComeBackThroughBouncyCastle() throws IOException {
        byte[] again =
                ASN1Primitive.fromByteArray(GoosePdu.encode(withEveryType())).getEncoded(ASN1Encoding.DER);
        assertThat(GoosePdu.decode(Unpooled.wrappedBuffer(again), 0x4001, false))
                .isEqualTo(withEveryType());
    }

    @ParameterizedTest
    @ValueSource(ints = {80, 128, 256})
    void theCodeIsBouncyCastlesHmacOfAllBeforeIt(int bits) {
        byte[] datagram = GooseDatagram.encode(MESSAGE, 0, KEY.withCodeBits(bits));
        HMac theirs = new HMac(new SHA256Digest());
        theirs.init(new KeyParameter(SECRET));
        theirs.update(datagram, 0, datagram.length - 2 - bits / 8);
        byte[] code = new byte[32];
        theirs.doFinal(code, 0);

        assertThat(datagram).endsWith(Arrays.copyOf(code, bits / 8));
        assertThat(new GooseDatagram(datagram).isSignedWith(KEY)).isEqualTo(bits == 128);
    }

    private static boolean passes(byte[] datagram) {
        try {
            return new GooseDatagram(datagram).isSignedWith(KEY);
        } catch (BerException e) {
            return false;
        }
    }

    @Test
    void noBitCanChangeAndNoByteBeAddedOrCut() {
        byte[] whole = GooseDatagram.encode(MESSAGE, 0, KEY);
        for (int bit = 0; bit < 8 * whole.length; bit++) {
            byte[] changed = whole.clone();
            changed[bit / 8] ^= (byte) (1 << (bit % 8));
            assertThat(passes(changed)).as("bit %d", bit).isFalse();
        }
        for (int length = 0; length < whole.length + 3; length++) {
            assertThat(passes(Arrays.copyOf(whole, length)))
                    .as("%d bytes", length)
                    .isEqualTo(length == whole.length);
        }
    }

    @Test
    void version1IsReadWithSeveralMessagesAndLengthsThatCountThemselves() {
        String pdu = HexFormat.of().formatHex(GoosePdu.encode(MESSAGE));
        String payload = ("81004001%04x".formatted(2 + pdu.length() / 2) + pdu).repeat(2);
        String header = "0140a1188012" + "00000000" + "00000000" + "0001" + "000000000000" + "0000" + "00000000";

        GooseDatagram datagram =
                new GooseDatagram(HexFormat.of().parseHex(header + "%08x".formatted(payload.length() / 2) + payload));

        assertThat(datagram.messages()).containsExactly(MESSAGE, MESSAGE);
    }

    @Test
    void tsharkDissectsOurDatagramsAsRoutedGoose(@TempDir Path folder) throws IOException, InterruptedException {
        String file = capture(
                        folder,
                        List.of(GooseDatagram.encode(MESSAGE, 5, KEY), GooseDatagram.encode(withEveryType(), 6, null)))
                .toString();

        List<String> fields =
                new ArrayList<>(List.of("-r", file, "-Y", "r-goose", "-T", "fields", "-E", "separator=|"));
        for (String field : List.of(
                "rgoose.spdu_num",
                "rgoose.key_id",
                "rgoose.appid",
                "goose.gocbRef",
                "goose.timeAllowedtoLive",
                "goose.stNum",
                "goose.sqNum",
                "goose.integer")) {
            fields.addAll(List.of("-e", field));
        }
        assertThat(Outside.tshark(fields.toArray(String[]::new)))
                .containsExactly(
                        "5|0x00000007|0x4001|M1MET/LLN0$GO$Alarms|1000|4000000000|200|-129",
                        "6|0x00000000|0x4001|M1MET/LLN0$GO$Alarms|4|1|0|-129,5,-129,5");
        assertThat(Outside.tshark("-r", file, "-Y", "_ws.malformed || _ws.expert.severity >= warning"))
                .isEmpty();
    }

    /** A pcap file of raw IPv4, with each payload in a UDP datagram to port 102. */
    private static Path capture(Path folder, List<byte[]> payloads) throws IOException {
        ByteBuf out = Unpooled.buffer()
                .writeInt(0xA1B2C3D4)
                .writeInt(0x00020004)
                .writeLong(0)
                .writeInt(0xFFFF)
                .writeInt(101);
        for (byte[] payload : payloads) {
            int size = 28 + payload.length;
            out.writeLong(0).writeInt(size).writeInt(size);
            out.writeShort(0x4500)
                    .writeShort(size)
                    .writeInt(0)
                    .writeInt(0x40110000)
                    .writeInt(0x7F000001)
                    .writeInt(0x7F000001);
            out.writeShort(50_000)
                    .writeShort(102)
                    .writeShort(size - 20)
                    .writeShort(0)
                    .writeBytes(payload);
        }
        return Files.write(folder.resolve("goose.pcap"), ByteBufUtil.getBytes(out));
    }
}
