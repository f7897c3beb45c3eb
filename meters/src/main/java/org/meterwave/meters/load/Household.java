package org.meterwave.meters.load;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.meterwave.meters.random.Draws;

/**
 * The load behind one meter. Its energy is exactly the integral of its power, whatever is cut, switched or shed. Times
 * passed in should not go back, except to read the registers as they stood earlier.
 *
 * <p>Internal: not part of the library's API.
 */
public final class Household {
    /** A log whose period is a multiple of this can be a load profile. */
    public static final Duration INTERVAL = Duration.ofMinutes(15);

    /** How far back past energy is known. */
    public static final Duration MEMORY = Duration.ofDays(45);

    private static final double MAX_FIRST_READING_DAYS = 2000;
    private static final double BRIEF_S = 60;
    private static final int MAX_BRIEF_SPANS = 256;
    private static final int SIZE = -1;
    private static final int AGE = -2;
    private static final int VOLTAGE = -3;
    private static final Circuit.Sample NOTHING = new Circuit.Sample(0, 0);

    private final LoadSettings settings;
    private final long fleetSeed;
    private final long seed;
    private boolean supplied = true;
    private boolean connected = true;
    private boolean shed;
    private Span span;
    private @Nullable LoadCurve recorded;

    /** A time in which the same circuits draw, so that the registers are their energy plus a constant. */
    private static final class Span {
        final double from;
        final boolean house;
        final boolean controllable;
        double offsetWh;
        double offsetVarh;
        double offsetExportedWh;

        @Nullable
        Span earlier;

        Span(double from, boolean house, boolean controllable) {
            this.from = from;
            this.house = house;
            this.controllable = controllable;
        }
    }

    /** The household with this id in a fleet, supplied and connected. Its registers start at some years' use. */
    public Household(LoadSettings settings, long fleetSeed, String id, Instant now) {
        this.settings = settings;
        this.fleetSeed = fleetSeed;
        seed = Draws.child(fleetSeed, id);
        double usedWh = meanW() * 24 * Draws.between(seed, AGE, 0, MAX_FIRST_READING_DAYS);
        span = open(seconds(now), new Energy(usedWh, usedWh * Circuit.HOUSE.varPerWatt(seed)));
    }

    /** Draws a recorded load in place of the modelled one. Call it before anything is switched or read. */
    public void play(LoadCurve curve) {
        Energy registers = energy(span, span.from);
        recorded = curve;
        span = open(span.from, registers);
        // Like the other registers, that of export starts far enough from zero to be read back in time.
        span.offsetExportedWh =
                -curve.exported(span.from - (double) MEMORY.toSeconds()).energyWh();
    }

    /** The grid's voltage comes or goes. */
    public void setSupplied(boolean on, Instant now) {
        supplied = on;
        changed(now);
    }

    /** The service switch closes or opens. The meter measures voltage on the grid's side of it. */
    public void setConnected(boolean closed, Instant now) {
        connected = closed;
        changed(now);
    }

    /** The controllable load is shed or released. */
    public void setShed(boolean off, Instant now) {
        shed = off;
        changed(now);
    }

    /** Whether it plays a recorded load, which may feed the grid. */
    public boolean isRecorded() {
        return recorded != null;
    }

    /** Whether the service switch is closed. */
    public boolean isConnected() {
        return connected;
    }

    /** What flows now. */
    public Measurements measure(Instant now) {
        if (!supplied) {
            return new Measurements(0, 0, 0, 0);
        }
        double time = seconds(now);
        double houseW = drawn(span, Circuit.HOUSE, time).powerW();
        double pumpW = drawn(span, Circuit.CONTROLLABLE, time).powerW();
        double netW = houseW + pumpW - exported(span, time).powerW();
        // The street's voltage wanders within 2 % of 102 %, and the mean load drops 0.8 % in the service cable.
        double street =
                1.02 + 0.02 * Wander.at(Draws.child(seed, VOLTAGE), time / 600).value();
        double usualW = recorded == null ? meanW() : Math.max(meanW(), recorded.peakW() / 4);
        double voltage = street - 0.008 * netW / usualW;
        double frequency = 1 + 0.001 * Wander.at(fleetSeed, time / 30).value();
        return new Measurements(
                netW, reactive(houseW, pumpW), voltage * settings.voltageV(), frequency * settings.frequencyHz());
    }

