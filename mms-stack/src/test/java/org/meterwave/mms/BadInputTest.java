package org.meterwave.mms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.mms.RawPeer.ascii;
import static org.meterwave.mms.RawPeer.dt;
import static org.meterwave.mms.RawPeer.frame;
import static org.meterwave.mms.RawPeer.tlv;

import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.mms.association.Limits;
import org.meterwave.mms.association.MmsException.Kind;
import org.meterwave.mms.client.ClientAssociation;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.mms.pdu.Read;
import org.meterwave.mms.pdu.Service;
import org.meterwave.mms.pdu.Status;
import org.meterwave.mms.server.ServerOptions;

/** Expected bytes are written out from the ASN.1 of ISO 9506-2. */
class BadInputTest {
    private static final String WATT =
            tlv("a0", tlv("30", tlv("a0", tlv("a1", tlv("1a", ascii("METER")) + tlv("1a", ascii("Watt"))))));
    private static final String READ = tlv("a0", "020107" + tlv("a4", tlv("a1", WATT)));
    private static final String ANSWER = frame("a10e 020107 a409 a107 87050843668000");
    private static final String ABORT = dt("1915 110103 c110 a00e 610c300a020101a005 6403800100", true);

    private final Rig rig = new Rig();

    @AfterEach
    void stop() {
        rig.close();
    }

    private RawPeer associated() {
        rig.listen(ServerOptions.DEFAULT);
        return rig.rawClient().associate();
    }

    @Test
    void framesThatAreJoinedOrCutUpGiveTheSameAnswers() {
        RawPeer client = associated();
        assertThat(client.exchange(frame(READ) + frame(READ))).isEqualTo(ANSWER + ANSWER);

        assertThat(piecesOf(frame(READ), 1).stream().map(client::exchange).collect(Collectors.joining()))
                .isEqualTo(ANSWER);

        List<String> segments = piecesOf(RawPeer.tsdu(READ), 16);
        assertThat(segments).hasSize(3);
        assertThat(client.exchange(dt(segments.get(0), false)
                        + dt("", false)
                        + dt(segments.get(1), false)
                        + dt(segments.get(2), true)))
                .isEqualTo(ANSWER);
    }

    private static List<String> piecesOf(String hex, int bytes) {
        return Pattern.compile(".{1," + 2 * bytes + "}")
                .matcher(hex)
                .results()
                .map(piece -> piece.group())
                .toList();
    }

    @Test
    void answersAreCutToTheTpduSizeThatTheClientAskedFor() {
        rig.listen(ServerOptions.DEFAULT);
        RawPeer client = rig.rawClient();
        assertThat(client.exchange("0300000e 09e0 0000 1234 00 c00107")).isEqualTo("0300000e09d01234000100c00107");

        String accept = client.exchange(RawPeer.connect(RawPeer.INITIATE, "03"));

        assertThat(RawPeer.packetsOf(HexFormat.of().parseHex(accept)))
                .hasSize(2)
                .first()
                .satisfies(packet -> assertThat(packet).hasSize(4 + 128));
    }

    @Test
    void theServerAnswersInTheContextThatTheClientChose() {
        rig.listen(ServerOptions.DEFAULT);
        RawPeer client = rig.rawClient();
        client.exchange(RawPeer.CR);
        assertThat(client.exchange(RawPeer.connect(RawPeer.INITIATE, "012d"))).contains("0202012da028a926");

        assertThat(client.exchange(dt("01000100" + tlv("61", tlv("30", "0202012d a0028b00")), true)))
                .isEqualTo(dt("01000100 610a 3008 0202012d a0028c00", true));
    }

