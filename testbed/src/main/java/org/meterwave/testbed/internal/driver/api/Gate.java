package org.meterwave.testbed.internal.driver.api;

import static io.netty.handler.codec.http.HttpResponseStatus.FORBIDDEN;
import static io.netty.handler.codec.http.HttpResponseStatus.UNAUTHORIZED;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.regex.Pattern;

/** Decides who may use the API: programs on this machine and its own page, or else whoever has the token. */
record Gate(Optional<String> token) {
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)])(:\\d{1,5})?");
    private static final String BEARER = "Bearer ";

    /** Refuses a request that another site's page has made, whether directly or by pointing its own name at us. */
    void requireOwnSite(HttpHeaders headers) {
        String host = headers.get(HttpHeaderNames.HOST, "");
        if (token.isEmpty() && !LOOPBACK_HOST.matcher(host).matches()) {
            throw new Refusal(FORBIDDEN, "without a token, the Host header must be localhost or a loopback address");
        }
        String origin = headers.get(HttpHeaderNames.ORIGIN);
        if (origin != null
                && !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host)) {
            throw new Refusal(FORBIDDEN, "pages of another origin may not use this API");
        }
    }

    void requireToken(HttpHeaders headers) {
        String given = headers.get(HttpHeaderNames.AUTHORIZATION, "");
        boolean valid = token.isEmpty()
                || (given.regionMatches(true, 0, BEARER, 0, BEARER.length())
                        && MessageDigest.isEqual(bytes(given.substring(BEARER.length())), bytes(token.get())));
        if (!valid) {
            throw new Refusal(
                    UNAUTHORIZED,
                    "no valid token: send 'Authorization: Bearer TOKEN', or open the page as /#token=TOKEN");
        }
    }

    @Override
    public String toString() {
        return token.isEmpty() ? "no token" : "a token";
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
