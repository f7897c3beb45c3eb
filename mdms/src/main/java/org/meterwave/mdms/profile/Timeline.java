package org.meterwave.mdms.profile;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a meter's log and its {@link Register}, and keeps a clock that jumps from spoiling the load profile.
 * The order of the entries is trusted, and their dates are not. An entry whose date jumps is held back until the next
 * shows whether it was a lone glitch. The MDMS's own clock is only a witness, as a meter's may be months off for good.
 */
public final class Timeline {
    /** A jump of more than this is no setting of a clock, nor the change to or from summer time. */
    private static final Duration FAR = Duration.ofDays(1);

    /** By how many intervals a clock that comes back may miss the date that it would have had. */
    private static final int RETURN_INTERVALS = 4;

    private final Register.Rules rules;
    private final long period;
    private final long far;
    private Register register;

    private long shift;
    private long gapFrom;
    private long gapFromWh;
    private long gapTo;
    private @Nullable Entry doubted;

    /** Receives the load profile, which may have to give up its end. */
    public interface Sink extends Register.Sink {
        /** The values after this time were misdated. */
        void retractAfter(long at);
    }

    /**
     * What a later process needs in order to carry on.
     *
     * @param shift what is added to the meter's dates while its clock is days off
     * @param gapFrom the date before the latest gap, which may yet prove to be a jump; zero before the first value
     * @param gapFromWh the register then
     * @param gapTo the date after that gap
     */
    public record Memory(long shift, long gapFrom, long gapFromWh, long gapTo) {}

    private record Entry(long at, long energyWh) {}

    /** For a log of which nothing is known yet. */
    public Timeline(Register.Rules rules) {
        this.rules = rules;
        period = rules.period().toMillis();
        far = Math.max(FAR.toMillis(), RETURN_INTERVALS * period);
        register = new Register(rules);
    }

    /** Carries on from a value that was found valid earlier. */
    public void resume(long at, long energyWh) {
        register.resume(at, energyWh);
    }

    /** Takes up what an earlier process knew. */
    public void recall(Memory memory) {
        shift = memory.shift;
        noteGap(memory.gapFrom, memory.gapFromWh, memory.gapTo);
    }

    /** What it knows now, apart from an entry that is in doubt. */
    public Memory memory() {
        return new Memory(shift, gapFrom, gapFromWh, gapTo);
    }

    /** Whether an entry is being held back. */
    public boolean isInDoubt() {
        return doubted != null;
    }

    /** See {@link Register#extrapolate}. */
    public void extrapolate(long now, Sink sink) {
        register.extrapolate(now, sink);
    }

    /** Judges the log's next entry, at a time {@code now} by the MDMS's clock. */
    public Finding accept(long at, long energyWh, boolean goodQuality, long now, Sink sink) {
        if (!goodQuality) {
            return Finding.BAD_QUALITY;
        }
        Entry entry = new Entry(at, energyWh);
        if (Math.abs(at - register.validAt()) <= far) {
            shift = 0;
        }
        Entry before = doubted;
        if (jumps(entry)) {
            doubted = entry;
            boolean lasts = before != null
                    && at > before.at
                    && (rules.isNet() || energyWh >= before.energyWh)
                    && isAhead(before) == isAhead(entry);
            if (before == null || !lasts || !settle(before, now, sink)) {
                register.repeatInterval();
                return Finding.DATE_JUMP;
            }
            follow(before, sink);
        }
        doubted = null;
        return follow(entry, sink);
    }

    /**
     * An earlier date with less energy is no jump: it is an entry that comes late, or again. A net register gives no
     * such hint.
     */
    private boolean jumps(Entry entry) {
        long step = entry.at + shift - register.validAt();
        long change = entry.energyWh - register.validWh();
        long rise = rules.isNet() ? Math.abs(change) : change;
        return register.isStarted() && (step > far || (step < 0 && rise >= 0) || (step == 0 && rise > 0));
    }

    private boolean isAhead(Entry entry) {
        return entry.at + shift > register.validAt();
    }

    /** Decides what a jump that has lasted means. False if the profile is to wait until the dates have caught up. */
    private boolean settle(Entry first, long now, Sink sink) {
        long last = register.validAt();
        boolean firstIsFuture = first.at > now + far;
        boolean lastIsFuture = last > now + far;
        if (isAhead(first)) {
            // Otherwise it is taken for a gap in the log, until the clock comes back.
            if (shift != 0 || (firstIsFuture && !lastIsFuture)) {
                shift = last + period - first.at;
            }
        } else if (returnsFromGap(first)) {
            sink.retractAfter(gapFrom);
            register.resume(gapFrom, gapFromWh);
            recall(new Memory(0, 0, 0, 0));
        } else if ((gapFrom == 0 && gapTo == last) || (lastIsFuture && !firstIsFuture)) {
            // The dates so far have a single entry to speak for them, or have not come yet.
            sink.retractAfter(first.at - 1);
            register = new Register(rules);
            shift = 0;
        } else if (shift != 0 || last - first.at > far) {
            shift = last + period - first.at;
        } else {
            return false;
        }
        return true;
    }

    /** Whether an entry has the date that it would have had, were the last gap a single interval. */
    private boolean returnsFromGap(Entry entry) {
        long expected = gapFrom + (register.validAt() - gapTo) + 2 * period;
        return gapFrom != 0
                && entry.at > gapFrom
                && entry.at <= gapTo
                && Math.abs(entry.at - expected) <= RETURN_INTERVALS * period;
    }

    private Finding follow(Entry entry, Sink sink) {
        boolean started = register.isStarted();
        long from = register.validAt();
        long fromWh = register.validWh();
        Finding finding = register.accept(
                entry.at + shift,
                entry.energyWh,
                true,
                (at, energyWh, source) ->
                        sink.value(at, energyWh, source == Source.MEASURED && shift != 0 ? Source.REDATED : source));
        long to = register.validAt();
        // A short gap does not displace a long one from which the clock could still come back.
        boolean displaces = gapFrom == 0 || to - from > gapTo - gapFrom || to - gapTo > gapTo - gapFrom;
        if (!started) {
            noteGap(0, 0, to);
        } else if (to - from >= 2 * period && displaces) {
            noteGap(from, fromWh, to);
        }
        return finding;
    }

    private void noteGap(long from, long fromWh, long to) {
        gapFrom = from;
        gapFromWh = fromWh;
        gapTo = to;
    }
}
