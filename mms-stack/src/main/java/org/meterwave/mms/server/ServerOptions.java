package org.meterwave.mms.server;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.association.IsoAddress;
import org.meterwave.mms.association.Limits;
import org.meterwave.mms.association.Password;
import org.meterwave.mms.ber.Asn1Node;
import org.meterwave.mms.tls.Tls;

/**
 * Whom a server admits, and on what terms. Start from {@link #DEFAULT}.
 *
 * @param limits the most that it agrees to
 * @param maxAssociations for each endpoint, counting connections that have yet to associate; 16 by default
 * @param timeout how long it waits for a client to associate (TLS included), to release after concluding, or to
 *     answer while a file is being set; 30 s by default
 * @param idleTimeout it aborts an association after this long without a byte from the client; by default zero, for
 *     never, because a client that only waits for reports is silent
 * @param address those parts that are set are checked; by default none is
 * @param password required of every client, if not null
 * @param applicationContexts the object identifiers of those that it accepts
 */
public record ServerOptions(
        Limits limits,
        int maxAssociations,
        Duration timeout,
        Duration idleTimeout,
        IsoAddress address,
        @Nullable Password password,
        @Nullable Tls tls,
        List<String> applicationContexts) {

    /** 16 associations, a timeout of 30 s, no idle timeout, any address, no password and no TLS. */
    public static final ServerOptions DEFAULT =
            new ServerOptions(Limits.DEFAULT, 16, Duration.ofSeconds(30), Duration.ZERO, IsoAddress.ANY, null, null);

    public ServerOptions {
        applicationContexts = List.copyOf(applicationContexts);
        applicationContexts.forEach(Asn1Node::checkIdentifier);
        if (applicationContexts.isEmpty()) {
            throw new IllegalArgumentException("a server must accept an application context");
        }
        if (maxAssociations < 1) {
            throw new IllegalArgumentException("a server must allow an association, not " + maxAssociations);
        }
        if (timeout.toNanos() <= 0 || idleTimeout.isNegative()) {
            throw new IllegalArgumentException("the timeout must be above zero, and the idle timeout not below");
        }
    }

    /** With the application context of MMS. */
    public ServerOptions(
            Limits limits,
            int maxAssociations,
            Duration timeout,
            Duration idleTimeout,
            IsoAddress address,
            @Nullable Password password,
            @Nullable Tls tls) {
        this(limits, maxAssociations, timeout, idleTimeout, address, password, tls, List.of(IsoAddress.MMS_CONTEXT));
    }

    /** The most that it agrees to; a client may propose less. */
    public ServerOptions withLimits(Limits other) {
        return new ServerOptions(
                other, maxAssociations, timeout, idleTimeout, address, password, tls, applicationContexts);
    }

    /** For each endpoint, counting connections that have yet to associate; 16 by default. */
    public ServerOptions withMaxAssociations(int count) {
        return new ServerOptions(limits, count, timeout, idleTimeout, address, password, tls, applicationContexts);
    }

    /** How long a client has to associate, to release, or to answer while setting a file; 30 s by default. */
    public ServerOptions withTimeout(Duration other) {
        return new ServerOptions(
                limits, maxAssociations, other, idleTimeout, address, password, tls, applicationContexts);
    }

    /** Aborts an association whose client is silent for this long; zero, the default, for never. */
    public ServerOptions withIdleTimeout(Duration other) {
        return new ServerOptions(limits, maxAssociations, timeout, other, address, password, tls, applicationContexts);
    }

    /** Refuses clients that call another address. Only the parts that are set are checked. */
    public ServerOptions withAddress(IsoAddress other) {
        return new ServerOptions(
                limits, maxAssociations, timeout, idleTimeout, other, password, tls, applicationContexts);
    }

    /** Required of every client; null, the default, to ask for none. */
    public ServerOptions withPassword(@Nullable Password other) {
        return new ServerOptions(
                limits, maxAssociations, timeout, idleTimeout, address, other, tls, applicationContexts);
    }

    /** Null, the default, for plain TCP. */
    public ServerOptions withTls(@Nullable Tls other) {
        return new ServerOptions(
                limits, maxAssociations, timeout, idleTimeout, address, password, other, applicationContexts);
    }

    /** The application contexts that a client may name, in place of {@link IsoAddress#MMS_CONTEXT} alone. */
    public ServerOptions withApplicationContexts(String... identifiers) {
        return new ServerOptions(
                limits, maxAssociations, timeout, idleTimeout, address, password, tls, List.of(identifiers));
    }
}
