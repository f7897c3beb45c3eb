package org.meterwave.radio.tcp;

import static org.meterwave.radio.clock.VirtualClock.NEVER;

import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.clock.Timer;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.tcp.TcpApplication.Failure;

/** One end of a connection: the event processing of RFC 9293, 3.10, with the challenge ACKs of RFC 5961. */
public final class TcpConnection {
    /** How long TIME-WAIT lasts, and FIN-WAIT-2 once the program has gone; as in Linux. */
    private static final long LINGER = 60 * VirtualClock.SECOND;

    /** The tick of the clock that gives initial sequence numbers (RFC 9293, 3.4.1). */
    private static final long SEQUENCE_TICK = 4_000;

    final Direction outbound;
    final Sender sender;
    TcpState state;

    @Nullable
    TcpConnection nextOnPath;

    private final TcpPath path;
    private final int localPort;
    private final int remotePort;
    private final Receiver receiver;
    private final Timer timer;
    private @Nullable TcpApplication application;
    private @Nullable Tracker tracker;
    /** The sequence number of the peer's first byte. */
    private long origin;

    private long ackAt = NEVER;
    private long idleAt = NEVER;
    private int bytesToAcknowledge;
    private byte keepAliveProbes;
    private boolean keepAlive;
    private int keepAliveIdleSeconds;

    TcpConnection(TcpPath path, Direction outbound, int localPort, int remotePort, TcpState state) {
        this.path = path;
        this.outbound = outbound;
        this.localPort = localPort;
        this.remotePort = remotePort;
        this.state = state;
        receiver = new Receiver(path.tcp.settings.receiveBufferBytes());
        sender = new Sender(this, path.tcp, path.tcp.clock.now() / SEQUENCE_TICK);
        timer = path.tcp.clock.timer(this::onTimer);
    }

    /** The port at this end. */
    public int localPort() {
        return localPort;
    }

    /** The port at the other end. */
    public int remotePort() {
        return remotePort;
    }

    /** The way in which this end sends. */
    public Direction outbound() {
        return outbound;
    }

    /** What follows the connection, if the end that opened it brought anything. */
    public @Nullable Tracker tracker() {
        return tracker;
    }

    /** How many bytes {@link #write} takes now. */
    public int room() {
        return state.canWrite() ? sender.room() : 0;
    }

    /** Sends bytes, which must fit the {@link #room} and never change; {@code ending} is the flush they complete. */
    public void write(byte[] data, @Nullable Flush ending) {
        if (data.length > room()) {
            throw new IllegalStateException("no room for " + data.length + " bytes in state " + state);
        }
        sender.sendData(data, ending);
        setTimer();
    }

    /** Whether {@link #read} has data, or the stream is {@linkplain #isAtEnd at its end}. */
    public boolean isReadable() {
        return receiver.hasUnread() || receiver.finished;
    }

    /** The next bytes of the stream, which the caller must not change, or null if none wait. */
    public byte @Nullable [] read() {
        byte[] data = receiver.read();
        if (data != null && receiver.owesWindowUpdate(path.tcp.mss)) {
            sendAck();
            setTimer();
        }
        return data;
    }

    /** Whether the peer has closed its side and all its data has been read. */
    public boolean isAtEnd() {
        return receiver.finished && !receiver.hasUnread();
    }

    /** Sets {@code SO_KEEPALIVE} and {@code TCP_KEEPIDLE}. An idle time of zero stands for that of the settings. */
    public void setKeepAlive(boolean on, int idleSeconds) {
        keepAlive = on;
        keepAliveIdleSeconds = idleSeconds;
        restartIdleTime();
        setTimer();
    }

    /** Sends a FIN after all that has been written. The program can still read. */
    public void shutdownOutput() {
        if (state.canWrite()) {
            state = state.afterClose();
            sender.sendFin();
            setTimer();
        }
    }

    /** The program lets go. Data that it leaves unread, or that comes later, is answered by a reset. */
    public void close() {
        application = null;
        if (state.isOpening() || receiver.hasUnread()) {
            abort();
            return;
        }
        shutdownOutput();
        restartIdleTime();
        setTimer();
    }

