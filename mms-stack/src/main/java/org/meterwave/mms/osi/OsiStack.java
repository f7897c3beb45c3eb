package org.meterwave.mms.osi;

import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.timeout.IdleStateHandler;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.association.IsoAddress;
import org.meterwave.mms.association.Limits;
import org.meterwave.mms.association.Password;
import org.meterwave.mms.ber.CachedCodec;
import org.meterwave.mms.tls.Tls;

/** Builds the pipeline below MMS, and holds all that its connections can share. */
public final class OsiStack {
    /** What a message may have beyond an MMS PDU of the largest size: ample for headers, titles and a password. */
    private static final int OVERHEAD_BYTES = 1024;

    final boolean initiates;
    final IsoAddress calling;
    final IsoAddress called;
    final @Nullable Password password;
    final int maxTsduBytes;

    /** The application contexts that a responder accepts, or the one that an initiator names. */
    final List<String> contexts;

    final CachedCodec<PresentationPdu.Connect> connects =
            new CachedCodec<>(PresentationPdu.Connect::encode, PresentationPdu.Connect::decode);
    final CachedCodec<PresentationPdu.Accept> accepts =
            new CachedCodec<>(PresentationPdu.Accept::encode, PresentationPdu.Accept::decode);
    final CachedCodec<AcsePdu.Request> requests = new CachedCodec<>(AcsePdu.Request::encode, AcsePdu.Request::decode);
    final CachedCodec<AcsePdu.Response> responses =
            new CachedCodec<>(AcsePdu.Response::encode, AcsePdu.Response::decode);

    private final @Nullable Tls tls;
    private final long idleNanos;

    private OsiStack(
            boolean initiates,
            IsoAddress calling,
            IsoAddress called,
            @Nullable Password password,
            @Nullable Tls tls,
            Limits limits,
            Duration idle,
            List<String> contexts) {
        this.contexts = contexts;
        this.initiates = initiates;
        this.calling = calling;
        this.called = called;
        this.password = password;
        this.tls = tls;
        this.maxTsduBytes = maxTsduBytes(limits.maxPduSize());
        this.idleNanos = idle.toNanos();
    }

    /** A client's stack. After each {@code idle} without a byte, unless zero, it fires an {@code IdleStateEvent}. */
    public static OsiStack initiator(
            IsoAddress own,
            IsoAddress peer,
            @Nullable Password password,
            @Nullable Tls tls,
            Limits limits,
            Duration idle,
            String context) {
        return new OsiStack(true, own, peer, password, tls, limits, idle, List.of(context));
    }

    /** A server's stack, which checks those parts of its address that are set. */
    public static OsiStack responder(
            IsoAddress own,
            @Nullable Password password,
            @Nullable Tls tls,
            Limits limits,
            Duration idle,
            List<String> contexts) {
        return new OsiStack(false, IsoAddress.ANY, own, password, tls, limits, idle, contexts);
    }

    static int maxTsduBytes(int maxPduSize) {
        return maxPduSize + OVERHEAD_BYTES;
    }

    /** Fills an empty pipeline, from the wire up. */
    public void install(ChannelPipeline pipeline, ChannelHandler mms) {
        if (idleNanos > 0) {
            pipeline.addLast("idle", new IdleStateHandler(idleNanos, 0, 0, TimeUnit.NANOSECONDS));
        }
        if (tls != null) {
            SslHandler handler = new SslHandler(tls.newEngine(initiates));
            handler.setHandshakeTimeoutMillis(0); // The time to associate covers it.
            pipeline.addLast("tls", handler);
        }
        pipeline.addLast("tpkt", new TpktHandler(this))
                .addLast("cotp", new CotpHandler(this))
                .addLast("session", new SessionHandler(this))
                .addLast("presentation", new PresentationHandler(this))
                .addLast("acse", new AcseHandler(this))
                .addLast("mms", mms);
    }
}
