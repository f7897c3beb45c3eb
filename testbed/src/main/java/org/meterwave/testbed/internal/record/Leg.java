package org.meterwave.testbed.internal.record;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.clock.VirtualClock;

/** One transfer of a message: a range of bytes, from one program's flush until the other program reads its last. */
final class Leg {
    /** The end of a range that TLS has yet to wrap. It is then all that the next flush holds. */
    static final long WRAPPED = -1;

    final Message message;
    final Direction way;

    /** The leg that it answers, if that is known. Otherwise it follows whatever its writer last got of the message. */
    @Nullable
    Leg question;

    /** What its being read brings about. */
    @Nullable
    Runnable onRead;

    /** The offset after its last byte, in its direction of the connection. */
    long end;

    int sizeBytes;
    long writtenAt = VirtualClock.NEVER;

    /** Its message's account along this path: up to the write while it is under way, and then up to its arrival. */
    @Nullable
    Account account;

    boolean arrived;
    boolean stranded;

    /** The one behind it in its stream. */
    @Nullable
    Leg next;

    Leg(Message message, Direction way, long end, int sizeBytes) {
        this.message = message;
        this.way = way;
        this.end = end;
        this.sizeBytes = sizeBytes;
    }

    Account account() {
        return Objects.requireNonNull(account, "the leg has not been flushed");
    }
}
