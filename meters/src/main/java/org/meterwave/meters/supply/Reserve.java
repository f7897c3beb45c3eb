package org.meterwave.meters.supply;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The capacitor that a meter and its modem live on in an outage. Nobody can tell beforehand what the modem will draw,
 * so it looks again whenever it could be empty at the earliest.
 *
 * <p>Internal: not part of the library's API.
 */
public final class Reserve {
    /** It never looks more often than this, and so is found empty at most this late. */
    private static final long FINEST_STEP_NANOS = 10_000_000;

    private static final long LONGEST_STEP_NANOS = TimeUnit.DAYS.toNanos(1);

    private final double capacityJ;
    private final double meterW;
    private final ScheduledExecutorService timers;
    private DoubleSupplier modemJ = () -> 0;
    private double modemPeakW;
    private @Nullable Future<?> timer;

    /** A full reserve, from which the meter itself takes a steady power. */
    public Reserve(double capacityJ, double meterW, ScheduledExecutorService timers) {
        this.capacityJ = capacityJ;
        this.meterW = meterW;
        this.timers = timers;
    }

    /** It also feeds a modem, which tells what it has drawn in all its life, and never draws more than a peak. */
    public void feed(DoubleSupplier drawnJ, double peakW) {
        modemJ = drawnJ;
        modemPeakW = peakW;
    }

    /** Begins to run down from full. */
    void drain(Runnable empty) {
        look(capacityJ + modemJ.getAsDouble(), empty);
    }

    void stop() {
        if (timer != null) {
            timer.cancel(false);
            timer = null;
        }
    }

    /** It is empty when the modem's count reaches the limit, which the meter's own draw lowers. */
    private void look(double limitJ, Runnable empty) {
        double seconds = (limitJ - modemJ.getAsDouble()) / (meterW + modemPeakW);
        long step = Math.max(FINEST_STEP_NANOS, Math.min(LONGEST_STEP_NANOS, (long) Math.ceil(seconds * 1e9)));
        timer = timers.schedule(
                () -> {
                    double lowered = limitJ - meterW * (double) step / 1e9;
                    if (modemJ.getAsDouble() >= lowered) {
                        empty.run();
                    } else {
                        look(lowered, empty);
                    }
                },
                step,
                TimeUnit.NANOSECONDS);
    }
}
