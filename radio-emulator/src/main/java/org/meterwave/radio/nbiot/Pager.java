package org.meterwave.radio.nbiot;

import java.util.List;
import org.meterwave.radio.internal.threegpp.Event;
import org.meterwave.radio.internal.threegpp.PagingChannel;

/** Calls idle devices at their paging occasions (TS 36.304 clause 7), ahead of the anchor's other traffic. */
final class Pager extends PagingChannel<NbIotLink> {
    private static final int MAX_RECORDS = 14;

    private final NbIotCell cell;

    Pager(NbIotCell cell) {
        super(cell.clock());
        this.cell = cell;
    }

    @Override
    protected boolean fits(List<NbIotLink> devices) {
        return devices.size() <= MAX_RECORDS
                && format(weakestDb(devices), devices.size()).bytes() >= sizeBytes(devices.size());
    }

    @Override
    protected void send(long occasion, List<NbIotLink> called) {
        double sinrDb = weakestDb(called);
        Dci dci = cell.formats.control(
                sinrDb,
                cell.radio
                        .paging()
                        .maxRepetitions()
                        .orElse(cell.levels.get(Level.COUNT - 1).searchSpace().length()));
        Format block = format(sinrDb, called.size());
        DownlinkGrid grid = cell.anchor.carrier.downlink;
        grid.advanceTo(occasion);
        DownlinkGrid.Span control = grid.firstWhole(occasion, dci.repetitions());
        grid.book(control);
        DownlinkGrid.Span message = grid.firstWhole(control.end() + Carrier.DECODING_GAP, block.totalUnits());
        grid.book(message);
        cell.counters.add(Event.PAGES, called.size());
        double requiredDb = Math.max(dci.requiredSinrDb(), block.requiredSinrDb());
        endAt(
                message.end(),
                Grant.TURNAROUND,
                occasion,
                called,
                link -> Formats.decodes(link.reception().anchorSinrDb() - requiredDb, link.random));
    }

    private Format format(double sinrDb, int records) {
        return cell.formats.downlink().choose(sinrDb, sizeBytes(records));
    }

    private static double weakestDb(List<NbIotLink> devices) {
        return devices.stream()
                .mapToDouble(link -> link.reception().anchorSinrDb())
                .min()
                .orElseThrow();
    }
}
