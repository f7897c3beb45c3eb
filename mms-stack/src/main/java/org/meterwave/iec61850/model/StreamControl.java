package org.meterwave.iec61850.model;

import org.meterwave.mms.data.Data;

/** How a control block starts out that sends its data set unasked and outside any association. */
public sealed interface StreamControl permits GooseControl, SampledValueControl {
    /** The block's name within its logical node. */
    String name();

    /** {@link Fc#GO}, {@link Fc#MS} or {@link Fc#US}. */
    Fc fc();

    /** The MMS name of a data set of the same logical device, or empty. */
    String dataSet();

    /**
     * The block's {@code DstAddress}.
     *
     * @param mac six bytes
     */
    record Address(Data.OctetString mac, int priority, int vlan, int appId) {}
}
