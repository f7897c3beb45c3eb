package org.meterwave.mms.server;

import io.netty.channel.ServerChannel;
import java.net.SocketAddress;
import java.util.concurrent.CompletableFuture;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.ber.CachedCodec;
import org.meterwave.mms.exchange.Initiate;
import org.meterwave.mms.osi.OsiStack;
import org.meterwave.mms.pdu.Identify;

/**
 * Opens endpoints. It owns no thread and no connection. Share one among all endpoints with the same options: it
 * remembers the encoded PDUs that open an association.
 */
public final class MmsServer {
    static final Identify.Response IDENTITY = new Identify.Response("Meterwave", "mms-stack", "1");

    final ServerOptions options;
    final OsiStack stack;
    final CachedCodec<Initiate> initiates = Initiate.newCodec();

    /** The options hold for each endpoint that it opens. */
    public MmsServer(ServerOptions options) {
        this.options = options;
        this.stack = OsiStack.responder(
                options.address(),
                options.password(),
                options.tls(),
                options.limits(),
                options.idleTimeout(),
                options.applicationContexts());
    }

    /**
     * Serves a device at an address, on the next event loop of the platform's group. The future fails with the
     * channel's own exception, such as a {@code BindException}.
     */
    public CompletableFuture<Endpoint> listen(Platform platform, SocketAddress address, MmsService service) {
        ServerChannel channel;
        try {
            channel = platform.serverChannels().newChannel();
        } catch (RuntimeException e) {
            return CompletableFuture.failedFuture(e);
        }
        Acceptor acceptor = new Acceptor(this, channel, service, platform.clock());
        channel.pipeline().addLast("acceptor", acceptor);
        CompletableFuture<Endpoint> listening = new CompletableFuture<>();
        platform.group().register(channel).addListener(registration -> {
            if (!registration.isSuccess()) {
                listening.completeExceptionally(registration.cause());
                return;
            }
            channel.bind(address).addListener(binding -> {
                if (!binding.isSuccess()) {
                    listening.completeExceptionally(binding.cause());
                }
                if (!listening.complete(acceptor)) {
                    channel.close();
                }
            });
        });
        return listening;
    }
}
