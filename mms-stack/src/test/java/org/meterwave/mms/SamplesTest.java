package org.meterwave.mms;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.mms.client.ClientAssociation;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.observe.Sighting;
import org.meterwave.mms.pdu.DeleteNamedVariableList;
import org.meterwave.mms.pdu.FileAttributes;
import org.meterwave.mms.pdu.FileDirectory;
import org.meterwave.mms.pdu.FileRead;
import org.meterwave.mms.pdu.Identify;
import org.meterwave.mms.pdu.Pdu;
import org.meterwave.mms.pdu.PduCodec;
import org.meterwave.mms.pdu.Read;
import org.meterwave.mms.server.ServerOptions;

/** Captures of other vendors' stacks. */
class SamplesTest {

    private static List<Path> captures() throws IOException {
        try (Stream<Path> single = Files.list(Outside.sample("pcap"));
                Stream<Path> whole = Files.list(Outside.sample("conversations"))) {
            return Stream.concat(single, whole).sorted().toList();
        }
    }

    private static List<Sighting> sightingsIn(Path capture) throws IOException {
        return Capture.read(capture).stream()
                .flatMap(conversation -> Tap.observe(conversation).stream())
                .toList();
    }

    private static <T> List<T> bodiesIn(String capture, Class<T> type) throws IOException {
        return sightingsIn(Outside.sample("pcap/" + capture)).stream()
                .map(seen -> seen.pdu() instanceof Pdu.Request request
                        ? request.body()
                        : seen.pdu() instanceof Pdu.Response response ? response.body() : seen)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    @Test
    void everyPduDecodesAndSurvivesReencoding() throws IOException {
        List<String> undecoded = new ArrayList<>();
        for (Path capture : captures()) {
            List<Sighting> sightings = sightingsIn(capture);
            assertThat(sightings).as("%s", capture).isNotEmpty();
            for (Sighting seen : sightings) {
                if (seen.pdu() != null) {
                    assertThat(PduCodec.decode(Unpooled.wrappedBuffer(PduCodec.encode(seen.pdu())), 16))
                            .isEqualTo(seen.pdu());
                } else if (seen.invokeId() >= 0 || seen.kind() == Sighting.Kind.REPORT) {
                    undecoded.add(capture.getFileName() + " " + seen.kind());
                }
            }
        }
        assertThat(undecoded).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"libiec61850-client-and-server.pcap", "iec61850bean-client-and-server.pcap"})
    void theObserverSeesTheSameCallsAsTshark(String name) throws IOException, InterruptedException {
        Path capture = Outside.sample("conversations/" + name);
        List<String> theirs = Outside.tshark(
                "-r",
                capture.toString(),
                "-d",
                "tcp.port==21102-21103,tpkt",
                "-Y",
                "mms.invokeID",
                "-T",
                "fields",
                "-e",
                "mms.invokeID");

        assertThat(sightingsIn(capture).stream()
                        .filter(seen -> seen.invokeId() >= 0)
                        .map(seen -> String.valueOf(seen.invokeId())))
                .hasSizeGreaterThan(20)
                .containsExactlyInAnyOrderElementsOf(theirs);
    }

    @Test
    void valuesAreThoseThatWiresharkShows() throws IOException {
        assertThat(bodiesIn("zeek-identify.pcap", Identify.Response.class))
                .containsExactly(new Identify.Response("MZ", "basic io", "1.4.2"));
        assertThat(bodiesIn("zeek-fileDirectory_optional_continueAfter.pcap", FileDirectory.Response.class)
                        .get(0)
                        .entries())
                .containsExactly(new FileDirectory.Entry(
                        "IEDSERVER.BIN", new FileAttributes(2_087_744, Instant.parse("2020-10-21T08:04:34Z"))));
        assertThat(bodiesIn("zeek-fileOpenReadClose.pcap", FileRead.Response.class).stream()
                        .mapToInt(part -> part.data().length())
                        .sum())
                .as("the sizes of its two files")
                .isEqualTo(2_087_744 + 5);
        assertThat(bodiesIn("zeek-read.pcap", Read.Response.class).get(0).results())
                .containsExactly(new Data.VisibleString("201507221626"));
        assertThat(bodiesIn(
                                "zeek-deleteNamedVariableList_optional_listOfvariableListName_domainName.pcap",
                                DeleteNamedVariableList.Request.class)
                        .get(0)
                        .domain())
                .isEqualTo("generic");
    }

    @Test
    void ourServerAcceptsEveryCapturedAssociationRequest() throws IOException {
        int accepted = 0;
        for (Path capture : captures()) {
            for (String connect : sessionPdusIn(capture, "0d")) {
                try (Rig rig = new Rig()) {
                    rig.listen(ServerOptions.DEFAULT);
                    RawPeer client = rig.rawClient();
                    client.exchange(RawPeer.CR);
                    assertThat(client.exchange(connect)).as("%s", capture).matches("0300....02f0800e.*");
                    accepted++;
                }
            }
        }
        assertThat(accepted).isGreaterThan(10);
    }

    @Test
    void ourClientAssociatesOnEveryCapturedAcceptAndNamesTheReasonOfTheRefusal() throws IOException {
        int accepted = 0;
        for (Path capture : captures()) {
            for (String accept : sessionPdusIn(capture, "0e")) {
                try (Rig rig = new Rig()) {
                    assertThat(rig.await(answeredWith(rig, accept)).limits().maxPduSize())
                            .isEqualTo(65_000);
                    accepted++;
                }
            }
        }
        assertThat(accepted).isGreaterThan(10);
        try (Rig rig = new Rig()) {
            String refusal = sessionPdusIn(Outside.sample("pcap/acse-refuse.pcapng"), "0c")
                    .get(0);
            assertThat(rig.failureOf(answeredWith(rig, refusal))).hasMessageEndingWith("authentication failure");
        }
    }

    private static CompletableFuture<ClientAssociation> answeredWith(Rig rig, String answer) {
        RawPeer server = rig.rawServer();
        CompletableFuture<ClientAssociation> opening = rig.connect(ClientOptions.DEFAULT);
        server.exchange(RawPeer.CC);
        server.exchange(answer);
        return opening;
    }

    private static List<String> sessionPdusIn(Path capture, String type) throws IOException {
        return Capture.read(capture).stream()
                .flatMap(conversation -> conversation.stream().limit(4))
                .map(chunk -> chunk.bytes().toString())
                .filter(hex -> hex.matches("0300....02f080" + type + ".*"))
                .toList();
    }
}