    @ParameterizedTest
    @CsvSource({
        "Rename,                      a005 020107 a300,              a406 800107 810101",
        "a service not advertised,    a008 020107 ac03800141,        a406 800107 810101",
        "a modifier,                  a007 020107 3000 8200,         a406 800107 810102",
        "a read of nothing,           a005 020107 a400,              a406 800107 810104",
        "a length past the end,       a009 020107 a4847fffffff,      a406 800107 810104",
        "a read by address,           a010 020107 a40ba109a0073005a103800101, a406 800107 810104",
        "Cancel,                      850107,                        a403 850100",
        "a second initiate,           a800,                          a403 850100",
        "no invoke ID,                a002 8200,                     a403 850101",
        "bytes after the PDU,         a005 020107 8200 00,           a403 850101",
        "an empty PDU,                '',                            a403 850101",
        "a conclude response unasked, 8c00,                          a403 850101"
    })
    void aBadPduIsRejectedAndTheAssociationGoesOn(String what, String pdu, String reject) {
        RawPeer client = associated();

        assertThat(client.exchange(frame(pdu))).as(what).isEqualTo(frame(reject));
        assertThat(client.exchange(frame(READ))).isEqualTo(ANSWER);
    }

    @ParameterizedTest
    @CsvSource({
        "not TPKT,                  474554202f",
        "a TPKT that is too short,  03000004",
        "a second CR,               0300000b06e00000000100",
        "an unknown session PDU,    0300000902f0806300",
        "a session PDU cut short,   0300000902f0800905",
        "a second session CONNECT,  0300000902f0800d00",
        "no presentation data,      0300000b02f08001000100",
        "an unknown context,        0300001602f0800100010061093007020105a0028b00"
    })
    void aFaultBelowMmsAbortsThatAssociationOnly(String what, String bytes) {
        RawPeer faulty = associated();
        RawPeer other = rig.rawClient().associate();

        assertThat(faulty.exchange(bytes)).as(what).isEqualTo(ABORT);
        assertThat(faulty.isConnected()).isFalse();
        assertThat(other.exchange(frame(READ))).isEqualTo(ANSWER);
    }

    @Test
    void nestingIsAllowedUpToTheLimitAndRejectedBeyond() {
        RawPeer client = associated();

        assertThat(client.exchange(frame(writeNested(16)))).isEqualTo(frame("a107 020107 a502 8100"));
        assertThat(client.exchange(frame(writeNested(17)))).isEqualTo(frame("a406 800107 810104"));
        assertThat(client.exchange(frame(writeNested(10_000)))).isEqualTo(frame("a406 800107 810104"));
    }

    private static String writeNested(int levels) {
        return tlv(
                "a0", "020107" + tlv("a5", WATT + tlv("a0", "a280".repeat(levels) + "830100" + "0000".repeat(levels))));
    }

    @Test
    void anAssociationRequestNestedThousandsDeepIsDropped() {
        rig.listen(ServerOptions.DEFAULT);
        RawPeer client = rig.rawClient();
        client.exchange(RawPeer.CR);

        assertThat(client.exchange(RawPeer.session("0d", "3180".repeat(15_000) + "0000".repeat(15_000))))
                .isEmpty();
        assertThat(client.isConnected()).isFalse();
    }

    @Test
    void sizesAreCheckedAsSoonAsTheyAreKnown() {
        rig.listen(ServerOptions.DEFAULT.withLimits(Limits.DEFAULT.withMaxPduSize(1000)));
        String write = tlv("a0", "020107" + tlv("a5", WATT + tlv("a0", tlv("89", "00".repeat(1000)))));

        assertThat(rig.rawClient().associate().exchange(frame(write)))
                .as("a little over")
                .isEqualTo(frame("a406 800107 850101"));
        assertThat(rig.rawClient().associate().exchange("0300ffff"))
                .as("a header alone")
                .isEqualTo(ABORT);
        assertThat(rig.rawClient()
                        .associate()
                        .exchange(dt("00".repeat(1000), false).repeat(3)))
                .as("segments without end")
                .isEqualTo(ABORT);
    }

