package org.meterwave.radio.network;

import io.netty.channel.Channel;
import io.netty.channel.DefaultChannelPromise;
import java.util.concurrent.TimeUnit;
import org.meterwave.radio.clock.VirtualClock;

/** A channel's {@link VirtualPromise}. Netty's two kinds of promise have no base that could be shared. */
final class VirtualChannelPromise extends DefaultChannelPromise {
    private final VirtualLoop loop;

    VirtualChannelPromise(Channel channel, VirtualLoop loop) {
        super(channel, loop);
        this.loop = loop;
    }

    @Override
    protected void checkDeadLock() {
        loop.passTime(this, VirtualClock.NEVER);
    }

    @Override
    public boolean await(long timeout, TimeUnit unit) throws InterruptedException {
        return loop.passTime(this, unit.toNanos(timeout)) ? isDone() : super.await(timeout, unit);
    }

    @Override
    public boolean await(long timeoutMillis) throws InterruptedException {
        return await(timeoutMillis, TimeUnit.MILLISECONDS);
    }

    @Override
    public boolean awaitUninterruptibly(long timeout, TimeUnit unit) {
        return loop.passTime(this, unit.toNanos(timeout)) ? isDone() : super.awaitUninterruptibly(timeout, unit);
    }

    @Override
    public boolean awaitUninterruptibly(long timeoutMillis) {
        return awaitUninterruptibly(timeoutMillis, TimeUnit.MILLISECONDS);
    }
}
