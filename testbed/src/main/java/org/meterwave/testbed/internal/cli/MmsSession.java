package org.meterwave.testbed.internal.cli;

import static java.util.Objects.requireNonNull;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.client.IedClient;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.client.ClientOptions;

/** A connection for a command that waits for each step, and that a signal interrupts at any of them. */
final class MmsSession implements AutoCloseable {
    /** Some servers never answer a conclude, and nothing depends on their answer. */
    private static final Duration FAREWELL = Duration.ofSeconds(1);

    private final EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    private final StopSignal stop;
    private @Nullable IedConnection connection;
    private volatile CompletableFuture<?> awaited = new CompletableFuture<>();
    private volatile @Nullable MmsException ended;

    MmsSession(StopSignal stop) {
        this.stop = stop;
        stop.onRaised(this::wake);
    }

    void connect(InetSocketAddress address, ClientOptions options) {
        IedConnection opened = await(new IedClient(options).connect(Platform.nio(group), address));
        connection = opened;
        opened.closed().thenAccept(why -> {
            ended = why;
            wake();
        });
    }

    /** Waits for a service, and throws what it fails with. */
    <T> T await(Function<IedConnection, CompletableFuture<T>> service) {
        return await(service.apply(requireNonNull(connection)));
    }

    void pause(Duration time) {
        await(new CompletableFuture<Duration>().completeOnTimeout(time, time.toNanos(), TimeUnit.NANOSECONDS));
    }

    /** Waits for a future, the end of the association, or a signal, which is a {@link CancellationException}. */
    <T> T await(CompletableFuture<T> future) {
        awaited = future;
        wake();
        try {
            return future.join();
        } catch (CompletionException | CancellationException e) {
            if (stop.isRaised()) {
                throw new CancellationException("interrupted");
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private void wake() {
        MmsException why = ended;
        if (stop.isRaised()) {
            awaited.cancel(false);
        } else if (why != null) {
            awaited.completeExceptionally(why);
        }
    }

    @Override
    public void close() {
        if (connection != null) {
            connection
                    .close()
                    .orTimeout(FAREWELL.toMillis(), TimeUnit.MILLISECONDS)
                    .handle((done, failure) -> group)
                    .join();
        }
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
