package org.meterwave.tests.record;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.meterwave.radio.clock.VirtualClock;

/** Holds a client's PDUs back, and sends them joined and cut at random, as a relay's reads would be. */
final class Chopper extends ChannelOutboundHandlerAdapter {
    /** When the last byte of each PDU left, in their order. */
    final List<Long> leftAt = new ArrayList<>();

    private final SplittableRandom random;
    private final VirtualClock clock;
    private final ByteArrayOutputStream stream = new ByteArrayOutputStream();
    private final List<Integer> ends = new ArrayList<>();
    private int sent;
    private boolean scheduled;

    Chopper(SplittableRandom random, VirtualClock clock) {
        this.random = random;
        this.clock = clock;
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        stream.writeBytes(ByteBufUtil.getBytes((ByteBuf) message));
        ((ByteBuf) message).release();
        ends.add(stream.size());
        promise.trySuccess();
    }

    @Override
    public void flush(ChannelHandlerContext context) {
        if (!scheduled && sent < stream.size()) {
            scheduled = true;
            context.executor().schedule(() -> send(context), random.nextInt(40), TimeUnit.MILLISECONDS);
        }
    }

    private void send(ChannelHandlerContext context) {
        int upTo = random.nextBoolean() ? stream.size() : random.nextInt(sent, stream.size()) + 1;
        while (leftAt.size() < ends.size() && ends.get(leftAt.size()) <= upTo) {
            leftAt.add(clock.now());
        }
        context.writeAndFlush(Unpooled.wrappedBuffer(stream.toByteArray(), sent, upTo - sent));
        sent = upTo;
        scheduled = false;
        flush(context);
    }
}
