package org.meterwave.radio.tcp;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.firewall.CarrierSettings;

/** What all the connections of one network share: the clock, the settings and the counters. */
public final class Tcp {
    final VirtualClock clock;
    final TcpSettings settings;
    final CarrierSettings carrier;
    final int headerBytes;

    /** The most data in a segment: options take their room from it (RFC 6691). */
    final int mss;

    long segments;
    long dropped;
    long retransmissions;
    long timeouts;
    long spuriousTimeouts;
    long resets;
    long keepAliveProbes;

    /** TCP on a clock, behind a carrier's firewall. */
    public Tcp(VirtualClock clock, TcpSettings settings, CarrierSettings carrier) {
        this.carrier = carrier;
        this.clock = clock;
        this.settings = settings;
        int optionBytes = settings.timestamps() ? Segment.TIMESTAMP_BYTES : 0;
        headerBytes = Segment.HEADER_BYTES + optionBytes;
        mss = settings.mssBytes() - optionBytes;
    }

    /** Events counted up to now at both ends, always in the same order. */
    public Map<String, Long> counters() {
        Map<String, Long> counters = new LinkedHashMap<>();
        counters.put("segments", segments);
        counters.put("dropped_segments", dropped);
        counters.put("retransmissions", retransmissions);
        counters.put("timeouts", timeouts);
        counters.put("resets", resets);
        counters.put("keep_alive_probes", keepAliveProbes);
        if (settings.timestamps()) {
            counters.put("spurious_timeouts", spuriousTimeouts);
        }
        return Collections.unmodifiableMap(counters);
    }
}
