package org.meterwave.testbed.internal.driver.api;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.text.Json;
import org.slf4j.LoggerFactory;

/** Answers one request at a time on each connection, and turns every failure into a status and a sentence. */
@ChannelHandler.Sharable
final class Exchanges extends SimpleChannelInboundHandler<FullHttpRequest> {
    private static final String POLICY =
            "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'";

    private final Routes routes;
    private final Gate gate;

    Exchanges(Routes routes, Gate gate) {
        this.routes = routes;
        this.gate = gate;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
        context.channel().config().setAutoRead(false);
        boolean readable = request.decoderResult().isSuccess();
        CompletableFuture.completedFuture(request)
                .thenCompose(this::answer)
                .handle((reply, failure) -> failure == null ? response(HttpResponseStatus.OK, reply) : refusal(failure))
                .thenAccept(response -> {
                    HttpUtil.setKeepAlive(response, readable);
                    context.writeAndFlush(response)
                            .addListener(written -> context.channel().config().setAutoRead(true));
                });
    }

    /** All that comes here is a client's doing: a reset, or two minutes of silence. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }

    private CompletableFuture<Reply> answer(FullHttpRequest request) {
        if (!request.decoderResult().isSuccess()) {
            throw new Refusal(HttpResponseStatus.BAD_REQUEST, "this is not an HTTP request that can be read");
        }
        gate.requireOwnSite(request.headers());
        QueryStringDecoder target = new QueryStringDecoder(request.uri());
        if (!routes.isFile(target.path())) {
            gate.requireToken(request.headers());
        }
        return routes.answer(request.method(), target, request.content().toString(StandardCharsets.UTF_8));
    }

    private static FullHttpResponse refusal(Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        HttpResponseStatus status;
        if (cause instanceof Refusal refusal) {
            status = refusal.status;
        } else if (cause instanceof IllegalArgumentException) {
            status = HttpResponseStatus.BAD_REQUEST;
        } else if (cause instanceof Run.EndedException) {
            status = HttpResponseStatus.CONFLICT;
        } else {
            LoggerFactory.getLogger(Exchanges.class).error("the API failed on a fault of its own", cause);
            status = HttpResponseStatus.INTERNAL_SERVER_ERROR;
        }
        FullHttpResponse response =
                response(status, Reply.json(Json.object("error", String.valueOf(cause.getMessage()))));
        if (status.equals(HttpResponseStatus.UNAUTHORIZED)) {
            response.headers().set(HttpHeaderNames.WWW_AUTHENTICATE, "Bearer");
        }
        if (cause instanceof Refusal refusal && refusal.allowed != null) {
            response.headers().set(HttpHeaderNames.ALLOW, refusal.allowed.name());
        }
        return response;
    }

    private static FullHttpResponse response(HttpResponseStatus status, Reply reply) {
        byte[] body = reply.text().getBytes(StandardCharsets.UTF_8);
        FullHttpResponse response =
                new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(body));
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, reply.mediaType() + "; charset=utf-8")
                .setInt(HttpHeaderNames.CONTENT_LENGTH, body.length)
                .set(HttpHeaderNames.CACHE_CONTROL, "no-store")
                .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, POLICY)
                .set("x-content-type-options", "nosniff");
        return response;
    }
}
