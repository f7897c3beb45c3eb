package org.meterwave.radio.internal.firewall;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.clock.VirtualClock;

/** The flows of one device and one protocol that the firewall remembers. It sets no timer, so silence costs nothing. */
public final class Flows {
    private final VirtualClock clock;
    private final long timeout;

    /** When each pair of ports last had a packet. */
    private final Map<Integer, Long> lastSeen = new HashMap<>(2);

    /** No flows yet. */
    public Flows(VirtualClock clock, Duration timeout) {
        this.clock = clock;
        this.timeout = timeout.toNanos();
    }

    /**
     * Whether a packet that reaches the firewall now may pass. If so, it keeps its flow alive.
     *
     * @param opens whether it is one that may begin a flow
     */
    public boolean pass(Direction way, int sourcePort, int destinationPort, boolean opens) {
        int ports =
                way == Direction.UPLINK ? (sourcePort << 16) | destinationPort : (destinationPort << 16) | sourcePort;
        long now = clock.now();
        Long last = lastSeen.get(ports);
        if (last == null || now - last >= timeout) {
            if (!opens) {
                return false;
            }
            lastSeen.values().removeIf(seen -> now - seen >= timeout);
        }
        lastSeen.put(ports, now);
        return true;
    }
}
