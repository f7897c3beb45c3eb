package org.meterwave.mms.osi;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;

/** RFC 1006: packets on top of TCP's byte stream. */
final class TpktHandler extends Layer {
    private final TpktFramer framer;
    private boolean flushing;
    private boolean flushWanted;

    TpktHandler(OsiStack stack) {
        framer = new TpktFramer(stack.maxTsduBytes);
    }

    @Override
    boolean receive(ChannelHandlerContext ctx, ByteBuf bytes) {
        while (bytes.isReadable() && ctx.channel().isOpen()) {
            ByteBuf tpdu = framer.next(bytes, ctx.alloc());
            if (tpdu != null) {
                ctx.fireChannelRead(tpdu);
            }
        }
        return false;
    }

    @Override
    void send(ChannelHandlerContext ctx, ByteBuf tpdu, ChannelPromise promise) {
        int start = Headroom.prepend(tpdu, TpktFramer.HEADER_BYTES);
        ctx.write(tpdu.setInt(start, TpktFramer.VERSION << 24 | tpdu.readableBytes()), promise);
    }

    /**
     * An in-process channel may deliver the peer's answer within our flush. Netty ignores a flush that is nested in
     * another, so what that answer makes us write is flushed here afterwards.
     */
    @Override
    public void flush(ChannelHandlerContext ctx) {
        flushWanted = true;
        if (!flushing) {
            flushing = true;
            while (flushWanted) {
                flushWanted = false;
                ctx.flush();
            }
            flushing = false;
        }
    }

    @Override
    public void close(ChannelHandlerContext ctx, ChannelPromise promise) {
        if (flushWanted) {
            ctx.executor().execute(() -> ctx.close(promise));
        } else {
            ctx.close(promise);
        }
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext ctx) {
        framer.release();
    }
}
