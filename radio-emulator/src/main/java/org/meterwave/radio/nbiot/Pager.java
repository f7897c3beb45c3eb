package org.meterwave.radio.nbiot;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.meterwave.radio.internal.threegpp.Event;
import org.meterwave.radio.internal.threegpp.Subframes;

/** Calls idle devices at their paging occasions (TS 36.304 clause 7), ahead of the anchor's other traffic. */
final class Pager {
    /** A record with an S-TMSI, and the head of the message: Paging-NB in TS 36.331. */
    private static final int RECORD_BYTES = 6;

    private static final int HEAD_BYTES = 1;
    private static final int MAX_RECORDS = 14;

    private final NbIotCell cell;
    private final Map<Long, List<NbIotLink>> occasions = new HashMap<>();

    Pager(NbIotCell cell) {
        this.cell = cell;
    }

    /** Calls a device at an occasion, unless the call is over by then. */
    void page(NbIotLink link, long occasion) {
        occasions.computeIfAbsent(occasion, this::open).add(link);
    }

    private List<NbIotLink> open(long occasion) {
        cell.clock().at(Subframes.start(occasion), () -> fill(occasion));
        return new ArrayList<>();
    }

    /** One message, coded for the weakest device in it: the core remembers the coverage of each. */
    private void fill(long occasion) {
        List<NbIotLink> called = new ArrayList<>();
        double weakestDb = Double.POSITIVE_INFINITY;
        for (NbIotLink link : Objects.requireNonNull(occasions.remove(occasion))) {
            if (!link.rrc.isPagedAt(occasion) || called.contains(link)) {
                continue;
            }
            double sinrDb = Math.min(weakestDb, link.reception().anchorSinrDb());
            if (called.size() < MAX_RECORDS && format(sinrDb, called.size() + 1).bytes() >= size(called.size() + 1)) {
                called.add(link);
                weakestDb = sinrDb;
            } else {
                link.rrc.pageMissed();
            }
        }
        if (!called.isEmpty()) {
            send(occasion, called, weakestDb);
        }
    }

    private void send(long occasion, List<NbIotLink> called, double sinrDb) {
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
        cell.clock().at(Subframes.start(message.end()), () -> called.forEach(link -> hear(link, occasion, requiredDb)));
    }

    private void hear(NbIotLink link, long occasion, double requiredDb) {
        if (!link.rrc.isPagedAt(occasion)) {
            return;
        }
        if (Formats.decodes(link.reception().anchorSinrDb() - requiredDb, link.random)) {
            link.rrc.pageHeard(Subframes.start(cell.subframe() + Grant.TURNAROUND));
        } else {
            link.rrc.pageMissed();
        }
    }

    private Format format(double sinrDb, int records) {
        return cell.formats.downlink().choose(sinrDb, size(records));
    }

    private static int size(int records) {
        return HEAD_BYTES + records * RECORD_BYTES;
    }
}
