package org.meterwave.mms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.mms.association.IsoAddress;
import org.meterwave.mms.association.Limits;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.association.MmsException.Kind;
import org.meterwave.mms.association.Password;
import org.meterwave.mms.client.ClientAssociation;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.Variable;
import org.meterwave.mms.data.WriteResult;
import org.meterwave.mms.pdu.Read;
import org.meterwave.mms.pdu.Write;
import org.meterwave.mms.server.Call;
import org.meterwave.mms.server.Endpoint;
import org.meterwave.mms.server.ServerOptions;

class AssociationTest {
    private static final Read.Request READ = Read.Request.of(Device.WATT);
    private final Rig rig = new Rig();

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void readsWhatItWrote() {
        ClientAssociation client = rig.associate();
        Data value = Data.Structure.of(new Data.Int(-5), new Data.MmsString("Zähler"));

        assertThat(rig.await(client.call(Write.Request.of(Device.WATT, value))).results())
                .containsExactly(WriteResult.SUCCESS);
        assertThat(rig.await(client.call(Read.Request.of(Device.WATT, Variable.of("METER", "None"))))
                        .results())
                .containsExactly(value, DataAccessError.OBJECT_NON_EXISTENT);
    }

    @Test
    void bothEndsAgreeOnTheSmallerOfEachLimit() {
        ClientAssociation client = rig.associate(
                ServerOptions.DEFAULT.withLimits(new Limits(1000, 9, 4)),
                ClientOptions.DEFAULT.withLimits(new Limits(9000, 3, 12)));

        assertThat(client.limits()).isEqualTo(new Limits(1000, 3, 4));
        assertThat(rig.device.associations.get(0).limits()).isEqualTo(new Limits(1000, 3, 4));
    }

    @Test
    void oneServerNegotiatesAfreshWithEachOfSeveralClients() {
        rig.listen(ServerOptions.DEFAULT);
        for (int size : new int[] {500, 500, 700, 500}) {
            ClientOptions options = ClientOptions.DEFAULT.withLimits(Limits.DEFAULT.withMaxPduSize(size));
            rig.await(rig.connect(options));
            assertThat(rig.device
                            .associations
                            .get(rig.device.associations.size() - 1)
                            .limits()
                            .maxPduSize())
                    .isEqualTo(size);
        }
    }

    @Test
    void concludesAfterThePendingCallsThenReleases() {
        ClientAssociation client = rig.associate();
        List<Call> held = new ArrayList<>();
        rig.device.interceptor = held::add;
        CompletableFuture<Read.Response> read = client.call(READ);
        CompletableFuture<Void> concluded = client.conclude();

        assertThat(rig.failureOf(client.call(READ)).kind()).isEqualTo(Kind.CLOSED);
        assertThat(concluded).isNotDone();
        rig.device.answer(held.get(0), client.limits());
        rig.await(concluded);

        assertThat(read).isCompleted();
        assertThat(HexFormat.of().formatHex(rig.tap.stream(true)))
                .endsWith(RawPeer.frame("8b00") + RawPeer.dt("0910 c10e 610c300a020101a005 6203800100", true));
        assertThat(rig.closes).extracting(MmsException::kind).containsExactly(Kind.CLOSED);
        assertThat(rig.device.events).containsExactly("closed");
    }

    @Test
    void anAbortFailsThePendingCallsAndBothEndsHearOfItOnce() {
        ClientAssociation client = rig.associate();
        rig.device.interceptor = call -> rig.device.associations.get(0).abort();

        assertThat(rig.failureOf(client.call(READ)).kind()).isEqualTo(Kind.ABORTED);
        assertThat(rig.closes).extracting(MmsException::kind).containsExactly(Kind.ABORTED);
        assertThat(rig.device.events).containsExactly("closed");
        assertThat(rig.failureOf(client.call(READ)).kind()).isEqualTo(Kind.ABORTED);
    }

