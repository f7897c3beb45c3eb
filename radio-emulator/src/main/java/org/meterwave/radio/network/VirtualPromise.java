package org.meterwave.radio.network;

import io.netty.util.concurrent.DefaultPromise;
import io.netty.util.concurrent.EventExecutor;
import java.util.concurrent.TimeUnit;
import org.meterwave.radio.clock.VirtualClock;

/** A promise for which the network's thread {@linkplain VirtualLoop#passTime waits in virtual time}. */
class VirtualPromise<V> extends DefaultPromise<V> {
    final VirtualLoop loop;

    VirtualPromise(VirtualLoop loop, EventExecutor notifier) {
        super(notifier);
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
