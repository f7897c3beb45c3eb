package org.meterwave.testbed.internal.record.ledger;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.meterwave.radio.clock.VirtualClock;

/** The messages that did not begin because their meters were waiting for their first associations. */
public final class Waiting {
    private final VirtualClock clock;
    private final long countFrom;
    private final Map<Integer, List<Withheld>> withheld = new HashMap<>();
    private final BitSet admitted = new BitSet();
    private final List<Consumer<Withheld>> readers = new ArrayList<>();

    /**
     * One such message.
     *
     * @param dueAt its turn, or {@link Entry#NONE} if it will begin as soon as it can
     * @param period the time between the meter's turns; zero if it has none
     */
    public record Withheld(String flow, int meter, long dueAt, long period) {}

    Waiting(VirtualClock clock, long countFrom) {
        this.clock = clock;
        this.countFrom = countFrom;
    }

    /** Notes a message that cannot begin yet. */
    public void withhold(Withheld message) {
        if (message.dueAt == Entry.NONE || message.dueAt >= countFrom) {
            withheld.computeIfAbsent(message.meter, unused -> new ArrayList<>(2))
                    .add(message);
        }
    }

    /** A meter waits no longer. The turns that it has missed are remembered until its next. */
    public void admit(int meter) {
        admitted.set(meter);
        withheld.computeIfPresent(
                meter, (unused, own) -> own.removeIf(each -> each.dueAt == Entry.NONE) && own.isEmpty() ? null : own);
    }

    /** A meter is having its turn. */
    public void forgetMissedTurns(int meter) {
        List<Withheld> missed = withheld.isEmpty() ? null : withheld.remove(meter);
        if (missed != null) {
            readers.forEach(missed::forEach);
        }
    }

    /** Tells a reader of each missed turn as it is forgotten. */
    public void addReader(Consumer<Withheld> reader) {
        readers.add(reader);
    }

    /** Whether a meter's wait is over. */
    public boolean isAdmitted(int meter) {
        return admitted.get(meter);
    }

    /** The messages of the meters that still wait, or have had no turn since. */
    public Stream<Withheld> messages() {
        return withheld.values().stream().flatMap(List::stream);
    }

    /** About how long until all of these meters can have begun one, at the pace at which the others were admitted. */
    public long timeToBegin(List<Withheld> some) {
        long left =
                withheld.keySet().stream().filter(meter -> !isAdmitted(meter)).count();
        long wait = (long) ((double) clock.now() * (double) left / Math.max(1, admitted.cardinality()));
        long period = some.stream().mapToLong(Withheld::period).max().orElse(0);
        return wait + period;
    }
}
