package org.meterwave.radio.wimax;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.cell.Resource;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.Timer;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.mac.Counters;
import org.meterwave.radio.propagation.Placement;
import org.meterwave.radio.random.Seed;

/** The base station. It wakes twice in a frame in which something happens: to fix the MAPs, and to receive. */
final class WimaxCell extends Cell {
    /** The standard deviations of shadowing that 95 % of devices stay below. */
    private static final double EDGE_QUANTILE = 1.645;

    final WimaxRadio radio;
    final FrameLayout layout;
    final LinkModel linkModel;
    final Scheduler scheduler;
    final AccessChannel accessChannel;
    final Counters<Event> counters = new Counters<>(Event.class);

    private final Seed seed;
    private final double radiusM;
    private final long firstFrame;
    private final Frame frame;
    private final Timer mapTimer;
    private final Timer endTimer;
    private long mapSlotsForEntries;
    private long downlinkSlots;
    private long uplinkSlots;
    private long reservations;

    WimaxCell(WimaxRadio radio, VirtualClock clock, Seed seed) {
        super(clock, radio.coreDelay());
        this.radio = radio;
        this.seed = seed;
        radiusM = radio.cellRadiusM()
                .orElseGet(() -> WimaxCoverage.of(radio, Terminal.Kind.METER, EDGE_QUANTILE * radio.shadowingDb())
                        .radiusM());
        layout = radio.layout();
        linkModel = new LinkModel(radio);
        scheduler = new Scheduler(radio.scheduler());
        accessChannel = new AccessChannel(radio.randomAccess(), counters);
        firstFrame = FrameLayout.frameAfter(clock.now());
        frame = new Frame(layout);
        mapTimer = clock.timer(this::beginFrame);
        endTimer = clock.timer(this::endFrame);
    }

    @Override
    public double radiusM() {
        return radiusM;
    }

    @Override
    public OptionalInt households() {
        return OptionalInt.of(radio.environment().households(radiusM));
    }

    @Override
    public List<Resource> resources() {
        double frames = (double) (nextFrame() - firstFrame);
        double mapSlots = frames * layout.mapSlots(FrameLayout.EMPTY_MAP_BITS) + (double) mapSlotsForEntries;
        double downlink = frames * layout.downlinkSlots();
        List<Resource> all = accessChannel.resources(frames);
        Collections.addAll(
                all,
                new Resource(
                        "MAP",
                        "the downlink's share that lists the bursts",
                        "frame.map_repetition",
                        mapSlots,
                        downlink),
                new Resource(
                        "DL subframe",
                        "downlink data and MAPs",
                        "bandwidth",
                        mapSlots + (double) downlinkSlots,
                        downlink),
                new Resource(
                        "UL subframe",
                        "uplink data",
                        "bandwidth",
                        (double) uplinkSlots,
                        frames * layout.uplinkDataSlots()));
        return all;
    }

    @Override
    public Map<String, Long> counters() {
        return counters.byName();
    }

    @Override
    protected Link newLink(Terminal terminal) {
        Seed own = seed.child(terminal.id());
        Position position = terminal.position().orElseGet(() -> Placement.inDisc(radiusM, own.stream("position")));
        double lossDb = terminal.couplingLossDb()
                .orElseGet(() -> linkModel.couplingLossDb(terminal.kind(), position, own.stream("shadowing")));
        return new WimaxLink(this, terminal, position, lossDb, own);
    }

    /** Queues a claim for the next frame that is built. */
    void submit(Scheduler.Rank rank, Direction direction, Claim claim) {
        scheduler.add(rank, direction, claim);
        wakeFor(nextFrame());
    }

    /** The first frame that has yet to be built. */
    long nextFrame() {
        return FrameLayout.frameAfter(clock().now());
    }

    void wakeFor(long frameNumber) {
        mapTimer.setNoLaterThan(frameNumber * FrameLayout.FRAME + FrameLayout.MAP_TIME);
    }

    /** Deals reserved streams round the frames of their period, so that their grants do not all fall together. */
    long nextPhase(Duration period) {
        return (reservations++ % Math.max(1, period.toNanos() / FrameLayout.FRAME)) * FrameLayout.FRAME;
    }

    private void beginFrame() {
        frame.open(clock().now() / FrameLayout.FRAME);
        scheduler.fill(frame);
        frame.closeMaps();
        mapSlotsForEntries += frame.mapSlots() - layout.mapSlots(FrameLayout.EMPTY_MAP_BITS);
        downlinkSlots += frame.slots(Direction.DOWNLINK);
        uplinkSlots += frame.slots(Direction.UPLINK);
        endTimer.setAt(frame.start() + FrameLayout.UPLINK_END);
    }

    private void endFrame() {
        frame.end();
        accessChannel.receive(frame.number());
        if (scheduler.hasWork()) {
            wakeFor(frame.number() + 1);
        }
        accessChannel.nextFrame().ifPresent(this::wakeFor);
    }
}
