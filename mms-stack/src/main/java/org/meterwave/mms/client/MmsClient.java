package org.meterwave.mms.client;

import io.netty.channel.Channel;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.channels.UnresolvedAddressException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.ber.CachedCodec;
import org.meterwave.mms.exchange.Initiate;
import org.meterwave.mms.osi.OsiStack;

/**
 * Opens associations. It owns no thread and no connection. Share one among all associations with the same options:
 * it remembers the encoded PDUs that open them.
 */
public final class MmsClient {
    final ClientOptions options;
    final Initiate proposal;
    final CachedCodec<Initiate> initiates = Initiate.newCodec();
    private final OsiStack stack;

    /** The options hold for every association that it opens. */
    public MmsClient(ClientOptions options) {
        this.options = options;
        this.proposal = Initiate.propose(options.limits());
        this.stack = OsiStack.initiator(
                options.ownAddress(),
                options.serverAddress(),
                options.password(),
                options.tls(),
                options.limits(),
                options.idleProbe(),
                options.applicationContext());
    }

    /**
     * Connects and associates, on the next event loop of the platform's group. The future fails with an
     * {@link MmsException}; cancelling it gives up the attempt.
     *
     * @param server a resolved address, since looking up a name would block
     */
    public CompletableFuture<ClientAssociation> connect(
            Platform platform, SocketAddress server, ClientListener listener) {
        CompletableFuture<ClientAssociation> opened = new CompletableFuture<>();
        Channel channel;
        try {
            channel = platform.clientChannels().newChannel();
        } catch (RuntimeException e) {
            opened.completeExceptionally(unreachable(server, e));
            return opened;
        }
        // Our own timer covers the connect, and is the same on every kind of channel.
        channel.config().setConnectTimeoutMillis(0);
        ClientHandler handler = new ClientHandler(this, channel, listener, opened);
        stack.install(channel.pipeline(), handler);
        platform.group().register(channel).addListener(registration -> {
            if (registration.isSuccess()) {
                handler.connect(server);
            } else {
                opened.completeExceptionally(unreachable(server, registration.cause()));
            }
        });
        return opened;
    }

    static MmsException unreachable(SocketAddress server, Throwable cause) {
        Throwable root = cause;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String why = root instanceof UnresolvedAddressException
                ? "unknown host"
                : Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
        String where = server instanceof InetSocketAddress inet
                ? inet.getHostString() + ":" + inet.getPort()
                : server.toString();
        return new MmsException(MmsException.Kind.UNREACHABLE, "cannot connect to " + where + ": " + why, cause);
    }
}
