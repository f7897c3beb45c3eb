package org.meterwave.meters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.channel.local.LocalAddress;
import java.net.SocketAddress;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.meterwave.iec61850.client.IedClient;
import org.meterwave.iec61850.server.IedServer;

class ListeningTest {
    @AutoClose
    private final Bench bench = new Bench();

    private final IedServer server = new IedServer();

    @Test
    void aMeterWhoseAddressIsInUseCanTryAnother() {
        Meter second = new Meter(bench.type, "SM000002", bench.platform, 1);
        assertThatThrownBy(() -> bench.await(second.listen(server, bench.address)))
                .hasMessageContaining("in use");

        SocketAddress free =
                bench.await(second.listen(server, LocalAddress.ANY)).address();
        bench.await(new IedClient().connect(bench.platform, free));

        assertThat(second.isAssociated()).isTrue();
        bench.await(second.close());
    }

    @Test
    void aMeterListensAtOneAddressOnly() {
        assertThatIllegalStateException()
                .isThrownBy(() -> bench.await(bench.meter.listen(server, LocalAddress.ANY)))
                .withMessage("SM000001 is listening already");
    }
}
