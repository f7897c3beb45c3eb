package org.meterwave.testbed.internal.record.ledger;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.clock.VirtualClock;

/** Every message of a run passes through here once. It holds only the open ones, so memory is flat in duration. */
public final class Ledger {
    final VirtualClock clock;

    private final long countFrom;
    private final Map<String, FlowAccount> flows = new LinkedHashMap<>();
    private final Set<String> awaited;
    private final Waiting waiting;
    private final List<String> parties = new ArrayList<>();
    private final List<Consumer<Outcome>> readers = new ArrayList<>();
    private @Nullable Entry oldest;
    private @Nullable Entry newest;

    /**
     * A ledger that leaves out the messages that fall due before {@code countFrom}.
     *
     * @param awaited the flows to list even if they have no messages
     */
    public Ledger(VirtualClock clock, long countFrom, Set<String> awaited) {
        this.clock = clock;
        this.countFrom = countFrom;
        this.awaited = awaited;
        waiting = new Waiting(clock, countFrom);
        awaited.forEach(this::flow);
    }

    /** Registers a meter or another device, and returns its number: 0 for the first, and so on. */
    public int addParty(String id) {
        parties.add(id);
        return parties.size() - 1;
    }

    /** Tells a reader of every message as it ends, and of the pending ones on {@link #close}. */
    public void addReader(Consumer<Outcome> reader) {
        readers.add(reader);
    }

    /** The account of a flow, which is opened on first use. */
    public FlowAccount flow(String name) {
        return flows.computeIfAbsent(name, FlowAccount::new);
    }

    /** Opens the account of a new message. */
    public <E extends Entry> E open(E entry) {
        if (entry.dueAt >= countFrom) {
            entry.flow.generated++;
            entry.older = newest;
            if (newest == null) {
                oldest = entry;
            } else {
                newest.newer = entry;
            }
            newest = entry;
        }
        return entry;
    }

    /** The messages that have not begun, because their meters were waiting for their first associations. */
    public Waiting waiting() {
        return waiting;
    }

    /** The open messages, as they would end if the run did now. */
    public Stream<Outcome> pending() {
        return Stream.iterate(oldest, Objects::nonNull, entry -> entry.newer)
                .map(entry -> outcome(entry, Outcome.Kind.PENDING, entry.hindrance(), Optional.empty()));
    }

    /** Ends the run: what is still open is pending. */
    public void close() {
        for (Entry entry = oldest; entry != null; entry = oldest) {
            end(entry);
            publish(outcome(entry, Outcome.Kind.PENDING, entry.hindrance(), Optional.empty()));
        }
    }

    /** The flows that have messages or are awaited, by name. */
    public List<FlowAccount> flows() {
        return flows.values().stream()
                .filter(flow -> flow.generated > 0 || awaited.contains(flow.name()))
                .sorted(Comparator.comparing(FlowAccount::name))
                .toList();
    }

    void delivered(Entry entry, Delays delays) {
        long now = clock.now();
        if (delays.total() != now - entry.dueAt) {
            throw new IllegalStateException("the delays " + delays + " of a " + entry.flow.name()
                    + " message do not add up to its latency, " + (now - entry.dueAt) + " ns");
        }
        if (end(entry)) {
            entry.flow.delivered(entry, delays, now);
            publish(outcome(entry, Outcome.Kind.DELIVERED, "", Optional.of(delays)));
        }
    }

    void failed(Entry entry, String cause) {
        if (end(entry)) {
            entry.flow.failed(cause);
            publish(outcome(entry, Outcome.Kind.FAILED, cause, Optional.empty()));
        }
    }

    /** Closes an entry, and returns whether it counts. */
    private boolean end(Entry entry) {
        if (!entry.open) {
            throw new IllegalStateException(
                    "a " + entry.flow.name() + " message of " + parties.get(entry.party) + " ended twice");
        }
        entry.open = false;
        if (entry.dueAt < countFrom) {
            return false;
        }
        if (entry.older == null) {
            oldest = entry.newer;
        } else {
            entry.older.newer = entry.newer;
        }
        if (entry.newer == null) {
            newest = entry.older;
        } else {
            entry.newer.older = entry.older;
        }
        entry.older = null;
        entry.newer = null;
        return true;
    }

    private Outcome outcome(Entry entry, Outcome.Kind kind, String cause, Optional<Delays> delays) {
        boolean lost = kind == Outcome.Kind.FAILED;
        return new Outcome(
                entry.flow.name(),
                entry.party,
                parties.get(entry.party),
                entry.dueAt,
                clock.now(),
                kind,
                cause,
                lost ? Entry.NONE : entry.transfer(Direction.DOWNLINK),
                lost ? Entry.NONE : entry.transfer(Direction.UPLINK),
                entry.slowestTransfer(clock.now()),
                delays);
    }

    private void publish(Outcome outcome) {
        readers.forEach(reader -> reader.accept(outcome));
    }
}
