package org.meterwave.radio.ltem;

import org.jspecify.annotations.Nullable;

/**
 * What one control message sets going.
 *
 * @param downlink a block on the PDSCH, if there is one
 * @param uplink a block on the PUSCH, if there is one
 * @param acknowledgement the subframes that the device sends for on the PUCCH, if it has no block
 */
record Exchange(
        SearchSpace space,
        Format control,
        @Nullable Format downlink,
        @Nullable Format uplink,
        int acknowledgement) {
    /** What the device needs to decode both the control message and any block. */
    double downlinkSinrDb() {
        return downlink == null
                ? control.requiredSinrDb()
                : Math.max(control.requiredSinrDb(), downlink.requiredSinrDb());
    }

    /** The subframes in which the device sends. */
    int sendingTime() {
        return uplink == null ? acknowledgement : uplink.repetitions();
    }
}
