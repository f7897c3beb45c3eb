package org.meterwave.radio.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.radio.clock.VirtualClock.MILLISECOND;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.firewall.CarrierSettings;
import org.meterwave.settings.Binder;

/** A client at the utility and a server on a device, with no channels, and a record of all that they send. */
final class Bench {
    static final int PORT = 102;

    final VirtualClock clock = new VirtualClock();
    final FixedPath radio = new FixedPath(clock);
    final End client = new End();
    final End server = new End();
    final List<Segment> sent = new ArrayList<>();
    final List<Delays> accounts = new ArrayList<>();
    final Tcp tcp;
    final TcpPath path;

    Bench(String... settings) {
        tcp = new Tcp(clock, Binder.of(TcpSettings.class, settings), CarrierSettings.PRIVATE);
        path = new Ends();
    }

    Bench connect(int port) {
        client.connection = path.connect(Direction.DOWNLINK, port, client, null);
        return this;
    }

    /** Leaves the clock at 100 ms, with the handshake done and forgotten. */
    Bench established() {
        connect(PORT).runTo(100);
        sent.clear();
        accounts.clear();
        return this;
    }

    void runTo(long millis) {
        clock.runUntil(millis * MILLISECOND);
    }

    List<TcpState> states() {
        return List.of(client.connection.state, server.connection.state);
    }

    /** When the client sent each of its segments, in milliseconds. */
    List<Long> clientTimes() {
        return sent.stream()
                .filter(segment -> segment.direction() == Direction.DOWNLINK)
                .map(segment -> segment.sentAt() / MILLISECOND)
                .toList();
    }

    final class End implements TcpApplication {
        final ByteArrayOutputStream received = new ByteArrayOutputStream();
        TcpConnection connection;
        Failure failure;
        long failedAtMs;
        boolean reading = true;

        void write(int size) {
            connection.write(new byte[size], new Flush(clock.now(), size));
        }

        @Override
        public void connected() {}

        @Override
        public void readable() {
            for (byte[] data = reading ? connection.read() : null; data != null; data = connection.read()) {
                received.writeBytes(data);
            }
        }

        @Override
        public void writable() {}

        @Override
        public void failed(Failure why) {
            failure = why;
            failedAtMs = clock.now() / MILLISECOND;
        }
    }

    private final class Ends extends TcpPath {
        Ends() {
            super(Bench.this.tcp, packet -> {
                sent.add((Segment) packet);
                radio.send(packet);
            });
        }

        @Override
        protected boolean isListening(Direction end, int port) {
            return port == PORT;
        }

        @Override
        protected TcpApplication accept(TcpConnection connection) {
            server.connection = connection;
            return server;
        }

        @Override
        protected void delivered(TcpConnection receiver, Flush flush, Segment carrier) {
            Delays delays = carrier.accountSince(flush.writtenAt());
            assertThat(delays.total()).isEqualTo(clock.now() - flush.writtenAt());
            accounts.add(delays);
        }

        @Override
        protected void dropped(Segment segment, DropCause cause) {}

        @Override
        protected void seenAtUtility(Segment segment) {}
    }
}
