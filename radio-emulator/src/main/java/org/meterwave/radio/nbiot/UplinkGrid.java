package org.meterwave.radio.nbiot;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.internal.mac.Bookings;

/** A carrier's 48 uplink subcarriers of 3.75 kHz, as the bits of a word. A tone of 15 kHz takes four. */
final class UplinkGrid {
    static final int SUBCARRIERS = 48;

    private static final long ALL = mask(0, SUBCARRIERS);

    /** For each subframe of the NPRACH's pattern: its subcarriers, and for how many subframes they stay the same. */
    private final long[] nprach;

    private final int[] unchangedFor;

    /** For each width, its places in bands: those of one band pause for the same NPRACH resources. */
    private final long[][] bands;

    private final double usableShare;
    private final Bookings onAir = new Bookings();

    /** The subcarriers in {@code mask} from {@code start} to before {@code end}, but for pauses for the NPRACH. */
    record Span(long start, long end, long mask) {}

    UplinkGrid(List<Nprach> resources) {
        nprach = Nprach.pattern(resources);
        bands = Arrays.stream(Tones.values())
                .map(tones -> bands(tones, resources))
                .toArray(long[][]::new);
        unchangedFor = new int[nprach.length];
        for (int phase = nprach.length - 1; phase >= 0; phase--) {
            boolean goesOn = phase + 1 < nprach.length && nprach[phase + 1] == nprach[phase];
            unchangedFor[phase] = goesOn ? unchangedFor[phase + 1] + 1 : 1;
        }
        if (resources.isEmpty()) {
            unchangedFor[0] = Integer.MAX_VALUE;
        }
        usableShare = 1 - Arrays.stream(nprach).map(Long::bitCount).average().orElseThrow() / SUBCARRIERS;
    }

    static long mask(int first, int count) {
        return ((1L << count) - 1) << first;
    }

    /** Forgets the past. Nothing before this subframe may be asked for again. */
    void advanceTo(long subframe) {
        onAir.advanceTo(subframe);
    }

    /** Whether nothing at all can start in a subframe. */
    boolean isFull(long subframe) {
        return (onAir.get(subframe) | nprach[phaseOf(subframe)]) == ALL;
    }

    /**
     * Of the free places for a transmission that starts in a given subframe, the lowest of those that end first. One
     * that runs into the NPRACH is postponed until that is over (TS 36.211 clause 10.1.3.6).
     */
    @Nullable
    Span find(long start, Tones tones, int length) {
        int phase = phaseOf(start);
        Span best = null;
        for (long band : bands[tones.ordinal()]) {
            Span span = (nprach[phase] & band) == 0 ? find(start, phase, band, tones, length) : null;
            if (span != null
                    && (best == null || span.end < best.end || (span.end == best.end && span.mask < best.mask))) {
                best = span;
            }
        }
        return best;
    }

    void book(Span span) {
        int phase = phaseOf(span.start);
        for (long subframe = span.start; subframe < span.end; phase = nextChange(phase)) {
            int step = (int) Math.min(unchangedFor[phase], span.end - subframe);
            if ((nprach[phase] & span.mask) == 0) {
                onAir.book(subframe, step, span.mask);
            }
            subframe += step;
        }
    }

    /** In subframes of the whole carrier. */
    double subframesUsed() {
        return (double) onAir.bitsBooked() / SUBCARRIERS;
    }

    double usableShare() {
        return usableShare;
    }

    private @Nullable Span find(long start, int startPhase, long band, Tones tones, int length) {
        long free = band & ~onAir.get(start);
        long end = start;
        for (int left = length, phase = startPhase; left > 0 && free != 0; phase = nextChange(phase)) {
            int step = unchangedFor[phase];
            if ((nprach[phase] & band) == 0) {
                step = Math.min(step, left);
                left -= step;
                free &= ~onAir.union(end, step);
            }
            end += step;
        }
        while (free != 0) {
            int lowest = Long.numberOfTrailingZeros(free);
            long place = mask(lowest - lowest % tones.subcarriers, tones.subcarriers);
            if ((free & place) == place) {
                return new Span(start, end, place);
            }
            free &= ~place;
        }
        return null;
    }

    private static long[] bands(Tones tones, List<Nprach> resources) {
        Map<List<Boolean>, Long> byPauses = new LinkedHashMap<>();
        for (int first = 0; first < SUBCARRIERS; first += tones.subcarriers) {
            long place = mask(first, tones.subcarriers);
            List<Boolean> pauses = resources.stream()
                    .map(each -> (mask(each.firstSubcarrier(), each.subcarriers()) & place) != 0)
                    .toList();
            byPauses.merge(pauses, place, Long::sum);
        }
        return byPauses.values().stream().mapToLong(Long::longValue).toArray();
    }

    private int nextChange(int phase) {
        int next = phase + unchangedFor[phase];
        return next < nprach.length ? next : 0;
    }

    private int phaseOf(long subframe) {
        return (int) (subframe % nprach.length);
    }
}