    @Test
    void aCallBeyondTheAgreedNumberIsRejectedAndConcludeWaitsForTheRest() {
        RawPeer client = associated();
        rig.device.interceptor = call -> {};

        assertThat(client.exchange(frame(READ).repeat(5))).isEmpty();
        assertThat(client.exchange(frame(READ))).isEqualTo(frame("a406 800107 810106"));
        assertThat(client.exchange(frame("8b00"))).isEqualTo(frame("ad05 a003 890101"));
    }

    @Test
    void anInitiateWithUnworkableTermsGetsAnInitiateError() {
        rig.listen(ServerOptions.DEFAULT);
        RawPeer client = rig.rawClient();
        client.exchange(RawPeer.CR);

        assertThat(client.exchange(RawPeer.connect(tlv("a8", "800110 810105 820105" + RawPeer.DETAIL), "03")))
                .matches("0300....02f0800c.*aa05a003880102");
        assertThat(rig.device.associations).isEmpty();
    }

    @Test
    void aClientKeepsToItsProposalWhenAServerGrantsMore() {
        RawPeer server = rig.rawServer();
        CompletableFuture<ClientAssociation> opening = rig.connect(ClientOptions.DEFAULT);
        server.exchange(RawPeer.CC);
        server.exchange(RawPeer.accept(tlv("a9", "810164 820164" + RawPeer.DETAIL)));

        assertThat(rig.await(opening).limits()).isEqualTo(Limits.DEFAULT);
    }

    @ParameterizedTest
    @CsvSource({"a105 020101 a400", "a106 020101 9f4a00", "a205 800101 a200"})
    void aBadAnswerFailsItsCallAndIsRejected(String answer) {
        RawPeer server = rig.rawServer();
        CompletableFuture<ClientAssociation> opening = rig.connect(ClientOptions.DEFAULT);
        server.exchange(RawPeer.CC);
        server.exchange(RawPeer.accept(tlv("a9", "810105 820105" + RawPeer.DETAIL)));
        ClientAssociation client = rig.await(opening);
        CompletableFuture<Read.Response> read = client.call(Read.Request.of(Device.WATT));

        assertThat(server.exchange(frame(answer))).matches(".*a406800101(82|83)0103");
        assertThat(rig.failureOf(read).kind()).isEqualTo(Kind.PROTOCOL);
        assertThat(client.isOpen()).isTrue();
    }

    @Test
    void noDamagedByteMakesAnUnforeseenFaultOrHarmsAnotherAssociation() {
        ClientAssociation witness = rig.associate();
        rig.device.services = EnumSet.allOf(Service.class);
        rig.device.interceptor = call -> call.respond(Examples.responseTo(call.request()));
        ClientAssociation model = rig.await(rig.connect(ClientOptions.DEFAULT));
        Examples.REQUESTS.forEach(model::call);
        rig.await(model.conclude());
        byte[] answers = rig.tap.stream(false);
        Random random = new Random(9506);

        // The stack logs a warning for any exception that it did not foresee.
        String log = Logged.during(() -> {
            for (int round = 0; round < 400; round++) {
                try (Rig other = new Rig()) {
                    RawPeer server = other.rawServer();
                    other.connect(ClientOptions.DEFAULT).thenAccept(client -> Examples.REQUESTS.forEach(client::call));
                    server.exchange(damaged(answers, random));
                }
                RawPeer client = rig.rawClient();
                client.exchange(damaged(rig.tap.stream(true), random));
                client.close();
            }
        });

        assertThat(log).isEmpty();
        assertThat(rig.await(witness.call(new Status.Request(false)))).isEqualTo(Status.Response.OPERATIONAL);
    }

    /** Half of the damage falls on the first 200 bytes, which open the association. */
    private static String damaged(byte[] stream, Random random) {
        byte[] copy = stream.clone();
        copy[random.nextInt(random.nextBoolean() ? 200 : copy.length)] = (byte) random.nextInt();
        return HexFormat.of().formatHex(copy);
    }
}
