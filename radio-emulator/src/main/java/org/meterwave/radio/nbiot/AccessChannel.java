package org.meterwave.radio.nbiot;

import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.mac.Counters;
import org.meterwave.radio.internal.threegpp.Event;
import org.meterwave.radio.internal.threegpp.Preambles;
import org.meterwave.radio.internal.threegpp.Subframes;
import org.meterwave.radio.random.RandomStream;

/** The base station's side of one coverage level's random access. Preambles that share a subcarrier are all lost. */
final class AccessChannel {
    private final VirtualClock clock;
    private final Nprach nprach;
    private final int preambleCount;
    private final Counters<Event> counters;
    private Preambles<NbIotAccess> gathered = new Preambles<>();
    private long gatheringFor = -1;
    private long subcarriersUsed;

    AccessChannel(VirtualClock clock, Nprach nprach, int preambleCount, Counters<Event> counters) {
        this.clock = clock;
        this.nprach = nprach;
        this.preambleCount = preambleCount;
        this.counters = counters;
    }

    /** Sends a preamble at the first opportunity from a subframe, which is no earlier than any given before. */
    void send(NbIotAccess sender, long from, RandomStream random) {
        long start = nprach.nextStart(from);
        if (start != gatheringFor) {
            Preambles<NbIotAccess> preambles = new Preambles<>();
            gathered = preambles;
            gatheringFor = start;
            clock.at(Subframes.start(start + nprach.length()), () -> resolve(preambles));
        }
        gathered.add(random.nextInt(preambleCount), sender);
    }

    long used() {
        return subcarriersUsed;
    }

    double offeredPerSubframe() {
        return (double) preambleCount / nprach.period();
    }

    private void resolve(Preambles<NbIotAccess> preambles) {
        preambles.removeIf(NbIotAccess::isOver);
        boolean crowded = preambles.hasCollision();
        subcarriersUsed += preambles.resolve(counters, senders -> {
            counters.add(Event.ACCESS_ATTEMPTS, senders.size());
            for (NbIotAccess sender : senders) {
                sender.noteBackoffIndicator(crowded);
                sender.preambleSent(senders.size() > 1);
            }
        });
    }
}
