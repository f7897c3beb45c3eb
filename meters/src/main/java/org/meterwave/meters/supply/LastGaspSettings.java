package org.meterwave.meters.supply;

import java.time.Duration;
import org.meterwave.settings.Setting;

/** When a meter that has noticed an outage says so. */
public record LastGaspSettings(
        @Setting(
                key = "delay",
                fallback = "0s",
                max = "1d",
                doc = "How long it first waits. If power returns meanwhile, it reports neither the"
                        + " outage nor the restoration. The last gasp's latency includes the wait.")
        Duration delay,

        @Setting(key = "spread", fallback = "0s", max = "1d", doc = "It then sends at a random time within this span.")
        Duration spread,

        @Setting(
                key = "copies",
                fallback = "1",
                min = "1",
                max = "100",
                doc = "How often it sends a last gasp that is a datagram, once in each further spread."
                        + " A report goes once, as TCP repeats it.")
        int copies) {}
