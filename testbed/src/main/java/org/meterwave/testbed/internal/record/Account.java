package org.meterwave.testbed.internal.record;

import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Delays;

/** Where a message's time has gone, along one path, from when it fell due until a time. It never changes. */
record Account(Delays delays, long until) {
    /** The account of a message that has just fallen due. */
    static Account opening(long dueAt) {
        return new Account(new Delays(), dueAt);
    }

    /** This account, with the time since it ended on one part. */
    Account spending(DelayPart part, long now) {
        if (now == until) {
            return this;
        }
        Delays more = new Delays();
        more.add(part, now - until);
        return followedBy(more, now);
    }

    /** This account, with what the network has charged since. It takes {@code more} over. */
    Account followedBy(Delays more, long now) {
        more.add(delays);
        return new Account(more, now);
    }
}
