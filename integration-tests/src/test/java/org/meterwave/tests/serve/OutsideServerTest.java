package org.meterwave.tests.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.beanit.openiec61850.BasicDataAttribute;
import com.beanit.openiec61850.BdaFloat32;
import com.beanit.openiec61850.Fc;
import com.beanit.openiec61850.SclParser;
import com.beanit.openiec61850.ServerEventListener;
import com.beanit.openiec61850.ServerModel;
import com.beanit.openiec61850.ServerSap;
import com.beanit.openiec61850.ServiceError;
import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.mdms.store.Engine;
import org.meterwave.meters.MeterType;
import org.meterwave.tests.Cli;
import org.meterwave.tests.Needs;

class OutsideServerTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    @TempDir
    Path folder;

    @Test
    void ourMdmsPollsOpenIec61850sServerThroughNbIotAndFindsItAfterAnOutage() throws Exception {
        ServerSap peer = startPeer(231.5f);
        String scenario = """
                duration: 1d
                radio: {technology: nb-iot}
                meters: {count: 0, detection: 1s, hold_up: 1s}
                devices: [{id: IED1, port: %d, coupling_loss: 130dB}]
                mdms: {poll_interval: 20s}
                """.formatted(peer.getPort());
        try (Serving serving = new Serving(folder, scenario, "--speed", "20")) {
            serving.awaitCount("flows.poll.delivered", 2);
            serving.post("/api/power/cut", "{\"meters\": [\"IED1\"], \"lasts\": \"5s\"}");
            serving.awaitCount("flows.association.delivered", 2);
            Map<String, Object> summary = serving.finish(0);
            assertThat(summary)
                    .containsEntry("cells.0.technology", "nb-iot")
                    .doesNotContainKey("flows.last-gasp.generated");
            assertThat(((Number) summary.get("flows.poll.mean_delay_ms.air")).doubleValue())
                    .isPositive();
            assertThat(Engine.rows(
                            serving.results.resolve("mdms.db").toString(),
                            "SELECT voltage_v FROM reading WHERE meter_id = 'IED1'"))
                    .first()
                    .isEqualTo("231.5");
        } finally {
            peer.stop();
        }
    }

    @Test
    void anotherProtocolPassesUnharmedAndIsMeasuredAsBytes() throws Exception {
        byte[] request = "/?!\r\n".getBytes(StandardCharsets.US_ASCII);
        byte[] answer = "/ABC5METER\r\n".getBytes(StandardCharsets.US_ASCII);
        try (ServerSocket server = new ServerSocket(0, 1, LOOPBACK);
                Serving serving = new Serving(
                        folder,
                        "{meters: {count: 1}, devices: [{id: '007', coupling_loss: 90dB, port: " + server.getLocalPort()
                                + "}]}")) {
            InetSocketAddress address = serving.meters.get("007");
            try (Socket client = new Socket(address.getAddress(), address.getPort());
                    Socket served = server.accept()) {
                client.getOutputStream().write(request);
                assertThat(served.getInputStream().readNBytes(request.length)).isEqualTo(request);
                served.getOutputStream().write(answer);
                assertThat(client.getInputStream().readNBytes(answer.length)).isEqualTo(answer);
            }
            assertThat(serving.finish(0))
                    .containsEntry("flows.bytes.delivered", 2L)
                    .containsEntry("outside_clients.unreadable_connections", 1L)
                    .containsEntry("outside_clients.downlink_bytes", 5L)
                    .containsEntry("outside_clients.uplink_bytes", 12L);
        }
    }

    @Test
    void aConnectionOnWhichNobodySpeaksIsNotKeptOpenInTheBooksForEver() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, LOOPBACK);
                Serving serving = new Serving(
                        folder,
                        "{duration: 30d, meters: {count: 0}, devices: [{id: A, coupling_loss: 90dB, port: "
                                + server.getLocalPort() + "}]}",
                        "--speed",
                        "2000")) {
            InetSocketAddress address = serving.meters.get("A");
            try (Socket client = new Socket(address.getAddress(), address.getPort());
                    Socket served = server.accept()) {
                serving.awaitCount("flows.association.causes.unanswered", 1);
                client.getOutputStream().write('x');
                assertThat(served.getInputStream().read()).isEqualTo('x');
            }
        }
    }

    @Test
    void aUdpServerAnswersEachOfItsClientsThroughTheCellAlsoAfterAnOutage() throws Exception {
        try (DatagramSocket server = udp();
                DatagramSocket one = udp();
                DatagramSocket other = udp();
                Serving serving = new Serving(
                        folder,
                        "{meters: {count: 0, detection: 1s, hold_up: 1s, boot: 1s}, devices: [{id: A, protocol:"
                                + " udp, coupling_loss: 90dB, port: "
                                + server.getLocalPort() + "}]}",
                        "--speed",
                        "20")) {
            InetSocketAddress address = serving.meters.get("A");
            echo(one, address, server, 3000);
            echo(other, address, server, 7);
            serving.awaitCount("flows.bytes.delivered", 4);
            serving.post("/api/power/cut", "{\"meters\": [\"A\"]}");
            await().until(() -> !crosses(one, address, server));
            serving.post("/api/power/restore", "{\"meters\": [\"A\"]}");
            await().until(() -> crosses(one, address, server));
            assertThat(serving.finish(0)).containsKey("flows.bytes.causes.no-power");
        }
    }

    private static DatagramSocket udp() throws IOException {
        DatagramSocket socket = new DatagramSocket(0, LOOPBACK);
        socket.setSoTimeout(20_000);
        return socket;
    }

    private static void echo(DatagramSocket client, InetSocketAddress address, DatagramSocket server, int size)
            throws IOException {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        client.send(new DatagramPacket(bytes, size, address));
        DatagramPacket packet = new DatagramPacket(new byte[4000], 4000);
        server.receive(packet);
        server.send(packet);
        DatagramPacket answer = new DatagramPacket(new byte[4000], 4000);
        client.receive(answer);
        assertThat(Arrays.copyOf(answer.getData(), answer.getLength())).isEqualTo(bytes);
        assertThat(answer.getSocketAddress()).isEqualTo(address);
    }

    private static boolean crosses(DatagramSocket client, InetSocketAddress address, DatagramSocket server)
            throws IOException {
        client.send(new DatagramPacket(new byte[1], 1, address));
        server.setSoTimeout(1000);
        try {
            server.receive(new DatagramPacket(new byte[1], 1));
            return true;
        } catch (SocketTimeoutException e) {
            return false;
        }
    }

    @Test
    void runRefusesThemBecauseItsClockIsNotTheirs() throws Exception {
        Path scenario = Files.writeString(folder.resolve("a.yaml"), "devices: [{id: IED1}]");
        Cli run = Cli.run("run", scenario, "--out", folder.resolve("out"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("devices", "serve");
    }

    private static ServerSap startPeer(float volts) throws Exception {
        int port = Needs.freePort();
        ServerSap peer;
        try (InputStream icd = MeterType.builtInIcd()) {
            peer = new ServerSap(port, 5, LOOPBACK, SclParser.parse(icd).get(0), null);
        }
        peer.startListening(new ServerEventListener() {
            @Override
            public List<ServiceError> write(List<BasicDataAttribute> attributes) {
                return List.of();
            }

            @Override
            public void serverStoppedListening(ServerSap stopped) {}
        });
        ServerModel model = peer.getModelCopy();
        String device = model.getChildren().iterator().next().getName();
        BdaFloat32 voltage = (BdaFloat32) model.findModelNode(device + "/MMXN1.Vol.mag.f", Fc.MX);
        voltage.setFloat(volts);
        peer.setValues(List.of(voltage));
        return peer;
    }
}
