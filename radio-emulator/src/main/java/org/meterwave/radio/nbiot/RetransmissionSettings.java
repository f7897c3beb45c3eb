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
        int harqTransmissions) {}
