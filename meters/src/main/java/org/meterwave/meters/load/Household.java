package org.meterwave.meters.load;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.meterwave.meters.random.Draws;

/**
 * The load behind one meter. Its energy is exactly the integral of its power, whatever is cut, switched or shed. Times
 * passed in should not go back, except to read the registers at the end of an earlier {@link #INTERVAL}.
 *
 * <p>Internal: not part of the library's API.
 */
public final class Household {
    /** Past energy is known at multiples of this since 1970. */
    public static final Duration INTERVAL = Duration.ofMinutes(15);

    /** How far back past energy is known. */
    public static final Duration MEMORY = Duration.ofDays(45);

    private static final double MAX_FIRST_READING_DAYS = 2000;
    private static final int SIZE = -1;
    private static final int AGE = -2;
    private static final int VOLTAGE = -3;

    private final LoadSettings settings;
    private final long fleetSeed;
    private final long seed;
    private boolean supplied = true;
    private boolean connected = true;
    private boolean shed;
    private Span span;

    /** A time in which the same circuits draw, so that the registers are their energy plus a constant. */
    private static final class Span {
        final double from;
        final boolean house;
        final boolean controllable;
        double offsetWh;
        double offsetVarh;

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
        double houseW =
                meanW(span, Circuit.HOUSE) * Circuit.HOUSE.at(seed, time).powerW();
        double pumpW = meanW(span, Circuit.CONTROLLABLE)
                * Circuit.CONTROLLABLE.at(seed, time).powerW();
        // The street's voltage wanders within 2 % of 102 %, and the mean load drops 0.8 % in the service cable.
        double street =
                1.02 + 0.02 * Wander.at(Draws.child(seed, VOLTAGE), time / 600).value();
        double voltage = street - 0.008 * (houseW + pumpW) / meanW();
        double frequency = 1 + 0.001 * Wander.at(fleetSeed, time / 30).value();
        return new Measurements(
                houseW + pumpW,
                reactive(houseW, pumpW),
                voltage * settings.voltageV(),
                frequency * settings.frequencyHz());
    }

    /** The registers now, or at the end of an interval that is still remembered. */
    public Energy energy(Instant when) {
        double time = seconds(when);
        Span then = span;
        while (then.from > time && then.earlier != null) {
            then = then.earlier;
        }
        return energy(then, time);
    }

    private Energy energy(Span in, double time) {
        double houseWh = meanW(in, Circuit.HOUSE) * Circuit.HOUSE.at(seed, time).energyWh();
        double pumpWh = meanW(in, Circuit.CONTROLLABLE)
                * Circuit.CONTROLLABLE.at(seed, time).energyWh();
        return new Energy(in.offsetWh + (houseWh + pumpWh), in.offsetVarh + reactive(houseWh, pumpWh));
    }

    private void changed(Instant now) {
        double time = seconds(now);
        Span next = open(time, energy(span, time));
        // Keeping only spans in which an interval ends bounds the memory, however often a client switches.
        double intervalS = (double) INTERVAL.toSeconds();
        next.earlier = Math.ceil(span.from / intervalS) * intervalS < time ? span : span.earlier;
        span = next;
        for (Span old = next; old != null; old = old.earlier) {
            if (old.from < time - (double) MEMORY.toSeconds()) {
                old.earlier = null;
            }
        }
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

    private double meanW(Span in, Circuit circuit) {
        return switch (circuit) {
            case HOUSE -> in.house ? meanW() * (1 - settings.controllableShare()) : 0;
            case CONTROLLABLE -> in.controllable ? meanW() * settings.controllableShare() : 0;
        };
    }

    private double meanW() {
        return settings.dailyEnergyWh() / 24 * Draws.between(seed, SIZE, 0.5, 1.5);
    }

    private static double seconds(Instant time) {
        return (double) time.getEpochSecond() + time.getNano() / 1e9;
    }
}
