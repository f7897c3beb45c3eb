package org.meterwave.radio.nbiot;

/** What one control message sets going. The delays count subframes from the end of what the device last received. */
enum Exchange {
    /** The random access response on the NPDSCH, then Msg3: TS 36.213 clause 16.3.3. */
    RESPONSE,
    /** A block on the NPDSCH, then its acknowledgement: clause 16.4.2. */
    DOWNLINK,
    /** A block on the NPUSCH: Table 16.5.1-1. */
    UPLINK;

    private static final int[] MSG3_DELAYS = {12, 16, 32, 64};
    private static final int[] NARROW_ACK_DELAYS = {12, 20};
    private static final int[] ACK_DELAYS = {12, 14, 16, 17};
    private static final int[] DATA_DELAYS = {8, 16, 32, 64};

    int[] uplinkDelays(Allocation allocation) {
        return switch (this) {
            case RESPONSE -> MSG3_DELAYS;
            case DOWNLINK -> allocation == Allocation.MGA ? NARROW_ACK_DELAYS : ACK_DELAYS;
            case UPLINK -> DATA_DELAYS;
        };
    }
}
