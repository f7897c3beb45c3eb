package org.meterwave.mdms;

import java.time.Duration;
import java.time.Instant;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.client.IedConnection;

/** One meter, and its association while it has one. */
final class Session {
    final int index;
    final MeterEntry entry;

    /** Gives it its place when the meters are shuffled. */
    final long lot;

    private final Headend headend;
    private @Nullable IedConnection connection;
    private @Nullable Layout layout;
    private Instant associatedAt = Instant.MIN;
    private boolean tried;
    private boolean readingLog;
    private boolean commandInDoubt;
    private int timeouts;
    private int setbacks;
    private long random;

    Session(Headend headend, int index, MeterEntry entry, long seed) {
        this.headend = headend;
        this.index = index;
        this.entry = entry;
        // From the id, so that adding a meter to the list does not change what the others draw.
        random = seed;
        entry.id().chars().forEach(letter -> random = new SplittableRandom(random + letter).nextLong());
        lot = random;
    }

    String id() {
        return entry.id();
    }

    boolean isAssociated() {
        return connection != null;
    }

    @SuppressWarnings("ReferenceEquality")
    boolean uses(IedConnection other) {
        return connection == other;
    }

    IedConnection connection() {
        if (connection == null) {
            throw new IllegalStateException(id() + " is not associated");
        }
        return connection;
    }

    /** When its latest association was made. */
    Instant associatedAt() {
        return associatedAt;
    }

    /** Whether an attempt to associate has ended, well or not. */
    boolean wasTried() {
        return tried;
    }

    boolean hasLayout() {
        return layout != null;
    }

    Layout layout() {
        if (layout == null) {
            throw new IllegalStateException(id() + " has never been associated");
        }
        return layout;
    }

    void associated(IedConnection made, Layout known) {
        connection = made;
        layout = known;
        associatedAt = headend.now();
        noteTried();
        timeouts = 0;
        commandInDoubt = false;
    }

    /** Notes whether a command may still be on its way on this association. */
    void setCommandInDoubt(boolean inDoubt) {
        commandInDoubt = inDoubt;
    }

    void lost() {
        connection = null;
        noteTried();
    }

    private void noteTried() {
        if (!tried) {
            tried = true;
            headend.listener.tried(index);
        }
    }

    /** Gives up the association without a word, which a meter that does not answer would not hear anyway. */
    void hangUp() {
        IedConnection old = connection;
        connection = null;
        if (old != null && commandInDoubt) {
            // TCP would keep trying, and could deliver the command after those of the next association.
            old.association().reset();
        } else if (old != null) {
            old.association().close();
        }
    }

    /** The meter has shown that the link works. */
    void heard() {
        timeouts = 0;
        setbacks = 0;
    }

    /** Sends the requests of an exchange on the association, and tells how they went. It does not end the exchange. */
    <T> void ask(
            Exchange exchange,
            Function<IedConnection, CompletableFuture<T>> requests,
            Consumer<T> answered,
            Consumer<Failure> failed) {
        IedConnection used = connection();
        boolean log = exchange.flow() == Flow.INTERVAL_READ || exchange.flow() == Flow.BACKFILL;
        readingLog |= log;
        headend.when(requests.apply(headend.sendingOn(used, exchange)), (answer, thrown) -> {
            readingLog &= !log;
            if (thrown == null) {
                heard();
                answered.accept(answer);
                return;
            }
            Failure failure = Failure.of(thrown);
            if (uses(used) && (!used.association().isOpen() || timedOutTooOften(failure))) {
                hangUp();
            }
            failed.accept(failure);
        });
    }

    /** Answers may be stuck behind a page of the log, which would then never get through if we hung up. */
    private boolean timedOutTooOften(Failure failure) {
        return failure.cause() == Cause.TIMEOUT
                && !readingLog
                && ++timeouts >= headend.settings.association().maxTimeouts();
    }

    /** The pause before the next try, which doubles until the meter is heard from. */
    Duration backoff() {
        return backoff(setbacks++);
    }

    Duration backoff(int doublings) {
        MdmsSettings.Association rules = headend.settings.association();
        double ceiling = Math.min(Math.scalb((double) rules.backoff().toNanos(), doublings), (double)
                rules.maxBackoff().toNanos());
        return jitter(Duration.ofNanos((long) ceiling));
    }

    /** A time between half of this and all of it. */
    Duration jitter(Duration longest) {
        SplittableRandom draws = new SplittableRandom(random);
        random = draws.nextLong();
        long nanos = longest.toNanos();
        return Duration.ofNanos(nanos - draws.nextLong(nanos / 2 + 1));
    }
}
