package org.meterwave.radio.ltem;

import java.time.Duration;
import java.util.List;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;

/** The {@code grants} section. */
record GrantSettings(
        @Setting(
                key = "request_interval",
                fallback = "20ms",
                min = "1ms",
                max = "80ms",
                doc = "How often a connected device may send a scheduling request.")
        Duration requestInterval,

        @Setting(
                key = "block_overhead",
                fallback = "5B",
                unit = Unit.BYTE,
                min = "0B",
                max = "10B",
                doc = "MAC and RLC headers in each transport block of data.")
        int blockOverheadBytes,

        @Setting(
                key = "uplink_repetitions",
                fallback = "16, 192",
                doc = "The most repetitions of a block on the PUSCH in mode A (8, 16 or 32), and in mode B"
                        + " (192, 256, 384, 512, 768, 1024, 1536 or 2048).")
        List<Integer> uplinkRepetitions,

        @Setting(key = "downlink_repetitions", fallback = "8, 192", doc = "The same on the PDSCH.")
        List<Integer> downlinkRepetitions,

        @Setting(
                key = "harq_transmissions",
                fallback = "10",
                min = "1",
                max = "100",
                doc = "How often HARQ sends a block, the first time included. After that the connection fails.")
        int harqTransmissions) {

    GrantSettings {
        Mode.requireOffered(uplinkRepetitions, "uplink_repetitions");
        Mode.requireOffered(downlinkRepetitions, "downlink_repetitions");
    }
}
