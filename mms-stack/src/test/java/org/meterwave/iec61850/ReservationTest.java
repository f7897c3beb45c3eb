package org.meterwave.iec61850;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.iec61850.acsi.Report;
import org.meterwave.iec61850.client.IedClient;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.iec61850.client.Subscription;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.iec61850.server.Ied;
import org.meterwave.iec61850.server.IedServer;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.server.Endpoint;

/** What the edition, {@code ReportSettings} and {@code ClientLN} of an SCL file do to its report control blocks. */
class ReservationTest {
    private static final Reference BUFFERED = Lab.ref("LLN0.Events[BR]");
    private static final Reference UNBUFFERED = Lab.ref("LLN0.Live01[RP]");
    private static final String[] EDITION_2_1 = {"revision=\"B\"", "revision=\"B\" release=\"4\""};

    @AutoClose
    private final Rig rig = new Rig();

    private IedConnection connect(String... edits) {
        return rig.connectTo(new Ied(Lab.edited(edits), rig.platform));
    }

    @Test
    void anEdition21ServerDeniesEveryWriteUntilTheBlockIsReserved() {
        IedConnection client = connect(EDITION_2_1);
        for (Reference block : List.of(BUFFERED, UNBUFFERED)) {
            assertThat(rig.refusal(client.write(block.child("RptEna"), Data.Bool.TRUE)))
                    .isEqualTo(DataAccessError.OBJECT_ACCESS_DENIED);
        }
        rig.get(client.write(BUFFERED.child("ResvTms"), new Data.Int(5)));
        rig.get(client.write(UNBUFFERED.child("Resv"), Data.Bool.TRUE));
        for (Reference block : List.of(BUFFERED, UNBUFFERED)) {
            rig.get(client.write(block.child("RptEna"), Data.Bool.TRUE));
            assertThat(rig.get(client.read(block.child("RptEna")))).isEqualTo(Data.Bool.TRUE);
        }
    }

    @Test
    void aSubscriptionReservesWhenTheServerDemandsIt() {
        IedConnection client = connect(EDITION_2_1);
        List<Report> reports = new ArrayList<>();
        Subscription subscription =
                rig.get(client.subscribe(BUFFERED, ReportSettings.unchanged().withInterrogation(), reports::add));
        assertThat(reports).hasSize(1);
        rig.get(subscription.close());
        assertThat(rig.get(client.read(BUFFERED.child("ResvTms")))).isEqualTo(new Data.Int(0));
    }

    @Test
    void anIedKeepsItsOwnEditionInANewerFile() {
        IedModel model = Lab.edited(
                EDITION_2_1[0], EDITION_2_1[1], "<IED ", "<IED originalSclVersion=\"2007\" originalSclRevision=\"B\" ");
        assertThat(model.reportControls().values())
                .isNotEmpty()
                .noneMatch(control -> control.access().demandsReservation());
    }

    @Test
    void theFileSaysWhetherABlockHasOwnerAndResvTms() {
        assertThat(Lab.node("LLN0.Events[BR]").children())
                .extracting(Node::name)
                .endsWith("ResvTms", "Owner");
        assertThat(Lab.edited("owner=\"true\"", "").node("BAY/LLN0.Events[BR]").children())
                .extracting(Node::name)
                .endsWith("ResvTms");
        assertThat(Lab.edited("owner=\"true\"", "resvTms=\"false\"")
                        .node("BAY/LLN0.Events[BR]")
                        .children())
                .extracting(Node::name)
                .endsWith("TimeofEntry");
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.1, true", "192.0.2.7, false", "'', true"})
    void aClientLnKeepsItsInstanceForItsAddress(String address, boolean admitted) throws Exception {
        IedModel model = Lab.edited(
                "<RptEnabled max=\"2\"/>",
                "<RptEnabled max=\"2\"><ClientLN iedName=\"HMI\"/></RptEnabled>",
                "<IED ",
                "<Communication><SubNetwork><ConnectedAP iedName=\"HMI\"><Address><P type=\"IP\">" + address
                        + "</P></Address></ConnectedAP></SubNetwork></Communication><IED ");
        EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
        try {
            Platform platform = new Platform(group, Instant::now, NioSocketChannel::new, NioServerSocketChannel::new);
            Endpoint endpoint = new IedServer()
                    .listen(new Ied(model, platform), new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                    .get();
            IedConnection client = new IedClient(ClientOptions.DEFAULT)
                    .connect(platform, endpoint.address())
                    .get();
            Reference free = Lab.ref("LLN0.Live02[RP]");
            assertThat(client.read(UNBUFFERED.child("Resv")).get()).isEqualTo(Data.Bool.TRUE);
            assertThat(client.read(free.child("Resv")).get()).isEqualTo(Data.Bool.FALSE);
            assertThat(client.subscribe(UNBUFFERED, ReportSettings.unchanged(), report -> {})
                            .handle((done, failure) -> failure == null)
                            .get())
                    .isEqualTo(admitted);
            client.subscribe(free, ReportSettings.unchanged(), report -> {}).get();
        } finally {
            group.shutdownGracefully(0, 1, TimeUnit.SECONDS).sync();
        }
    }
}
