package org.meterwave.radio.nbiot;

import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.mac.Counters;
import org.meterwave.radio.internal.threegpp.Event;
import org.meterwave.radio.internal.threegpp.Opportunities;
import org.meterwave.radio.random.RandomStream;

/** The base station's side of one coverage level's random access. Preambles that share a subcarrier are all lost. */
final class AccessChannel {

    private final Nprach nprach;
    private final int preambleCount;
    private final Opportunities<NbIotAccess> opportunities;

    AccessChannel(VirtualClock clock, Nprach nprach, int preambleCount, Counters<Event> counters) {

        this.nprach = nprach;
        this.preambleCount = preambleCount;
        opportunities = new Opportunities<>(
                clock,
                preambleCount,
                counters,
                senders -> senders.forEach(sender -> sender.preambleSent(senders.size() > 1)));
    }

    /** Sends a preamble at the first opportunity from a subframe, which is no earlier than any given before. */
    void send(NbIotAccess sender, long from, RandomStream random) {
        long start = nprach.nextStart(from);
        opportunities.send(sender, start, start + nprach.length(), random);
    }

    long used() {
        return opportunities.used();
    }

    double offeredPerSubframe() {
        return (double) preambleCount / nprach.period();
    }
}
