package org.meterwave.testbed.internal.record.load;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Resource;
import org.meterwave.radio.clock.Timer;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.testbed.internal.emulation.fleet.Site;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.record.ledger.FlowAccount;
import org.meterwave.testbed.internal.record.load.Timeline.Kind;
import org.meterwave.testbed.internal.record.load.Timeline.Quantity;

/** Samples the cells and the flows at a fixed step: a second, less in a short run and more in a very long one. */
public final class LoadMonitor {
    private static final long MIN_STEPS = 50;
    private static final long MAX_STEPS = 20_000;

    /** Fewer saturated steps than this are a blip, not a limit. */
    private static final int LIMITING_STEPS = 3;

    private final VirtualClock clock;
    private final List<Site> sites;
    private final long warmUp;
    private final long step;
    private final List<List<ResourceLoad>> loads = new ArrayList<>();
    private final Map<Quantity, DoubleSupplier> gauges = new LinkedHashMap<>();
    private final Samples samples;
    private final Timer timer;
    private long attempts;
    private long collisions;
    private final long interestFrom;

    /** Starts to sample. The warm-up shows in the timelines, but not in the loads. */
    public LoadMonitor(World world, List<FlowAccount> flows) {
        long duration = world.scenario().duration().toNanos();
        clock = world.clock();
        warmUp = world.scenario().warmUp().toNanos();
        sites = world.fleet().sites();
        // The busiest stretch is looked for from the first event on.
        interestFrom = world.scenario().events().stream()
                .mapToLong(event -> event.at().toNanos())
                .min()
                .orElse(0);
        this.timer = clock.timer(this::sample);
        this.step = stepFor(duration);
        gauges.put(new Quantity(Kind.ACCESS, "attempts"), perSecond(() -> attempts));
        gauges.put(new Quantity(Kind.ACCESS, "collided"), perSecond(() -> collisions));
        gauges.put(new Quantity(Kind.QUEUE, "packets"), this::packetsHeld);
        addLoadGauges();
        for (FlowAccount flow : flows) {
            gauges.put(new Quantity(Kind.DELIVERED, flow.name()), perSecond(flow::delivered));
            gauges.put(new Quantity(Kind.FAILED, flow.name()), perSecond(flow::failed));
        }
        samples = new Samples(List.copyOf(gauges.keySet()), (double) step / 1e9, Math.max(1, duration / step));
        timer.setAfter(step);
    }

    /** Takes the last sample, if the run ends as a step does. */
    public void finish() {
        if (timer.dueAt() - clock.now() <= 1) {
            sample();
        }
        timer.cancel();
    }

    /** The resources of a cell, by its place in the list of sites. */
    public List<ResourceLoad> loadsOf(int site) {
        return loads.get(site);
    }

    /** The whole run. */
    public Timeline overview() {
        return samples.overview();
    }

    /** The stretch around the moment when the cells held the most packets, step by step. */
    public Timeline busiestStretch() {
        return samples.detail();
    }

    /** The resource that was saturated for longest, if any was for more than a moment. */
    public Optional<Bottleneck> bottleneck() {
        return IntStream.range(0, sites.size())
                .boxed()
                .flatMap(site -> loads.get(site).stream()
                        .map(load -> new Bottleneck(
                                sites.get(site).name(),
                                load.resource().name(),
                                load.resource().purpose(),
                                sites.get(site).radioKey() + "."
                                        + load.resource().governedBy(),
                                load.saturatedSeconds())))
                .max(Comparator.comparingDouble(Bottleneck::saturatedSeconds))
                .filter(worst -> worst.saturatedSeconds() >= (double) (LIMITING_STEPS * step) / 1e9);
    }

    private static long stepFor(long duration) {
        if (duration < MIN_STEPS * VirtualClock.SECOND) {
            // A multiple of 20 ms holds a whole number of every technology's frames.
            long frames = 20 * VirtualClock.MILLISECOND;
            return Math.max(1, duration / MIN_STEPS / frames) * frames;
        }
        return (duration / VirtualClock.SECOND + MAX_STEPS - 1) / MAX_STEPS * VirtualClock.SECOND;
    }

    private void addLoadGauges() {
        boolean mixed = sites.stream().map(Site::technology).distinct().count() > 1;
        Map<String, List<ResourceLoad>> byName = new LinkedHashMap<>();
        for (Site site : sites) {
            List<ResourceLoad> ofSite =
                    site.cell().resources().stream().map(ResourceLoad::new).toList();
            loads.add(ofSite);
            for (ResourceLoad load : ofSite) {
                String name =
                        (mixed ? site.technology() + " " : "") + load.resource().name();
                byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(load);
            }
        }
        byName.forEach((name, same) -> gauges.put(
                new Quantity(Kind.LOAD, name),
                () -> same.stream().mapToDouble(ResourceLoad::stepLoad).sum() / same.size()));
    }

    private void sample() {
        attempts = 0;
        collisions = 0;
        for (int i = 0; i < sites.size(); i++) {
            Cell cell = sites.get(i).cell();
            List<Resource> resources = cell.resources();
            for (int r = 0; r < resources.size(); r++) {
                loads.get(i).get(r).sample(resources.get(r), step, clock.now() <= warmUp);
            }
            Map<String, Long> counters = cell.counters();
            attempts += counters.getOrDefault(Cell.ACCESS_ATTEMPTS, 0L);
            collisions += counters.getOrDefault(Cell.ACCESS_COLLISIONS, 0L);
        }
        samples.add(
                gauges.values().stream()
                        .mapToDouble(DoubleSupplier::getAsDouble)
                        .toArray(),
                clock.now() >= interestFrom ? packetsHeld() : 0);
        timer.setAfter(step);
    }

    private double packetsHeld() {
        return sites.stream().mapToInt(site -> site.cell().packetsHeld()).sum();
    }

    private DoubleSupplier perSecond(LongSupplier counter) {
        long[] before = {0};
        return () -> {
            long increase = counter.getAsLong() - before[0];
            before[0] += increase;
            return (double) increase * 1e9 / (double) step;
        };
    }
}