    /** The program lets go with a reset, as with an {@code SO_LINGER} of zero. */
    public void abort() {
        application = null;
        if (state != TcpState.SYN_SENT && state != TcpState.TIME_WAIT) {
            sendControl(Segment.RST, sender.next);
        }
        end(Failure.RESET);
    }

    void openActively(TcpApplication program, @Nullable Tracker follower) {
        tracker = follower;
        application = program;
        sender.sendSyn();
        setTimer();
    }

    void openPassively(Segment syn) {
        tracker = syn.tracker;
        deliver(syn);
        sender.sendSyn();
        setTimer();
    }

    /** Whether its program has let go, and only the closing handshake is left. */
    boolean isAbandoned() {
        return application == null && state != TcpState.SYN_RECEIVED;
    }

    boolean matches(Segment segment) {
        return segment.direction() != outbound && uses(segment.destinationPort, segment.sourcePort);
    }

    boolean uses(int local, int remote) {
        return localPort == local && remotePort == remote;
    }

    void onSegment(Segment segment) {
        receiver.noteTimestamp(segment);
        if (state == TcpState.SYN_SENT) {
            onAnswerToSyn(segment);
        } else if (segment.has(Segment.RST)) {
            onReset(segment);
        } else if (state == TcpState.SYN_RECEIVED && segment.flags == Segment.SYN && segment.end() == receiver.next) {
            sender.resendHead();
        } else if (segment.has(Segment.SYN) || !receiver.accepts(segment)) {
            sendAck();
        } else if (state == TcpState.SYN_RECEIVED && segment.ack != sender.next) {
            path.refuse(segment);
        } else if (segment.ack > sender.next) {
            sendAck();
        } else {
            onAcceptable(segment);
        }
        keepAliveProbes = 0;
        restartIdleTime();
        setTimer();
    }

    /** Forgets the connection without a word to the peer. */
    void end(Failure failure) {
        if (state == TcpState.CLOSED) {
            return;
        }
        forget();
        TcpApplication program = application;
        application = null;
        if (program != null) {
            program.failed(failure);
        }
    }

    void send(Piece piece) {
        Segment segment = new Segment(path, outbound, localPort, remotePort, piece);
        if (piece.oldestInFlight == null) {
            piece.oldestInFlight = segment;
        }
        emit(segment, piece.flags | (piece.flushes != null && piece.flags == 0 ? Segment.PSH : 0), piece.seq);
    }

    /** An old sequence number makes the peer answer with its acknowledgement and window. */
    void sendProbe() {
        sendControl(0, sender.unacknowledged - 1);
    }

    private void onAnswerToSyn(Segment segment) {
        if (!segment.has(Segment.ACK)) {
            return;
        }
        if (segment.ack != sender.next) {
            path.refuse(segment);
        } else if (segment.has(Segment.RST)) {
            end(Failure.REFUSED);
        } else if (segment.has(Segment.SYN)) {
            sender.acknowledge(segment, true);
            state = TcpState.ESTABLISHED;
            deliver(segment);
            sendAck();
            if (application != null) {
                application.connected();
            }
        }
    }

    private void onReset(Segment segment) {
        if (segment.seq != receiver.next) {
            if (receiver.accepts(segment)) {
                sendAck();
            }
        } else if (state == TcpState.TIME_WAIT) {
            forget();
        } else {
            end(Failure.RESET);
        }
    }

    private void onAcceptable(Segment segment) {
        boolean freed = sender.acknowledge(segment, application != null);
        if (freed && sender.isEmpty()) {
            onAllAcknowledged();
        }
        if (state == TcpState.CLOSED) {
            return;
        }
        if (segment.piece != null) {
            onPiece(segment);
        }
        if (state != TcpState.CLOSED) {
            sender.pump();
        }
        if (freed && application != null) {
            application.writable();
        }
    }

    private void onAllAcknowledged() {
        boolean accepted = state == TcpState.SYN_RECEIVED;
        state = state.afterAllAcknowledged();
        if (state == TcpState.CLOSED) {
            forget();
        } else if (accepted) {
            application = path.accept(this);
            if (application == null) {
                abort();
            } else {
                application.connected();
            }
        }
    }

