package org.meterwave.testbed.internal.emulation.event;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meterwave.meters.random.Draws;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.testbed.internal.emulation.fleet.RecordedFleet;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.input.file.Notes;
import org.meterwave.testbed.internal.input.outage.Recording;
import org.meterwave.testbed.internal.input.outage.Recording.Step;
import org.meterwave.testbed.internal.input.outage.Spot;
import org.meterwave.testbed.internal.input.scenario.Replay;

/** Plays one record of outages on a world's mains. */
final class Player {
    private final World world;
    private final Mains mains;
    private final Neighbourhoods neighbourhoods;
    private final long seed;

    Player(World world, Mains mains, long seed) {
        this.world = world;
        this.mains = mains;
        this.seed = seed;
        neighbourhoods = new Neighbourhoods(world.fleet());
    }

    /** Reads the record and sets a timer for each step, or refuses it with a {@code SettingException}. */
    void schedule(Replay replay, Areas areas, long start) {
        Duration left = world.scenario().duration().minusNanos(start);
        Recording recording = new Recording(replay, areas, left);
        recording.tell(Notes.LOG);
        Map<Spot, Area> found = new HashMap<>();
        double fitting = 1;
        int tooLarge = 0;
        for (Step step : recording.steps()) {
            Area area = found.computeIfAbsent(step.spot(), spot -> find(recording, step, areas));
            world.clock().at(start + step.after().toNanos(), () -> play(step, area));
        }
        for (Map.Entry<Spot, Integer> peak :
                RecordedFleet.peaks(recording.steps()).entrySet()) {
            long size =
                    Objects.requireNonNull(found.get(peak.getKey())).meters().count();
            if (peak.getValue() > size) {
                tooLarge++;
                fitting = Math.min(fitting, (double) size / peak.getValue());
            }
        }
        if (tooLarge > 0) {
            BigDecimal percent =
                    new BigDecimal(100 * fitting * replay.scale().orElse(1.0), new MathContext(2, RoundingMode.DOWN));
            Notes.LOG.warn(
                    replay.file().orElseThrow(),
                    "in " + tooLarge
                            + " of its places more customers are out than the fleet has meters there, so"
                            + " all of those are cut."
                            + " The counts fit with scale: " + percent.toPlainString() + "%");
        }
    }

    private Area find(Recording recording, Step step, Areas areas) {
        try {
            return areas.of(step.spot());
        } catch (IllegalArgumentException e) {
            throw recording.unknown(
                    step,
                    String.valueOf(e.getMessage()),
                    world.scenario().meters().file().isPresent()
                            ? ""
                            : " List your meters in meters.file, or give no count of meters, so that the"
                                    + " fleet is built from the record.");
        }
    }

    private void play(Step step, Area whole) {
        // What was recorded of a single meter is the moment at which it noticed.
        boolean noticed = whole.elements().isEmpty() && !step.spot().name().isEmpty();
        Area area = step.customers().isPresent() ? part(step, whole) : whole;
        if (step.restores()) {
            mains.restore(area, noticed);
        } else if (step.lasts().isPresent()) {
            mains.cut(area, step.lasts().get(), noticed);
        } else {
            mains.cut(area, VirtualClock.NEVER, noticed);
        }
    }

    /**
     * Counts that overlap add up, so a cut takes meters that have power. It prolongs the outages of others only where
     * too
     * few are left. A cut of all the meters is one of the element, with its concentrators.
     */
    private Area part(Step step, Area whole) {
        int count = step.customers().orElseThrow();
        long draw = Draws.child(
                Draws.child(
                        seed, step.spot().place().fullName() + "/" + step.spot().name()),
                step.draw());
        List<Integer> order = neighbourhoods.spread(whole, draw);
        Map<Boolean, List<Integer>> byCut = order.stream().collect(Collectors.partitioningBy(mains::isCut));
        List<Integer> first = Objects.requireNonNull(byCut.get(step.restores()));
        if (count >= (step.restores() ? first : order).size()) {
            return whole;
        }
        List<Integer> others = Objects.requireNonNull(byCut.get(!step.restores()));
        return new Area(
                List.of(),
                Stream.concat(first.stream(), others.stream()).limit(count).toList());
    }
}
