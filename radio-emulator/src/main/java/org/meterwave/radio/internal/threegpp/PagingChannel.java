package org.meterwave.radio.internal.threegpp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.meterwave.radio.clock.VirtualClock;

/**
 * Gathers the devices that are called at each paging occasion (TS 36.304 clause 7) into one message, for radios that
 * code it for the weakest of them. The core remembers the coverage of each.
 *
 * @param <M> a device
 */
public abstract class PagingChannel<M extends Modem> {
    /** A record with an S-TMSI, and the head of the message: Paging and Paging-NB in TS 36.331. */
    private static final int RECORD_BYTES = 6;

    private static final int HEAD_BYTES = 1;

    private final VirtualClock clock;
    private final Map<Long, List<M>> occasions = new HashMap<>();

    /** With nobody called. */
    protected PagingChannel(VirtualClock clock) {
        this.clock = clock;
    }

    /** Whether one message can call all of these. */
    protected abstract boolean fits(List<M> devices);

    /** Puts the message on the air, and calls {@link #endAt}. */
    protected abstract void send(long occasion, List<M> called);

    /** Calls a device at an occasion, unless the call is over by then. */
    public final void page(M device, long occasion) {
        occasions.computeIfAbsent(occasion, this::open).add(device);
    }

    /** The size of a message that calls so many. */
    protected static int sizeBytes(int records) {
        return HEAD_BYTES + records * RECORD_BYTES;
    }

    /** The message ends before a subframe. Those who decode it can answer so many subframes later. */
    protected final void endAt(long end, int turnaround, long occasion, List<M> called, Predicate<M> decodes) {
        clock.at(Subframes.start(end), () -> {
            for (M device : called) {
                if (!device.rrc.isPagedAt(occasion)) {
                    continue;
                }
                if (decodes.test(device)) {
                    device.rrc.pageHeard(Subframes.start(end + turnaround));
                } else {
                    device.rrc.pageMissed();
                }
            }
        });
    }

    private List<M> open(long occasion) {
        clock.at(Subframes.start(occasion), () -> fill(occasion));
        return new ArrayList<>();
    }

    private void fill(long occasion) {
        List<M> called = new ArrayList<>();
        for (M device : Objects.requireNonNull(occasions.remove(occasion))) {
            if (device.rrc.isPagedAt(occasion) && !called.contains(device)) {
                called.add(device);
                if (!fits(called)) {
                    called.remove(called.size() - 1);
                    device.rrc.pageMissed();
                }
            }
        }
        if (!called.isEmpty()) {
            send(occasion, called);
        }
    }
}
