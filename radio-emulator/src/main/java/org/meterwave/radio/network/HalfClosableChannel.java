package org.meterwave.radio.network;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.DuplexChannel;
import org.jspecify.annotations.Nullable;

/** The methods by which a program ends one direction of a channel. */
abstract class HalfClosableChannel extends EmulatedChannel implements DuplexChannel {
    volatile boolean inputEnded;
    volatile boolean outputEnded;

    HalfClosableChannel(Host host, @Nullable Channel parent) {
        super(host, parent);
    }

    /** Sends a FIN; called on the event loop. */
    abstract void endOutput(ChannelPromise promise);

    @Override
    public boolean isInputShutdown() {
        return inputEnded || !isActive();
    }

    @Override
    public boolean isOutputShutdown() {
        return outputEnded || !isActive();
    }

    @Override
    public boolean isShutdown() {
        return isInputShutdown() && isOutputShutdown();
    }

    @Override
    public ChannelFuture shutdownInput() {
        return shutdownInput(newPromise());
    }

    @Override
    public ChannelFuture shutdownInput(ChannelPromise promise) {
        inputEnded = true;
        return promise.setSuccess();
    }

    @Override
    public ChannelFuture shutdownOutput() {
        return shutdownOutput(newPromise());
    }

    @Override
    public ChannelFuture shutdownOutput(ChannelPromise promise) {
        eventLoop().execute(() -> endOutput(promise));
        return promise;
    }

    @Override
    public ChannelFuture shutdown() {
        return shutdown(newPromise());
    }

    @Override
    public ChannelFuture shutdown(ChannelPromise promise) {
        inputEnded = true;
        return shutdownOutput(promise);
    }
}
