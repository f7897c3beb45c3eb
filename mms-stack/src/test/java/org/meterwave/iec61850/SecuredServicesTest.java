package org.meterwave.iec61850;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.time.InstantSource;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.meterwave.iec61850.client.BlockingIedClient;
import org.meterwave.iec61850.server.IedServer;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.association.Password;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.mms.server.ServerOptions;
import org.meterwave.mms.tls.CertificateAuthority;

/** The services over real sockets, behind a password and TLS. */
class SecuredServicesTest {
    private final EventLoopGroup group = new MultiThreadIoEventLoopGroup(2, NioIoHandler.newFactory());

    @AfterEach
    void close() {
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS).syncUninterruptibly();
    }

    @Test
    void everyServiceWorksForAClientWithThePasswordAndACertificate() {
        InstantSource clock = InstantSource.fixed(Rig.START);
        CertificateAuthority authority =
                new CertificateAuthority("lab", CertificateAuthority.KeyType.ED25519, Rig.START);
        ServerOptions serverOptions =
                ServerOptions.DEFAULT.withPassword(Password.of("right")).withTls(authority.tlsFor("server", clock));
        ClientOptions clientOptions = ClientOptions.DEFAULT.withTls(authority.tlsFor("client", clock));
        SocketAddress address = new IedServer(serverOptions)
                .listen(Lab.ied(Platform.nio(group)), new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .join()
                .address();

        assertThatThrownBy(() -> BlockingIedClient.connect(address, clientOptions.withPassword(Password.of("wrong"))))
                .isInstanceOfSatisfying(
                        MmsException.class, e -> assertThat(e.kind()).isEqualTo(MmsException.Kind.REFUSED));
        try (BlockingIedClient client =
                BlockingIedClient.connect(address, clientOptions.withPassword(Password.of("right")))) {
            Lab.useEveryService(client.connection());
        }
    }
}
