package org.meterwave.testbed.internal.record.load;

import org.meterwave.radio.cell.Resource;

/** How full one resource of one cell has been. */
public final class ResourceLoad {
    /** A resource this full over a whole sampling step has run out: packets of odd sizes seldom fill it further. */
    private static final double SATURATED = 0.9;

    private Resource first;
    private Resource last;
    private double stepUsed;
    private double stepOffered;
    private double peak;
    private long saturatedNanos;

    ResourceLoad(Resource first) {
        this.first = first;
        this.last = first;
    }

    /** The resource's name, purpose and governing key. */
    public Resource resource() {
        return last;
    }

    /** The share that was used after the warm-up. */
    public double mean() {
        return share(last.used() - first.used(), last.offered() - first.offered());
    }

    /** The share that was used in its busiest sampling step. */
    public double peak() {
        return peak;
    }

    /** For how long at least 90 % of it was in use. */
    public double saturatedSeconds() {
        return (double) saturatedNanos / 1e9;
    }

    void sample(Resource now, long stepNanos, boolean warmingUp) {
        stepUsed = now.used() - last.used();
        stepOffered = now.offered() - last.offered();
        last = now;
        if (warmingUp) {
            first = now;
            return;
        }
        peak = Math.max(peak, stepLoad());
        if (stepLoad() >= SATURATED) {
            saturatedNanos += stepNanos;
        }
    }

    double stepLoad() {
        return share(stepUsed, stepOffered);
    }

    /** A grant is counted when it is made, and may reach into the next step. */
    private static double share(double used, double offered) {
        return offered > 0 ? Math.min(1, used / offered) : 0;
    }
}