    @Test
    void closingAnEndpointEndsItsAssociationsAndFreesItsAddress() {
        Endpoint endpoint = rig.listen(ServerOptions.DEFAULT);
        rig.await(rig.connect(ClientOptions.DEFAULT));
        assertThat(endpoint.associations()).hasSize(1);

        rig.await(endpoint.close());

        assertThat(rig.device.events).containsExactlyInAnyOrder("closed", "stopped");
        assertThat(rig.closes).extracting(MmsException::kind).containsExactly(Kind.CONNECTION_LOST);
        assertThat(rig.failureOf(rig.connect(ClientOptions.DEFAULT)).kind()).isEqualTo(Kind.UNREACHABLE);
    }

    @Test
    void aServerThatIsFullTurnsAClientAwayUntilAnotherLeaves() {
        ClientAssociation first = rig.associate(ServerOptions.DEFAULT.withMaxAssociations(1), ClientOptions.DEFAULT);

        assertThat(rig.failureOf(rig.connect(ClientOptions.DEFAULT)).kind())
                .isIn(Kind.CONNECTION_LOST, Kind.UNREACHABLE);
        assertThat(rig.await(first.call(READ)).results()).containsExactly(Device.POWER);
        first.close();
        rig.run();
        assertThat(rig.await(rig.connect(ClientOptions.DEFAULT)).isOpen()).isTrue();
    }

    @Test
    void onlyTheRightPasswordAssociates() {
        rig.listen(ServerOptions.DEFAULT.withPassword(Password.of("sesam öffne")));
        ClientOptions right = ClientOptions.DEFAULT.withPassword(Password.of("sesam öffne"));

        assertThat(rig.await(rig.connect(right)).isOpen()).isTrue();
        for (String wrong : List.of("sesam", "sesam öffnf", "sesam öffne ", "x".repeat(255))) {
            MmsException refusal = rig.failureOf(rig.connect(right.withPassword(Password.of(wrong))));
            assertThat(refusal).hasMessage("the association was refused: authentication failure");
            assertThat(refusal.kind()).isEqualTo(Kind.REFUSED);
        }
        assertThat(rig.failureOf(rig.connect(ClientOptions.DEFAULT))).hasMessageEndingWith("authentication required");
        assertThat(rig.device.associations).hasSize(1);
        assertThat(right.toString()).doesNotContain("sesam");
    }

    @ParameterizedTest
    @CsvSource({
        "0009, 0001, 00000001, 1.1.1.999.1, 12, transport selector",
        "0001, 0009, 00000001, 1.1.1.999.1, 12, session selector",
        "0001, 0001, 00000009, 1.1.1.999.1, 12, presentation selector",
        "0001, 0001, 00000001, 1.1.999.1.1, 12, called ap title not recognized",
        "0001, 0001, 00000001, 1.1.1.999.1, 13, called ae qualifier not recognized"
    })
    void anAddressIsEnforcedOnlyWhenConfigured(
            String tsel, String ssel, String psel, String title, int qualifier, String why) {
        ClientOptions astray =
                ClientOptions.DEFAULT.withAddresses(IsoAddress.ANY, IsoAddress.of(tsel, ssel, psel, title, qualifier));
        Endpoint lenient = rig.listen(ServerOptions.DEFAULT);
        assertThat(rig.await(rig.connect(astray)).isOpen()).isTrue();
        rig.await(lenient.close());

        rig.listen(ServerOptions.DEFAULT.withAddress(IsoAddress.USUAL_SERVER));
        MmsException refusal = rig.failureOf(rig.connect(astray));

        assertThat(refusal).hasMessageEndingWith(why);
        assertThat(refusal.kind()).isEqualTo(Kind.REFUSED);
        assertThat(rig.await(rig.connect(ClientOptions.DEFAULT)).isOpen()).isTrue();
    }

    @Test
    void aSilentServerIsDetectedAfterTheIdleTimeAndOneCallTimeout() {
        ClientAssociation client = rig.associate();
        rig.advance(Duration.ofMinutes(5));
        assertThat(client.isOpen())
                .as("probes keep a quiet but live association open")
                .isTrue();

        rig.tap.silent = true;
        rig.advance(Duration.ofMillis(60_000 + 20_000 - 1));
        assertThat(rig.closes).isEmpty();
        rig.advance(Duration.ofMillis(1));

        assertThat(rig.closes).extracting(MmsException::kind).containsExactly(Kind.TIMEOUT);
    }

