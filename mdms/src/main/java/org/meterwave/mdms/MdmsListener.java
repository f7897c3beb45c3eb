package org.meterwave.mdms;

import java.time.Instant;

/**
 * Hears what the MDMS does, on its event loop, at the moment when it happens. Every exchange that falls due also ends,
 * once, unless the MDMS is closed first.
 */
public interface MdmsListener {
    /** An exchange has fallen due. */
    default void due(Exchange exchange) {}

    /** An exchange's first request is about to be written, or its connection opened. Not all get this far. */
    default void sending(Exchange exchange) {}

    /** The next request to be written is this exchange's. Internal: not part of the library's API. */
    default void requesting(Exchange exchange) {}

    /** A meter's turn has passed unused, as it awaits its first association. Internal: not API. */
    default void withheld(Flow flow, int meter, Instant dueAt) {}

    /** A meter's wait for its first association is over, for better or worse. Internal: not API. */
    default void tried(int meter) {}

    /** An exchange was delivered, or failed with a cause. */
    default void ended(Exchange exchange) {}

    /** A report brought an event that the MDMS did not have yet. */
    default void reported(MeterEvent event) {}

    /** The MDMS changed its mind about a transformer, a feeder or a substation. */
    default void concluded(OutageConclusion conclusion) {}
}
