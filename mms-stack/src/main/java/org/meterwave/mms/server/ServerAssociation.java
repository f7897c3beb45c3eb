package org.meterwave.mms.server;

import io.netty.channel.EventLoop;
import java.net.SocketAddress;
import java.security.cert.X509Certificate;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.association.Limits;
import org.meterwave.mms.pdu.InformationReport;

/** A server's end of an association. Any thread may use it. */
public interface ServerAssociation {

    /** What was negotiated. */
    Limits limits();

    /**
     * Sends a report, in order with the answers. Hold reports back while the association is not writable: it is ended
     * if the client falls several megabytes behind.
     *
     * @return false if the report was not sent, because the association has ended or it exceeds the PDU size
     */
    boolean send(InformationReport report);

    /** Whether the association is open and the link keeps up. See {@link RequestHandler#onWritable}. */
    boolean isWritable();

    /** False once it has ended, for whatever reason; it never reopens. */
    boolean isOpen();

    /** The client's end of the channel, which over TCP is an IP address and port. */
    SocketAddress remoteAddress();

    /** The certificate that the client has proved to be its own, or null without TLS. */
    @Nullable
    X509Certificate clientCertificate();

    /** The thread on which its handler is called, and which must not be blocked. */
    EventLoop eventLoop();

    /**
     * Finds out whether the client is still there, for when it holds something that another one wants. For 15 minutes,
     * TCP probes it once it has been silent for 20 s, unseen by its program. If it has gone, the association ends.
     */
    void probe();

    /** Tells the client that the association is over, and closes the connection. */
    void abort();

    /** Closes the connection without a word. */
    void close();
}