    /** The registers now, or at a time that is still remembered. */
    public Energy energy(Instant when) {
        double time = seconds(when);
        return energy(spanAt(time), time);
    }

    /** The energy fed into the grid, likewise. The active register is net, so their sum is the energy drawn. */
    public double exportedWh(Instant when) {
        double time = seconds(when);
        return exportedWh(spanAt(time), time);
    }

    private Span spanAt(double time) {
        Span then = span;
        while (then.from > time && then.earlier != null) {
            then = then.earlier;
        }
        return then;
    }

    private Energy energy(Span in, double time) {
        double houseWh = drawn(in, Circuit.HOUSE, time).energyWh();
        double pumpWh = drawn(in, Circuit.CONTROLLABLE, time).energyWh();
        double netWh = houseWh + pumpWh - exported(in, time).energyWh();
        return new Energy(in.offsetWh + netWh, in.offsetVarh + reactive(houseWh, pumpWh));
    }

    private double exportedWh(Span in, double time) {
        return in.offsetExportedWh + exported(in, time).energyWh();
    }

    private Circuit.Sample drawn(Span in, Circuit circuit, double time) {
        Circuit.Sample shape = recorded == null ? circuit.at(seed, time) : recorded.imported(time);
        double size = (recorded == null ? meanW() : 1) * share(in, circuit);
        return new Circuit.Sample(size * shape.powerW(), size * shape.energyWh());
    }

    private Circuit.Sample exported(Span in, double time) {
        return recorded != null && in.house ? recorded.exported(time) : NOTHING;
    }

    private void changed(Instant now) {
        double time = seconds(now);
        Span next = open(time, energy(span, time));
        next.offsetExportedWh = exportedWh(span, time) - exported(next, time).energyWh();
        // A meter's clock may end an interval at any time. Dropping the brief spans of a client that switches without
        // pause bounds the memory, at the price of a register that is a moment's load off in such a span.
        double intervalS = (double) INTERVAL.toSeconds();
        boolean endsInterval = Math.ceil(span.from / intervalS) * intervalS < time;
        boolean kept = endsInterval || time - span.from >= BRIEF_S || spans() < MAX_BRIEF_SPANS;
        next.earlier = kept ? span : span.earlier;
        span = next;
        for (Span old = next; old != null; old = old.earlier) {
            if (old.from < time - (double) MEMORY.toSeconds()) {
                old.earlier = null;
            }
        }
    }

    private int spans() {
        int count = 0;
        for (Span each = span; each != null; each = each.earlier) {
            count++;
        }
        return count;
    }

    private Span open(double time, Energy registers) {
        boolean live = supplied && connected;
        Span next = new Span(time, live, live && !shed);
        Energy drawn = energy(next, time);
        next.offsetWh = registers.activeWh() - drawn.activeWh();
        next.offsetVarh = registers.reactiveVarh() - drawn.reactiveVarh();
        return next;
    }

    private double reactive(double house, double pump) {
        return house * Circuit.HOUSE.varPerWatt(seed) + pump * Circuit.CONTROLLABLE.varPerWatt(seed);
    }

    private double share(Span in, Circuit circuit) {
        return switch (circuit) {
            case HOUSE -> in.house ? 1 - settings.controllableShare() : 0;
            case CONTROLLABLE -> in.controllable ? settings.controllableShare() : 0;
        };
    }

    private double meanW() {
        return settings.dailyEnergyWh() / 24 * Draws.between(seed, SIZE, 0.5, 1.5);
    }

    private static double seconds(Instant time) {
        return (double) time.getEpochSecond() + time.getNano() / 1e9;
    }
}
