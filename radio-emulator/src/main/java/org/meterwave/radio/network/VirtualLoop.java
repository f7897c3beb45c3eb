package org.meterwave.radio.network;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.util.concurrent.AbstractEventExecutor;
import io.netty.util.concurrent.BlockingOperationException;
import io.netty.util.concurrent.Future;
import io.netty.util.concurrent.ImmediateEventExecutor;
import io.netty.util.concurrent.Promise;
import io.netty.util.concurrent.PromiseNotifier;
import io.netty.util.concurrent.ScheduledFuture;
import io.netty.util.concurrent.Ticker;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.meterwave.radio.clock.VirtualClock;

/**
 * A Netty event loop whose timers are the virtual clock's own, so that one queue orders every event. Netty's
 * {@code ManualIoEventLoop} keeps a second queue, and logs the exceptions of its tasks where a run must fail.
 */
sealed class VirtualLoop extends AbstractEventExecutor implements EventLoop, Ticker permits ProgramLoop {
    final VirtualClock clock;
    final Dispatcher dispatcher;
    final Promise<Boolean> termination = new VirtualPromise<>(this, ImmediateEventExecutor.INSTANCE);

    /** The time beyond which no wait for a future may take the clock. */
    private final long horizon;

    VirtualLoop(Dispatcher dispatcher, long horizon) {
        this.dispatcher = dispatcher;
        this.horizon = horizon;
        clock = dispatcher.clock;
    }

    /** Fails the run from a place where Netty would swallow the exception. */
    final void fail(Throwable cause) {
        dispatcher.fail(cause);
    }

    /**
     * Where the network's own thread would block on a future, lets virtual time pass instead.
     *
     * @param nanos how long at most, or {@link VirtualClock#NEVER}
     * @return false on any other thread, which has to wait in the ordinary way
     */
    final boolean passTime(Future<?> future, long nanos) {
        if (!inEventLoop() || future.isDone()) {
            return inEventLoop();
        }
        if (!dispatcher.isDrivable()) {
            throw new BlockingOperationException("a handler or task must not wait for " + future);
        }
        long deadline = clock.now() + Math.min(Math.max(0, nanos), VirtualClock.NEVER - clock.now());
        dispatcher.runUntilDone(future, Math.min(deadline, horizon));
        if (future.isDone() || Thread.currentThread().isInterrupted()) {
            return true;
        }
        if (deadline == VirtualClock.NEVER || deadline > horizon) {
            throw new IllegalStateException("nothing that is left of the run completes " + future);
        }
        dispatcher.runUntil(deadline);
        return true;
    }

    @Override
    public void execute(Runnable task) {
        if (!inEventLoop() && isTerminated()) {
            throw new RejectedExecutionException("the event loop has ended");
        }
        dispatcher.add(task);
    }

    @Override
    public <V> Promise<V> newPromise() {
        return new VirtualPromise<>(this, this);
    }

    @Override
    public Future<?> submit(Runnable task) {
        return submit(Executors.callable(task));
    }

    @Override
    public <T> Future<T> submit(Runnable task, T result) {
        return submit(Executors.callable(task, result));
    }

    @Override
    public <T> Future<T> submit(Callable<T> task) {
        Promise<T> result = newPromise();
        PromiseNotifier.cascade(super.submit(task), result);
        return result;
    }

    @Override
    public ScheduledFuture<?> schedule(Runnable task, long delay, TimeUnit unit) {
        return schedule(Executors.callable(task), delay, unit);
    }

    @Override
    public <V> ScheduledFuture<V> schedule(Callable<V> task, long delay, TimeUnit unit) {
        return start(task, unit.toNanos(delay), 0);
    }

    @Override
    public ScheduledFuture<?> scheduleAtFixedRate(Runnable task, long delay, long period, TimeUnit unit) {
        if (period <= 0) {
            throw new IllegalArgumentException("the period must be positive, not " + period);
        }
        return start(Executors.callable(task), unit.toNanos(delay), unit.toNanos(period));
    }

    <V> ScheduledFuture<V> start(Callable<V> task, long delay, long period) {
        return new ScheduledTask<>(this, task, period).start(delay);
    }

    /** A task takes no virtual time, so a fixed delay is a fixed rate. */
    @Override
    public ScheduledFuture<?> scheduleWithFixedDelay(Runnable task, long delay, long period, TimeUnit unit) {
        return scheduleAtFixedRate(task, delay, period, unit);
    }

    @Override
    public boolean inEventLoop(Thread thread) {
        return thread == dispatcher.owner;
    }

    @Override
    public Ticker ticker() {
        return this;
    }

    @Override
    public long initialNanoTime() {
        return 0;
    }

    @Override
    public long nanoTime() {
        return clock.now();
    }

    @Override
    public void sleep(long delay, TimeUnit unit) {
        throw new UnsupportedOperationException("nothing can sleep on a virtual clock; schedule a task");
    }

    @Override
    public EventLoopGroup parent() {
        return this;
    }

    @Override
    public EventLoop next() {
        return this;
    }

    @Override
    public ChannelFuture register(Channel channel) {
        return register(new VirtualChannelPromise(channel, this));
    }

    @Override
    public ChannelFuture register(ChannelPromise promise) {
        if (!(promise.channel() instanceof EmulatedChannel)) {
            return promise.setFailure(
                    new IllegalArgumentException(promise.channel().getClass().getSimpleName()
                            + " cannot run on a virtual clock; give the bootstrap an emulated channelFactory(...) in"
                            + " place of channel(...)"));
        }
        promise.channel().unsafe().register(this, promise);
        return promise;
    }

    @Deprecated
    @Override
    public ChannelFuture register(Channel channel, ChannelPromise promise) {
        channel.unsafe().register(this, promise);
        return promise;
    }

    /** The loop is shared by every program, so it ends only with its network. The caller has nothing to wait for. */
    @Override
    public Future<?> shutdownGracefully(long quietPeriod, long timeout, TimeUnit unit) {
        return newSucceededFuture(true);
    }

    @Deprecated
    @Override
    public void shutdown() {}

    @Override
    public Future<?> terminationFuture() {
        return termination;
    }

    @Override
    public boolean isShuttingDown() {
        return isTerminated();
    }

    @Override
    public boolean isShutdown() {
        return isTerminated();
    }

    @Override
    public boolean isTerminated() {
        return termination.isDone();
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        return termination.await(timeout, unit);
    }
}
