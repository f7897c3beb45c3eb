package org.meterwave.mms.client;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.association.IsoAddress;
import org.meterwave.mms.association.Limits;
import org.meterwave.mms.association.Password;
import org.meterwave.mms.ber.Asn1Node;
import org.meterwave.mms.tls.Tls;

/**
 * How a client associates. Start from {@link #DEFAULT}.
 *
 * @param limits what to propose
 * @param connectTimeout for all from the first packet to the open association, TLS included; 20 s by default
 * @param callTimeout for a call that names none, its time in the queue included; 20 s by default
 * @param idleProbe after this long without a byte from the server, the client asks it for its domains, and ends the
 *     association if no answer comes within the call timeout; 60 s by default, and zero for never
 */
public record ClientOptions(
        Limits limits,
        Duration connectTimeout,
        Duration callTimeout,
        Duration idleProbe,
        IsoAddress ownAddress,
        IsoAddress serverAddress,
        @Nullable Password password,
        @Nullable Tls tls,
        String applicationContext) {

    /** Timeouts of 20 s, a probe after 60 s of silence, the usual addresses, no password and no TLS. */
    public static final ClientOptions DEFAULT = new ClientOptions(
            Limits.DEFAULT,
            Duration.ofSeconds(20),
            Duration.ofSeconds(20),
            Duration.ofSeconds(60),
            IsoAddress.USUAL_CLIENT,
            IsoAddress.USUAL_SERVER,
            null,
            null);

    public ClientOptions {
        Asn1Node.checkIdentifier(applicationContext);
        if (connectTimeout.toNanos() <= 0 || callTimeout.toNanos() <= 0 || idleProbe.isNegative()) {
            throw new IllegalArgumentException("timeouts must be above zero, and the idle probe's time not below");
        }
    }

    /** With the application context of MMS. */
    public ClientOptions(
            Limits limits,
            Duration connectTimeout,
            Duration callTimeout,
            Duration idleProbe,
            IsoAddress ownAddress,
            IsoAddress serverAddress,
            @Nullable Password password,
            @Nullable Tls tls) {
        this(
                limits,
                connectTimeout,
                callTimeout,
                idleProbe,
                ownAddress,
                serverAddress,
                password,
                tls,
                IsoAddress.MMS_CONTEXT);
    }

    /** What to propose; the server may agree to less. */
    public ClientOptions withLimits(Limits other) {
        return new ClientOptions(
                other,
                connectTimeout,
                callTimeout,
                idleProbe,
                ownAddress,
                serverAddress,
                password,
                tls,
                applicationContext);
    }

    /** For opening the association, and for a call that names no timeout; each 20 s by default. */
    public ClientOptions withTimeouts(Duration connect, Duration call) {
        return new ClientOptions(
                limits, connect, call, idleProbe, ownAddress, serverAddress, password, tls, applicationContext);
    }

    /** How long the server may be silent before it is probed; 60 s by default, and zero for never. */
    public ClientOptions withIdleProbe(Duration after) {
        return new ClientOptions(
                limits,
                connectTimeout,
                callTimeout,
                after,
                ownAddress,
                serverAddress,
                password,
                tls,
                applicationContext);
    }

    /** The calling and called OSI addresses, for a server that checks them. */
    public ClientOptions withAddresses(IsoAddress own, IsoAddress server) {
        return new ClientOptions(
                limits, connectTimeout, callTimeout, idleProbe, own, server, password, tls, applicationContext);
    }

    /** Sent when associating, in the clear unless TLS is on; null, the default, for none. */
    public ClientOptions withPassword(@Nullable Password other) {
        return new ClientOptions(
                limits,
                connectTimeout,
                callTimeout,
                idleProbe,
                ownAddress,
                serverAddress,
                other,
                tls,
                applicationContext);
    }

    /** Null, the default, for plain TCP. */
    public ClientOptions withTls(@Nullable Tls other) {
        return new ClientOptions(
                limits,
                connectTimeout,
                callTimeout,
                idleProbe,
                ownAddress,
                serverAddress,
                password,
                other,
                applicationContext);
    }

    /** The application context to name, for a server that wants another than {@link IsoAddress#MMS_CONTEXT}. */
    public ClientOptions withApplicationContext(String identifier) {
        return new ClientOptions(
                limits, connectTimeout, callTimeout, idleProbe, ownAddress, serverAddress, password, tls, identifier);
    }
}
