package org.meterwave.mms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.netty.buffer.Unpooled;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.Variable;
import org.meterwave.mms.data.VariableAccess;
import org.meterwave.mms.pdu.BadPduException;
import org.meterwave.mms.pdu.ConfirmedRequest;
import org.meterwave.mms.pdu.InformationReport;
import org.meterwave.mms.pdu.Pdu;
import org.meterwave.mms.pdu.PduCodec;
import org.meterwave.mms.pdu.Read;
import org.meterwave.mms.pdu.Reject;
import org.meterwave.mms.pdu.ServiceError;
import org.meterwave.mms.pdu.Write;
import org.meterwave.mms.server.ServerOptions;

/** Shortens and lengthens each length of each PDU, in each layer and at both ends. None may pass for another PDU. */
class WrongLengthTest {
    private static final int[] ERRORS = {-1, 1};
    private static final int TSDU = 7;
    private static final String RELEASE = RawPeer.dt("0910c10e610c300a020101a0056203800100", true);

    /** Notes where the last byte of each BER length is. */
    private static void ber(byte[] bytes, int from, int to, List<Integer> found) {
        for (int at = from; at < to; ) {
            int tag = bytes[at];
            at += (tag & 0x1F) == 0x1F ? 2 : 1;
            int length = bytes[at] & 0xFF;
            if (length > 0x80) {
                int size = length - 0x80;
                length = new BigInteger(1, bytes, at + 1, size).intValue();
                at += size;
            }
            found.add(at++);
            if ((tag & 0x20) != 0) {
                ber(bytes, at, at + length, found);
            }
            at += length;
        }
    }

    /** The same for parameters of COTP and the session layer, which are a code, a length and a value. */
    private static void parameters(byte[] bytes, int from, int to, boolean session, List<Integer> found) {
        for (int at = from; at < to; ) {
            int code = bytes[at] & 0xFF;
            int length = bytes[at + 1] & 0xFF;
            found.add(at + 1);
            at += 2;
            if (session && code == 5) {
                parameters(bytes, at, at + length, false, found);
            } else if (session && code == 193) {
                ber(bytes, at, at + length, found);
            }
            at += length;
        }
    }

    /** A whole TPKT with each of its lengths wrong in turn. */
    private static List<String> damaged(String hex) {
        byte[] packet = HexFormat.of().parseHex(hex);
        List<Integer> lengths = new ArrayList<>(List.of(3, 4));
        if (packet[5] != (byte) 0xF0) {
            parameters(packet, 11, packet.length, false, lengths);
        } else if (packet[TSDU] == 1) {
            lengths.addAll(List.of(TSDU + 1, TSDU + 3));
            ber(packet, TSDU + 4, packet.length, lengths);
        } else {
            lengths.add(TSDU + 1);
            parameters(packet, TSDU + 2, packet.length, true, lengths);
        }
        return damaged(packet, lengths).stream().map(HexFormat.of()::formatHex).toList();
    }

    private static List<byte[]> damaged(byte[] whole, List<Integer> lengths) {
        List<byte[]> all = new ArrayList<>();
        for (int at : lengths) {
            for (int error : ERRORS) {
                byte[] copy = whole.clone();
                copy[at] = (byte) (copy[at] + error);
                all.add(copy);
            }
        }
        return all;
    }

    /** What one end sends to associate and to read: the COTP connect, the session connect, and the data. */
    private static List<String> opening(boolean client) {
        try (Rig rig = new Rig()) {
            rig.await(rig.associate().call(Read.Request.of(Device.WATT)));
            return RawPeer.packetsOf(rig.tap.stream(client)).stream()
                    .map(HexFormat.of()::formatHex)
                    .toList();
        }
    }

