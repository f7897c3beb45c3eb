package org.meterwave.testbed.internal.driver.api;

import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import org.jspecify.annotations.Nullable;

/** A request that is not carried out, with the status and the words to answer it with. */
final class Refusal extends RuntimeException {
    final transient HttpResponseStatus status;

    /** The method that the path takes, which a 405 must name (RFC 9110, 15.5.6). */
    final transient @Nullable HttpMethod allowed;

    Refusal(HttpResponseStatus status, String message) {
        this(status, message, null);
    }

    private Refusal(HttpResponseStatus status, String message, @Nullable HttpMethod allowed) {
        super(message, null, false, false);
        this.status = status;
        this.allowed = allowed;
    }

    static Refusal ofMethod(String path, HttpMethod allowed) {
        return new Refusal(HttpResponseStatus.METHOD_NOT_ALLOWED, path + " takes " + allowed, allowed);
    }
}
