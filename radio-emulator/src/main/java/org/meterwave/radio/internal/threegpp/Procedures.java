package org.meterwave.radio.internal.threegpp;

import java.time.Duration;
import java.util.List;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.mac.Counters;

/**
 * How one cell has its devices run the shared procedures.
 *
 * @param levels random access in each coverage level, from the best
 * @param retries what holds for random access in all of them
 * @param inactivityTimer a connection that has carried nothing for this long is released
 */
public record Procedures(
        VirtualClock clock,
        Counters<Event> counters,
        List<RandomAccess.Rules> levels,
        RandomAccess.Retries retries,
        Barring barring,
        Paging.Rules paging,
        Duration inactivityTimer,
        ConnectionSettings connection,
        ModemSettings modem,
        Draw draw) {}
