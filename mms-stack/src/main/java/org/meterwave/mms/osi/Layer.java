package org.meterwave.mms.osi;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import org.meterwave.mms.data.Data;

/** Sorts a layer's messages into data and primitives, and sees to it that no inbound buffer leaks. */
abstract class Layer extends ChannelDuplexHandler {

    /**
     * Handles bytes from below, and says whether what is left of them goes up as it is. Otherwise they are released.
     */
    abstract boolean receive(ChannelHandlerContext ctx, ByteBuf bytes);

    /** Passes bytes down. They have {@link Headroom}. */
    abstract void send(ChannelHandlerContext ctx, ByteBuf bytes, ChannelPromise promise);

    void receive(ChannelHandlerContext ctx, Primitive primitive) {
        throw new IllegalStateException("primitives do not reach below the session layer");
    }

    void send(ChannelHandlerContext ctx, Primitive primitive, ChannelPromise promise) {
        throw new IllegalStateException("primitives do not reach below the session layer");
    }

    @Override
    public final void channelRead(ChannelHandlerContext ctx, Object message) {
        if (message instanceof ByteBuf bytes) {
            boolean goesUp = false;
            try {
                goesUp = receive(ctx, bytes);
            } finally {
                if (!goesUp) {
                    bytes.release();
                }
            }
            if (goesUp) {
                ctx.fireChannelRead(bytes);
            }
        } else {
            receive(ctx, (Primitive) message);
        }
    }

    @Override
    public final void write(ChannelHandlerContext ctx, Object message, ChannelPromise promise) {
        if (message instanceof ByteBuf bytes) {
            send(ctx, bytes, promise);
        } else {
            send(ctx, (Primitive) message, promise);
        }
    }

    /** Whether a called selector will do: any does if none is configured. */
    static boolean selects(Data.OctetString called, Data.OctetString configured) {
        return configured.length() == 0 || configured.equals(called);
    }

    static Data.OctetString copyOf(ByteBuf bytes) {
        return new Data.OctetString(ByteBufUtil.getBytes(bytes));
    }
}
