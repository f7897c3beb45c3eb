package org.meterwave.testbed.internal.record;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.VariableAccess;
import org.meterwave.mms.pdu.Pdu;
import org.meterwave.mms.pdu.Write;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.testbed.internal.text.Json;

/** Counts the habits of outside clients that cost air time or risk data. None of them fails a run by itself. */
final class Conduct {
    /** How long a client has to close a connection that it has replaced. */
    private static final long TO_CLOSE = 10 * VirtualClock.SECOND;

    private static final long AT_ONCE = VirtualClock.SECOND;

    /** A pause as long as this need not grow. */
    private static final long LONG_PAUSE = 30 * VirtualClock.SECOND;

    private static final int FAILURES_TO_BACK_OFF = 3;

    private final Messages books;
    private final Map<Integer, Calls> calls = new TreeMap<>();
    private long abandoned;
    private long inTheDark;
    private long withoutBackoff;
    private long withoutEntryId;

    /** The clients' connections to one meter. */
    private static final class Calls {
        final List<Call> open = new ArrayList<>(1);
        final Set<String> blocksEnabled = new HashSet<>();

        @Nullable
        Call latest;

        int failures;
        long firstPause;
    }

    Conduct(Messages books) {
        this.books = books;
    }

    /** A client has begun to connect to a meter. {@code waiting} tells whether it awaits an answer there. */
    Call connecting(int meter, BooleanSupplier waiting) {
        Calls own = calls.computeIfAbsent(meter, unused -> new Calls());
        inTheDark += books.world.meters().meter(meter).isRunning() ? 0 : 1;
        Call before = own.latest;
        if (before == null || before.associated) {
            own.failures = 0;
        } else if (before.endedAt != VirtualClock.NEVER || books.now() - before.beganAt >= AT_ONCE) {
            retried(own, Math.max(0, books.now() - before.endedAt));
        }
        for (Call other : own.open) {
            if (other.waiting.getAsBoolean() && books.now() - other.beganAt >= AT_ONCE) {
                other.replacedAt = Math.min(other.replacedAt, books.now());
            }
        }
        Call call = new Call(own, waiting);
        own.latest = call;
        own.open.add(call);
        return call;
    }

    /** The counts as they stand, if any client has connected. */
    Map<String, Object> figures() {
        if (calls.isEmpty()) {
            return Map.of();
        }
        return Json.object(
                "abandoned_connections",
                        abandoned
                                + calls.values().stream()
                                        .flatMap(own -> own.open.stream())
                                        .filter(Call::isAbandoned)
                                        .count(),
                "attempts_on_dark_meters", inTheDark,
                "retries_without_backoff", withoutBackoff,
                "subscriptions_not_renewed",
                        calls.keySet().stream()
                                .filter(books.attendance::hasLapsed)
                                .count(),
                "resumed_without_entry_id", withoutEntryId);
    }

    private void retried(Calls own, long pause) {
        own.failures++;
        own.firstPause = own.failures == 1 ? pause : own.firstPause;
        boolean grown = pause >= LONG_PAUSE || pause > own.firstPause + own.firstPause / 10;
        withoutBackoff +=
                (own.failures > 1 && pause < AT_ONCE) || (own.failures >= FAILURES_TO_BACK_OFF && !grown) ? 1 : 0;
    }

    /** One connection. */
    final class Call {
        private final Calls own;
        private final BooleanSupplier waiting;
        private final long beganAt = books.now();
        private final Set<String> blocksPositioned = new HashSet<>();
        private long replacedAt = VirtualClock.NEVER;
        private long endedAt = VirtualClock.NEVER;
        private boolean associated;

        private Call(Calls own, BooleanSupplier waiting) {
            this.own = own;
            this.waiting = waiting;
        }

        void associated() {
            associated = true;
        }

        /** The client has written a request. If all before it were answered, the connection is still of use. */
        void requested(@Nullable Pdu pdu) {
            replacedAt = waiting.getAsBoolean() ? replacedAt : VirtualClock.NEVER;
            if (pdu instanceof Pdu.Request request
                    && request.body() instanceof Write.Request write
                    && write.access() instanceof VariableAccess.Variables list) {
                for (int i = 0;
                        i < Math.min(list.variables().size(), write.values().size());
                        i++) {
                    written(
                            list.variables().get(i).name().toString(),
                            write.values().get(i));
                }
            }
        }

        void ended() {
            if (own.open.remove(this)) {
                abandoned += isAbandoned() ? 1 : 0;
                endedAt = books.now();
            }
        }

        private boolean isAbandoned() {
            return books.now() - replacedAt >= TO_CLOSE;
        }

        private void written(String name, Data value) {
            if (name.contains("$BR$")) {
                String block = name.substring(0, name.lastIndexOf('$'));
                if (name.endsWith("$EntryID")) {
                    blocksPositioned.add(block);
                } else if (name.endsWith("$RptEna") && value.equals(Data.Bool.TRUE)) {
                    boolean again = !own.blocksEnabled.add(block);
                    withoutEntryId += blocksPositioned.add(block) && again ? 1 : 0;
                }
            }
        }
    }
}
