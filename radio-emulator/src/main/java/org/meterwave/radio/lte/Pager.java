package org.meterwave.radio.lte;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.meterwave.radio.cell.Resource;
import org.meterwave.radio.internal.threegpp.Event;
import org.meterwave.radio.internal.threegpp.Paging;
import org.meterwave.radio.internal.threegpp.Rrc;
import org.meterwave.radio.internal.threegpp.Subframes;

/** Calls idle devices, each at its own occasion in the paging cycle (TS 36.304 clause 7). */
final class Pager {
    /** maxPageRec of TS 36.331. */
    private static final int MAX_RECORDS = 16;

    /** An S-TMSI and the bits around it. */
    private static final int RECORD_BYTES = 6;

    private final Mac mac;
    private final int[] occasions;
    private final List<Rrc> called = new ArrayList<>();

    Pager(Mac mac) {
        this.mac = mac;
        occasions = mac.radio.paging().subframes();
    }

    /** Calls a device at its occasion, unless the call is over by then. */
    void page(Rrc device, Paging call) {
        long occasion = call.occasion();
        mac.clock.at(Subframes.start(occasion), () -> {
            if (call.occasion() == occasion) {
                called.add(device);
                mac.wake();
            }
        });
    }

    void send(long subframe) {
        if (called.isEmpty()) {
            return;
        }
        int sent = mac.grid.broadcast(Math.min(MAX_RECORDS, called.size()), RECORD_BYTES);
        mac.counters.add(Event.PAGES, sent);
        for (int i = 0; i < called.size(); i++) {
            Rrc device = called.get(i);
            long heardAt = Subframes.start(subframe + Fdd.TURNAROUND);
            mac.clock.at(heardAt, i < sent ? () -> device.pageHeard(heardAt) : device::pageMissed);
        }
        called.clear();
    }

    Resource resource(long from, long until) {
        int records = Math.min(
                MAX_RECORDS, mac.grid.broadcastBytes(mac.radio.carrier().blocks()) / RECORD_BYTES);
        long offered = Fdd.sum(
                from,
                until,
                Fdd.PER_FRAME,
                subframe -> Arrays.stream(occasions).anyMatch(occasion -> occasion == subframe % Fdd.PER_FRAME)
                        ? records
                        : 0);
        return new Resource(
                "PCH", "paging records", "paging.occasions_per_frame", (double) mac.counters.of(Event.PAGES), (double)
                        offered);
    }
}
