package org.meterwave.radio.background;

import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.tcp.Flush;
import org.meterwave.radio.tcp.Segment;
import org.meterwave.radio.tcp.TcpApplication;
import org.meterwave.radio.tcp.TcpConnection;
import org.meterwave.radio.tcp.TcpPath;
import org.meterwave.radio.traffic.Device;
import org.meterwave.radio.traffic.Flow;
import org.meterwave.radio.traffic.Message;

/** A phone and a server on one lasting TCP connection: a request goes up, and an object comes down, one at a time. */
final class Downloads extends TcpPath {
    private static final int PORT = 80;
    private static final int REQUEST_BYTES = 350;

    private final Service service;
    private final Device phone;
    private final Flow flow;
    private End client = new End();
    private End server = new End();
    private @Nullable Download current;
    private @Nullable DropCause lastDrop;

    private record Download(Message message, int bytes, Delays delays, Runnable then) {}

    Downloads(Service service, Device phone) {
        super(service.tcp, phone.path());
        this.service = service;
        this.phone = phone;
        flow = service.flow(Direction.DOWNLINK);
    }

    /** Fetches an object, and goes on when it has arrived or the connection has failed. */
    void fetch(int bytes, Runnable then) {
        current = new Download(flow.begin(phone, bytes), bytes, new Delays(), then);
        if (client.connection == null) {
            client.connection = connect(Direction.UPLINK, PORT, client, null);
        }
        client.send(REQUEST_BYTES);
    }

    @Override
    protected boolean isListening(Direction end, int port) {
        return true;
    }

    @Override
    protected TcpApplication accept(TcpConnection connection) {
        server.connection = connection;
        return server;
    }

    @Override
    protected void delivered(TcpConnection receiver, Flush flush, Segment carrier) {
        Delays delays = carrier.accountSince(flush.writtenAt());
        Download download = current;
        if (download == null || flush.sizeBytes() == 0) {
            return;
        }
        download.delays.add(delays);
        if (receiver.outbound() == Direction.DOWNLINK) {
            service.clock.after(0, () -> server.send(download.bytes));
        } else {
            current = null;
            download.message.delivered(download.delays);
            service.clock.after(0, download.then);
        }
    }

    @Override
    protected void dropped(Segment segment, DropCause cause) {
        lastDrop = cause;
    }

    @Override
    protected void seenAtUtility(Segment segment) {
        // The server is not the utility's, so its traffic is in no trace.
    }

    /** Both ends forget the connection, and the next download opens a new one. */
    private void fail() {
        Download download = current;
        current = null;
        client = new End();
        server = new End();
        forgetAll(Direction.UPLINK);
        forgetAll(Direction.DOWNLINK);
        if (download != null) {
            download.message.failed(lastDrop == null ? "connection-lost" : lastDrop.label());
            service.clock.after(0, download.then);
        }
    }

    /** Writes as fast as TCP lets it, and reads all that comes. */
    private final class End implements TcpApplication {
        @Nullable
        TcpConnection connection;

        private boolean open;
        private int unsentBytes;
        private @Nullable Flush ending;

        void send(int bytes) {
            unsentBytes = bytes;
            ending = new Flush(service.clock.now(), bytes);
            writable();
        }

        @Override
        public void connected() {
            open = true;
            writable();
        }

        @Override
        public void writable() {
            if (connection != null && open) {
                int bytes = Math.min(unsentBytes, connection.room());
                if (bytes > 0) {
                    unsentBytes -= bytes;
                    connection.write(new byte[bytes], unsentBytes == 0 ? ending : null);
                }
            }
        }

        @Override
        public void readable() {
            if (connection != null) {
                for (byte[] data = connection.read(); data != null; data = connection.read()) {
                    service.receivedBytes += connection.outbound() == Direction.UPLINK ? data.length : 0;
                }
            }
        }

        @Override
        public void failed(Failure failure) {
            if (equals(client) || equals(server)) {
                fail();
            }
        }
    }
}
