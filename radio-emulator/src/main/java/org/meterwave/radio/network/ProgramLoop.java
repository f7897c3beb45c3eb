package org.meterwave.radio.network;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelPromise;
import io.netty.util.concurrent.Future;
import io.netty.util.concurrent.ScheduledFuture;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/** The event loop of one program, which may shut it down. That ends its channels and timers, and nobody else's. */
final class ProgramLoop extends VirtualLoop {
    private final Set<Channel> channels = new LinkedHashSet<>();
    private final Set<Future<?>> timers = new LinkedHashSet<>();
    private volatile boolean shuttingDown;

    ProgramLoop(Dispatcher dispatcher, long horizon) {
        super(dispatcher, horizon);
    }

    @Override
    public ChannelFuture register(ChannelPromise promise) {
        if (isShuttingDown()) {
            return promise.setFailure(new RejectedExecutionException("the event loop is shut down"));
        }
        return super.register(promise).addListener(registration -> {
            if (registration.isSuccess()) {
                keep(channels, promise.channel(), promise.channel().closeFuture());
            }
        });
    }

    @Override
    <V> ScheduledFuture<V> start(Callable<V> task, long delay, long period) {
        if (isTerminated()) {
            throw new RejectedExecutionException("the event loop is shut down");
        }
        ScheduledFuture<V> timer = super.start(task, delay, period);
        execute(() -> keep(timers, timer, timer));
        return timer;
    }

    /** Tasks take no virtual time, so all is quiet within the instant, and there is no period to wait out. */
    @Override
    public Future<?> shutdownGracefully(long quietPeriod, long timeout, TimeUnit unit) {
        if (!isShuttingDown()) {
            shuttingDown = true;
            execute(this::end);
        }
        if (dispatcher.isDrivable()) {
            dispatcher.runUntilDone(termination, clock.now());
        }
        return termination;
    }

    @Deprecated
    @Override
    @SuppressWarnings("InlineMeSuggester") // The deprecation is Netty's.
    public void shutdown() {
        shutdownGracefully(0, 0, TimeUnit.SECONDS);
    }

    @Override
    public boolean isShuttingDown() {
        return shuttingDown || isTerminated();
    }

    private void end() {
        List.copyOf(channels).forEach(channel -> channel.unsafe().close(channel.voidPromise()));
        List.copyOf(timers).forEach(timer -> timer.cancel(false));
        // An event of its own comes after all that the closing sets off, which may have set timers again.
        clock.after(0, () -> {
            List.copyOf(timers).forEach(timer -> timer.cancel(false));
            termination.trySuccess(true);
        });
    }

    private static <T> void keep(Set<T> set, T member, Future<?> until) {
        set.add(member);
        until.addListener(done -> set.remove(member));
    }
}
