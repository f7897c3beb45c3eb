package org.meterwave.radio.nbiot;

import org.meterwave.settings.Setting;

/** The {@code retransmission} section. */
record RetransmissionSettings(
        @Setting(
                key = "harq_transmissions",
                fallback = "10",
                min = "1",
                max = "100",
                doc = "How often HARQ sends a block, the first time included. After that the connection fails.")
        int harqTransmissions,

        @Setting(
                key = "harq_processes",
                fallback = "1",
                min = "1",
                max = "2",
                doc = "With 2, a device of category NB2 is given two blocks at once when one is not"
                        + " enough. NB1 always has one.")
        int harqProcesses,

        @Setting(
                key = "rlc_status",
                fallback = "false",
                doc = "Whether the base station grants room for an RLC status report after downlink"
                        + " data. An answer that is ready by then needs no random access.")
        boolean rlcStatus) {}