    @Test
    void noMmsPduDecodesWithAWrongLength() {
        List<Pdu> pdus = new ArrayList<>(List.of(
                new Pdu.Failure(1, ServiceError.PDU_SIZE),
                new Pdu.ConcludeRequest(),
                new Pdu.ConcludeResponse(),
                new Pdu.ConcludeFailure(ServiceError.OTHER),
                new Reject(1, Reject.Reason.INVALID_ARGUMENT),
                new InformationReport(VariableAccess.of(Device.WATT), List.of(Examples.VALUE))));
        for (ConfirmedRequest<?> request : Examples.REQUESTS) {
            pdus.add(new Pdu.Request(1, request));
            pdus.add(new Pdu.Response(1, Examples.responseTo(request)));
        }
        for (Pdu pdu : pdus) {
            byte[] whole = PduCodec.encode(pdu);
            List<Integer> lengths = new ArrayList<>();
            ber(whole, 0, whole.length, lengths);
            for (byte[] bytes : damaged(whole, lengths)) {
                assertThat(catchThrowable(() -> PduCodec.decode(Unpooled.wrappedBuffer(bytes), 16)))
                        .as("%s as %s", pdu, HexFormat.of().formatHex(bytes))
                        .isInstanceOf(BadPduException.class);
            }
        }
    }

    @Test
    void aNameThatIsOneShortWritesToNothing() {
        try (Rig rig = new Rig()) {
            rig.listen(ServerOptions.DEFAULT);
            String write = HexFormat.of()
                    .formatHex(PduCodec.encode(
                            new Pdu.Request(7, Write.Request.of(Variable.of(Device.DOMAIN, "Watt2"), Data.Bool.TRUE))));

            String answer = rig.rawClient()
                    .associate()
                    .exchange(RawPeer.frame(
                            write.replace("1a05" + RawPeer.ascii("Watt2"), "1a04" + RawPeer.ascii("Watt2"))));

            assertThat(answer)
                    .as("a Reject of call 7 for an invalid argument")
                    .isEqualTo(RawPeer.frame("a406800107810104"));
            assertThat(rig.device.variables).containsExactly(Map.entry("Watt", Device.POWER));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 4})
    void aServerGrantsNothingThatHasAWrongLength(int step) {
        List<String> requests = new ArrayList<>(opening(true));
        requests.addAll(List.of(RawPeer.frame("8b00"), RELEASE));
        String granted = answerTo(requests, step, requests.get(step));
        assertThat(granted).isNotEmpty();
        for (String request : damaged(requests.get(step))) {
            // Eight bytes hold an answer's length and kind.
            assertThat(answerTo(requests, step, request)).as(request).doesNotStartWith(granted.substring(0, 16));
        }
    }

    private static String answerTo(List<String> requests, int step, String last) {
        try (Rig rig = new Rig()) {
            rig.listen(ServerOptions.DEFAULT);
            RawPeer client = rig.rawClient();
            requests.subList(0, step).forEach(client::exchange);
            return client.exchange(last);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aClientBelievesNothingThatHasAWrongLength(int step) {
        List<String> answers = opening(false);
        assertThat(reads(answers)).isTrue();
        for (String answer : damaged(answers.get(step))) {
            List<String> changed = new ArrayList<>(answers);
            changed.set(step, answer);
            assertThat(reads(changed)).as(answer).isFalse();
        }
    }

    private static boolean reads(List<String> answers) {
        try (Rig rig = new Rig()) {
            RawPeer server = rig.rawServer();
            CompletableFuture<Read.Response> read =
                    rig.connect(ClientOptions.DEFAULT).thenCompose(client -> client.call(Read.Request.of(Device.WATT)));
            answers.forEach(server::exchange);
            return read.isDone() && !read.isCompletedExceptionally();
        }
    }

    /** What ISO 9506-2 lets follow the fields that we use: syntaxes, a local detail, a description. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "a114020101a20f800141810142820143a30406025101",
                "a10f020101a00a80010081010082020780",
                "a210800101a20ba003870102810105820178"
            })
    void optionalFieldsAtTheEndAreNotLeftOvers(String pdu) {
        assertThatCode(() ->
                        PduCodec.decode(Unpooled.wrappedBuffer(HexFormat.of().parseHex(pdu)), 16))
                .doesNotThrowAnyException();
    }
}
