package org.meterwave.mdms;

import java.time.Instant;
import java.util.List;
import org.meterwave.mdms.store.Progress;
import org.meterwave.mms.data.AccessResult;

/** Says so when a date goes back: a meter's, or the MDMS's own against what its database holds. */
final class Dates {
    /** Less than this is the ordinary setting of a clock. */
    private static final long SLACK_MS = 2000;

    private final Headend headend;

    /** The latest time stamp in each meter's last poll. */
    private final long[] polledAt;

    Dates(Headend headend, int meters) {
        this.headend = headend;
        polledAt = new long[meters];
    }

    void resume(Session meter, Progress.LastPoll poll) {
        polledAt[meter.index] = poll.measuredAt();
    }

    /** Holds the MDMS's own clock against the last polls that were stored. */
    void checkOwn(List<Progress.LastPoll> polls) {
        long last = polls.stream().mapToLong(Progress.LastPoll::dueAt).max().orElse(0);
        if (headend.now().toEpochMilli() < last - SLACK_MS) {
            headend.notices.warn(
                    Notices.Kind.DATE_WENT_BACK,
                    "the MDMS",
                    "the date has gone back: it is " + headend.now() + ", and the database has polls up to "
                            + Instant.ofEpochMilli(last) + ". A poll at a time that it has already is not stored again;"
                            + " give a new run a new database");
        }
    }

    void polled(Session meter, List<AccessResult> values) {
        long at = 0;
        for (AccessResult value : values) {
            at = Math.max(at, Shapes.latestStamp(value));
        }
        if (at > 0) {
            compare(meter, polledAt[meter.index], at);
            polledAt[meter.index] = at;
        }
    }

    /** Takes two of a meter's dates, in the order in which it gave them. */
    void compare(Session meter, long before, long after) {
        if (after < before - SLACK_MS) {
            headend.notices.warn(
                    Notices.Kind.DATE_WENT_BACK,
                    meter.id(),
                    "its date has gone back from " + Instant.ofEpochMilli(before) + " to " + Instant.ofEpochMilli(after)
                            + ". What it sends is stored as dated, among what is there; if this is a new run of an"
                            + " emulator, give it a new database");
        }
    }
}