    private void onPiece(Segment segment) {
        if (application == null && segment.dataBytes() > 0) {
            abort();
            return;
        }
        if (segment.seq != receiver.next) {
            receiver.holdEarly(segment);
            sendAck();
            return;
        }
        boolean fillsGap = receiver.hasGap();
        deliver(segment);
        if (receiver.finished) {
            state = state.afterFinReceived();
        }
        bytesToAcknowledge += segment.dataBytes();
        long now = path.tcp.clock.now();
        boolean urgent = fillsGap || receiver.finished || bytesToAcknowledge > path.tcp.mss; // RFC 5681, 4.2
        ackAt = urgent
                ? now
                : Math.min(ackAt, now + path.tcp.settings.delayedAck().toNanos());
        if (application != null) {
            application.readable();
        }
        if (ackAt <= now) {
            sendAck();
        }
    }

    /** Takes a segment that is next in order, and any that were waiting for it. */
    private void deliver(Segment first) {
        Segment segment = first;
        while (segment != null && segment.piece != null) {
            Segment following = receiver.take(segment.piece);
            path.report(this, segment, segment.piece);
            if (segment.has(Segment.SYN)) {
                origin = receiver.next;
                receiver.timestamp = segment.sentAt();
            }
            if (tracker != null && !receiver.finished) {
                tracker.arrived(receiver.next - origin, segment);
            }
            segment = following;
        }
    }

    private void onTimer() {
        long now = path.tcp.clock.now();
        TcpSettings settings = path.tcp.settings;
        if (sender.expiresAt <= now && !sender.expire(state.isOpening() ? settings.synRetries() : settings.retries())) {
            end(Failure.TIMED_OUT);
            return;
        }
        if (ackAt <= now) {
            sendAck();
        }
        if (idleAt <= now) {
            onIdle(settings.keepAlive());
        }
        setTimer();
    }

    private void onIdle(TcpSettings.KeepAlive settings) {
        idleAt = path.tcp.clock.now() + settings.interval().toNanos();
        if (isLingering()) {
            forget();
        } else if (keepAliveProbes >= settings.probes()) {
            sendControl(Segment.RST, sender.next);
            end(Failure.TIMED_OUT);
        } else if (sender.isEmpty()) {
            keepAliveProbes++;
            path.tcp.keepAliveProbes++;
            sendProbe();
        }
    }

    private boolean isLingering() {
        return state == TcpState.TIME_WAIT || (state == TcpState.FIN_WAIT_2 && application == null);
    }

    private void restartIdleTime() {
        TcpSettings.KeepAlive settings = path.tcp.settings.keepAlive();
        if (isLingering()) {
            idleAt = path.tcp.clock.now() + LINGER;
        } else if (keepAlive || settings.always()) {
            long own = keepAliveIdleSeconds * VirtualClock.SECOND;
            idleAt = path.tcp.clock.now() + (own > 0 ? own : settings.idle().toNanos());
        } else {
            idleAt = NEVER;
        }
    }

    private void setTimer() {
        long due = Math.min(sender.expiresAt, Math.min(ackAt, idleAt));
        if (due == NEVER || state == TcpState.CLOSED) {
            timer.cancel();
        } else if (due != timer.dueAt()) {
            timer.setAt(due);
        }
    }

    private void forget() {
        state = TcpState.CLOSED;
        timer.cancel();
        path.remove(this);
    }

    private void sendAck() {
        sendControl(0, sender.next);
    }

    private void sendControl(int flags, long seq) {
        emit(new Segment(path, outbound, localPort, remotePort, null), flags, seq);
    }

    private void emit(Segment segment, int flags, long seq) {
        if (state == TcpState.CLOSED) {
            return;
        }
        segment.flags = state == TcpState.SYN_SENT ? flags : flags | Segment.ACK;
        segment.seq = seq;
        segment.tracker = tracker;
        segment.ack = receiver.next;
        segment.echoed = receiver.timestamp;
        segment.window = receiver.advertise();
        ackAt = NEVER;
        bytesToAcknowledge = 0;
        path.send(segment);
    }
}
