package org.meterwave.iec61850;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.meterwave.iec61850.Lab.ref;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.local.LocalAddress;
import io.netty.channel.nio.NioIoHandler;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.meterwave.iec61850.acsi.AddCause;
import org.meterwave.iec61850.acsi.Command;
import org.meterwave.iec61850.acsi.Report;
import org.meterwave.iec61850.client.BlockingIedClient;
import org.meterwave.iec61850.client.ControlException;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.LogicalDevice;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.iec61850.model.Trigger;
import org.meterwave.iec61850.server.Ied;
import org.meterwave.iec61850.server.IedApplication;
import org.meterwave.iec61850.server.IedServer;
import org.meterwave.iec61850.server.LogSource;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.pdu.ServiceError;
import org.meterwave.mms.server.Endpoint;

/** A slip of the program that uses the library costs that one step, and no more. */
class ApplicationFaultTest {
    private final Rig rig = new Rig();
    private final List<Report> reports = new ArrayList<>();
    private boolean broken;
    private final Ied ied = new Ied(Lab.MODEL, "LAB", rig.platform, new IedApplication() {
        @Override
        public Data read(Ied device, Node attribute, Instant now) {
            if (attribute.fc() == Fc.MX) {
                failIfBroken();
            }
            return null;
        }

        @Override
        public AddCause vetControl(Ied device, Node object, Command command) {
            failIfBroken();
            return AddCause.NONE;
        }

        @Override
        public LogSource log(Ied device, String log) {
            failIfBroken();
            return null;
        }

        @Override
        public void settingsChanged(Ied device, LogicalDevice changed) {
            failIfBroken();
        }

        @Override
        public void written(Ied device, Node node) {
            device.update(update -> update.set(Lab.node("GGIO1.Ind1.stVal[ST]"), Data.Bool.TRUE));
            throw new IllegalStateException("half done");
        }
    });
    private final Endpoint endpoint = rig.listen(ied);
    private final IedConnection client = rig.connect();

    private void failIfBroken() {
        if (broken) {
            throw new IllegalStateException("the sensor is away");
        }
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void integrityReportsGoOnAfterOneCouldNotBeMade() {
        ReportSettings periodic = ReportSettings.unchanged()
                .withTriggers(Set.of(Trigger.INTEGRITY))
                .withIntegrityPeriod(Duration.ofSeconds(1));
        rig.get(client.subscribe(ref("LLN0.Live01[RP]"), periodic, reports::add));
        broken = true;
        rig.advance(1000);
        broken = false;
        rig.advance(2000);

        assertThat(reports).hasSize(2);
    }

    @Test
    void aReportThatCannotBeMadeDoesNotKeepTheChangeFromOtherBlocks() {
        Reference indication = ref("GGIO1.Ind2.stVal[ST]");
        rig.get(client.subscribe(ref("LLN0.Live01[RP]"), ReportSettings.unchanged(), report -> {}));
        subscribeTo(indication);

        broken = true;
        rig.get(ied.update(update -> update.set(Lab.node("MMXU1.TotW.mag.f[MX]"), new Data.Float32(1))
                .set(Lab.node("GGIO1.Ind2.stVal[ST]"), Data.Bool.TRUE)));

        assertThat(reports)
                .flatExtracting(Report::items)
                .extracting(Report.Item::value)
                .containsExactly(Data.Bool.TRUE);
    }

    @Test
    void settingsThatCameIntoForceAreReportedThoughTheApplicationFailedOnThem() {
        subscribeTo(ref("PTOC1.OpDlTmms.setVal[SG]"));

        broken = true;
        assertThat(rig.serviceError(client.settingGroups("LABBAY").activate(3))).isEqualTo(ServiceError.OTHER);

        assertThat(reports)
                .flatExtracting(Report::items)
                .extracting(Report.Item::value)
                .containsExactly(new Data.Int(300));
    }

    private void subscribeTo(Reference member) {
        rig.get(client.dataSets().create("@one", List.of(member)));
        rig.get(client.subscribe(
                ref("LLN0.Live02[RP]"), ReportSettings.unchanged().withDataSet("@one"), reports::add));
    }

    @Test
    void aDeviceListensThoughItsPeriodicLogCannotBeHad() {
        Reference block = ref("LLN0.Recorder[LG]");
        rig.get(client.write(block.child("LogEna"), Data.Bool.FALSE));
        rig.get(client.write(block.child("IntgPd"), new Data.Unsigned(1000)));
        rig.get(client.write(block.child("TrgOps"), Trigger.encode(Set.of(Trigger.INTEGRITY))));
        rig.get(client.write(block.child("LogEna"), Data.Bool.TRUE));
        rig.get(endpoint.close());

        broken = true;
        rig.listen(ied);

        assertThat(rig.get(rig.connect().logicalDevices())).containsExactly("LABBAY");
    }

    @Test
    void aTimedCommandThatCannotBeCheckedIsTerminated() {
        CompletableFuture<Void> done = rig.get(client.control(ref("GGIO1.Timed[CO]")))
                .operate(Command.of(Data.Bool.TRUE).at(Rig.START.plusSeconds(1)));
        rig.settle();
        broken = true;
        rig.advance(1000);

        assertThat(rig.failure(ControlException.class, done).addCause()).isEqualTo(AddCause.UNKNOWN);
    }

    @Test
    void whatAFailedRequestDidChangeIsReported() {
        rig.get(client.subscribe(ref("LLN0.Live01[RP]"), ReportSettings.unchanged(), reports::add));

        assertThat(rig.serviceError(client.write(ref("GGIO1.High.setVal[SP]"), new Data.Int(1))))
                .isEqualTo(ServiceError.OTHER);
        assertThat(reports).hasSize(1);
    }

    @Test
    void cancellingAListenFreesItsAddress() {
        rig.get(endpoint.close());
        LocalAddress address = new LocalAddress(ApplicationFaultTest.class);
        // From another thread, so that the event loop has yet to bind.
        CompletableFuture<Endpoint> listening = CompletableFuture.supplyAsync(
                        () -> new IedServer().listen(ied, address))
                .join();
        assertThat(listening.cancel(false)).isTrue();
        rig.settle();

        rig.get(rig.get(new IedServer().listen(ied, address)).close());
    }

    @Test
    void aClientThatIsUsedAfterItsCloseSaysSo() {
        EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
        try {
            Endpoint socket = new IedServer()
                    .listen(Lab.ied(Platform.nio(group)), new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                    .join();
            BlockingIedClient closed = BlockingIedClient.connect(socket.address(), ClientOptions.DEFAULT);
            closed.close();

            assertThatThrownBy(() -> closed.read("LABBAY/GGIO1.High.setVal[SP]"))
                    .isInstanceOf(MmsException.class)
                    .hasMessage("the association was closed");
        } finally {
            group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
        }
    }
}
