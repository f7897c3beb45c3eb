package org.meterwave.radio.ltem;

import java.util.Comparator;
import java.util.List;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.internal.threegpp.Event;
import org.meterwave.radio.internal.threegpp.PagingChannel;

/** Calls idle devices on the first narrowband, ahead of all that waits there. */
final class Pager extends PagingChannel<LteMLink> {
    /** maxPageRec of TS 36.331. */
    private static final int MAX_RECORDS = 16;

    private final LteMCell cell;
    private final SearchSpace space;
    private final List<Format> controls;

    Pager(LteMCell cell) {
        super(cell.clock());
        this.cell = cell;
        space = SearchSpace.of(cell.radio.paging().maxRepetitions(), 1);
        controls = Level.controls(space, cell.radio.link());
    }

    @Override
    protected boolean fits(List<LteMLink> devices) {
        return devices.size() == 1
                || (devices.size() <= MAX_RECORDS
                        && block(devices).requiredSinrDb() <= weakest(devices).downlinkSinrDb());
    }

    /** A message that finds no room before the next occasion is not sent. */
    @Override
    protected void send(long occasion, List<LteMLink> called) {
        Format control = Level.control(controls, weakest(called));
        Grant grant = cell.common()
                .book(
                        new Exchange(space, control, block(called), null, 0),
                        occasion + cell.radio.paging().spacing() + control.repetitions());
        if (grant == null) {
            called.forEach(link -> link.rrc.pageMissed());
        } else {
            cell.counters.add(Event.PAGES, called.size());
            endAt(grant.received().end(), Connection.DECODING_TIME, occasion, called, link -> link.hears(grant));
        }
    }

    /** Paging may use the repetitions of the cell's last level. */
    private Format block(List<LteMLink> called) {
        return cell.levels
                .get(cell.levels.size() - 1)
                .whole(Direction.DOWNLINK, weakest(called), sizeBytes(called.size()));
    }

    private static Reception weakest(List<LteMLink> devices) {
        return devices.stream()
                .map(LteMLink::reception)
                .min(Comparator.comparingDouble(Reception::downlinkSinrDb))
                .orElseThrow();
    }
}
