package org.meterwave.radio.internal.threegpp;

import java.util.List;
import java.util.function.Consumer;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.mac.Counters;
import org.meterwave.radio.random.RandomStream;

/**
 * The opportunities of one coverage level for preambles that are repeated over many subframes, and who uses each.
 *
 * @param <S> a sender
 */
public final class Opportunities<S extends RandomAccess> {
    private final VirtualClock clock;
    private final int preambleCount;
    private final Counters<Event> counters;
    private final Consumer<List<S>> sent;
    private Preambles<S> gathered = new Preambles<>();
    private long gatheringFor = -1;
    private long used;

    /** When an opportunity ends, {@code sent} is given the senders of each preamble that was used. */
    public Opportunities(VirtualClock clock, int preambleCount, Counters<Event> counters, Consumer<List<S>> sent) {
        this.clock = clock;
        this.preambleCount = preambleCount;
        this.counters = counters;
        this.sent = sent;
    }

    /** Sends a random preamble in the opportunity between two subframes, which is no earlier than any given before. */
    public void send(S sender, long start, long end, RandomStream random) {
        if (start != gatheringFor) {
            Preambles<S> preambles = new Preambles<>();
            gathered = preambles;
            gatheringFor = start;
            clock.at(Subframes.start(end), () -> resolve(preambles));
        }
        gathered.add(random.nextInt(preambleCount), sender);
    }

    /** The preambles that one device or several have used so far. */
    public long used() {
        return used;
    }

    private void resolve(Preambles<S> preambles) {
        preambles.removeIf(RandomAccess::isOver);
        boolean crowded = preambles.hasCollision();
        used += preambles.resolve(counters, senders -> {
            counters.add(Event.ACCESS_ATTEMPTS, senders.size());
            senders.forEach(sender -> sender.noteBackoffIndicator(crowded));
            sent.accept(senders);
        });
    }
}