    @Test
    void withoutTheProbeAnIdleAssociationSendsNothing() {
        rig.associate(ServerOptions.DEFAULT, ClientOptions.DEFAULT.withIdleProbe(Duration.ZERO));
        int chunks = rig.tap.chunks.size();

        rig.advance(Duration.ofMinutes(10));

        assertThat(rig.tap.chunks).hasSize(chunks);
    }

    @Test
    void aSilentClientIsAbortedAfterTheIdleTimeout() {
        rig.associate(ServerOptions.DEFAULT.withIdleTimeout(Duration.ofSeconds(45)), ClientOptions.DEFAULT);

        rig.advance(Duration.ofMillis(44_999));
        assertThat(rig.device.events).isEmpty();
        rig.advance(Duration.ofMillis(1));

        assertThat(rig.device.events).containsExactly("closed");
    }

    @Test
    void connectingToAServerThatSaysNothingTimesOut() {
        RawPeer server = rig.rawServer();
        CompletableFuture<ClientAssociation> opening = rig.connect(ClientOptions.DEFAULT);

        rig.advance(Duration.ofMillis(19_999));
        assertThat(opening).isNotDone();
        rig.advance(Duration.ofMillis(1));

        assertThat(rig.failureOf(opening)).hasMessage("no association within 20 s");
        assertThat(server.isConnected()).isFalse();
        assertThat(rig.closes).isEmpty();
    }

    @Test
    void cancellingAConnectClosesItsConnection() {
        RawPeer server = rig.rawServer();
        CompletableFuture<ClientAssociation> opening = rig.connect(ClientOptions.DEFAULT);
        rig.run();
        assertThat(server.isConnected()).isTrue();

        opening.cancel(false);
        rig.run();

        assertThat(server.isConnected()).isFalse();
    }

    @Test
    void aClientThatDoesNotAssociateOrDoesNotReleaseIsDropped() {
        rig.listen(ServerOptions.DEFAULT);
        RawPeer stalled = rig.rawClient();
        stalled.exchange(RawPeer.CR);
        RawPeer concluded = rig.rawClient().associate();
        assertThat(concluded.exchange(RawPeer.frame("8b00"))).isEqualTo(RawPeer.frame("8c00"));
        RawPeer working = rig.rawClient().associate();

        rig.advance(Duration.ofMillis(29_999));
        assertThat(List.of(stalled, concluded, working)).allMatch(RawPeer::isConnected);
        rig.advance(Duration.ofMillis(1));

        assertThat(List.of(stalled, concluded, working))
                .filteredOn(RawPeer::isConnected)
                .containsExactly(working);
    }

    @Test
    void aConcludeThatGetsNoAnswerEndsInAnAbort() {
        ClientAssociation client = rig.associate();
        rig.tap.silent = true;
        CompletableFuture<Void> concluded = client.conclude();

        rig.advance(Duration.ofSeconds(20));

        assertThat(rig.failureOf(concluded).kind()).isEqualTo(Kind.TIMEOUT);
        assertThat(client.isOpen()).isFalse();
    }

    @Test
    void aServerAcceptsTheApplicationContextsThatItIsGivenAndAnswersInKind() {
        rig.listen(ServerOptions.DEFAULT.withApplicationContexts("1.0.9506.2.5", "1.0.9506.1.1"));
        assertThat(rig.failureOf(rig.connect(ClientOptions.DEFAULT)))
                .hasMessageContaining("application context name not supported");

        rig.await(rig.connect(ClientOptions.DEFAULT.withApplicationContext("1.0.9506.1.1")));

        assertThat(HexFormat.of().formatHex(rig.tap.stream(false))).contains("a107060528ca220101");
        assertThatThrownBy(() -> ServerOptions.DEFAULT.withApplicationContexts("mms"))
                .hasMessageContaining("not an object identifier");
    }
}
