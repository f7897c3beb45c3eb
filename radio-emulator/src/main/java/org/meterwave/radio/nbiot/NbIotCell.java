package org.meterwave.radio.nbiot;

import static org.meterwave.radio.clock.VirtualClock.MILLISECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Resource;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.mac.Counters;
import org.meterwave.radio.internal.threegpp.Event;
import org.meterwave.radio.internal.threegpp.Procedures;
import org.meterwave.radio.internal.threegpp.Subframes;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.radio.random.Seed;

/** The parts of one sector that its devices share. */
final class NbIotCell extends Cell {
    private static final Set<Event> REPORTED = Set.of(
            Event.ACCESS_ATTEMPTS,
            Event.ACCESS_COLLISIONS,
            Event.RESPONSE_TIMEOUTS,
            Event.RESOLUTION_TIMEOUTS,
            Event.LEVEL_ESCALATIONS,
            Event.ACCESS_FAILURES,
            Event.ACCESS_BARRED,
            Event.PAGES,
            Event.CONNECTIONS,
            Event.ATTACHES,
            Event.BLOCK_ERRORS,
            Event.T300_EXPIRIES);

    final NbIotRadio radio;
    final List<Level> levels;
    final List<Level> connectedLevels;
    final Formats formats;
    final LinkModel linkModel;
    final Procedures procedures;
    final Pager pager;
    final Counters<Event> counters = new Counters<>(Event.class, REPORTED);
    final Scheduler anchor;

    /** Where connected devices are served: the second carrier if there is one, else the anchor. */
    final Scheduler traffic;

    private final Seed seed;
    private final Layout layout;
    private final List<AccessChannel> accessChannels;
    private final long openedAt;

    /** The observer sees every grant. */
    NbIotCell(NbIotRadio radio, VirtualClock clock, Seed seed, BiConsumer<Request, Grant> observer) {
        super(clock, radio.coreDelay());
        this.radio = radio;
        this.seed = seed;
        openedAt = clock.now();
        levels = IntStream.range(0, Level.COUNT)
                .mapToObj(index -> Level.of(radio, index))
                .toList();
        List<Nprach> nprach = levels.stream().map(Level::nprach).toList();
        connectedLevels =
                levels.stream().map(level -> level.connected(radio.control())).toList();
        List<Level> allLevels =
                Stream.concat(levels.stream(), connectedLevels.stream()).toList();
        accessChannels = levels.stream()
                .map(level -> new AccessChannel(
                        clock, level.nprach(), radio.randomAccess().preambles(level.index()), counters))
                .toList();
        formats = new Formats(radio.category(), radio.deployment());
        layout = new Layout(Layout.Shape.of(radio));
        linkModel = new LinkModel(radio, formats);
        procedures = new Procedures(
                clock,
                counters,
                levels.stream().map(Level::access).toList(),
                radio.randomAccess().retries(),
                radio.barring().rules(),
                radio.paging().rules(),
                radio.inactivityTimer(),
                radio.connection(),
                radio.modem(),
                // A SARA-N211 (Sørensen et al., arXiv 2106.13286), and when idle a BG96.
                radio.modem().draw(0.743, 0.222, 0.021, 0.0059));
        anchor = new Scheduler(
                clock, allLevels, new Carrier(nprach, formats, radio.allocation()), radio.scheduler(), observer);
        traffic = radio.carriers() == 1
                ? anchor
                : new Scheduler(
                        clock,
                        allLevels,
                        new Carrier(List.of(), formats, radio.allocation()),
                        radio.scheduler(),
                        observer);
        pager = new Pager(this);
    }

    @Override
    public OptionalInt households() {
        return OptionalInt.of((int) Math.round(radio.environment().householdsPerKm2 * layout.sectorAreaKm2()));
    }

    @Override
    public double radiusM() {
        return radio.siteDistanceM();
    }

    /** The shared channels are counted in subframes of a whole carrier. */
    @Override
    public List<Resource> resources() {
        double elapsed = (double) (clock().now() - openedAt) / MILLISECOND;
        List<Resource> resources = new ArrayList<>();
        for (Level level : levels) {
            AccessChannel preambles = accessChannel(level);
            resources.add(new Resource(
                    "NPRACH " + level.index(),
                    "preambles of coverage level " + level.index(),
                    "random_access.interval",
                    (double) preambles.used(),
                    elapsed * preambles.offeredPerSubframe()));
        }
        addChannels(resources, anchor.carrier, "", "carriers", elapsed);
        if (radio.carriers() > 1) {
            addChannels(resources, traffic.carrier, " non-anchor", "allocation", elapsed);
        }
        return resources;
    }

    @Override
    public Map<String, Long> counters() {
        return counters.byName();
    }

    @Override
    protected Link newLink(Terminal terminal) {
        Seed own = seed.child(terminal.id());
        RandomStream random = own.stream("place");
        RandomStream fades = own.stream("fading");
        boolean indoors = terminal.kind() == Terminal.Kind.METER;
        Layout.Spot spot = terminal.position()
                .map(place -> layout.at(place, indoors, random, fades))
                .orElseGet(() -> layout.draw(indoors, random, fades));
        Coupling coupling;
        if (terminal.couplingLossDb().isPresent()) {
            double lossDb = terminal.couplingLossDb().getAsDouble();
            coupling = new Coupling(lossDb, lossDb, spot.othersRatio());
        } else {
            boolean wallsOnTop = indoors && !Layout.Shape.of(radio).wallsDiffer();
            coupling =
                    Coupling.of(spot, wallsOnTop ? radio.environment().buildings.drawLossDb(random) : 0);
        }
        return new NbIotLink(this, terminal, spot.position(), coupling, own.stream("air"));
    }

    AccessChannel accessChannel(Level level) {
        return accessChannels.get(level.index());
    }

    /** The first subframe that has not yet begun, or begins now. */
    long subframe() {
        return Subframes.from(clock().now());
    }

    private static void addChannels(
            List<Resource> resources, Carrier carrier, String suffix, String key, double elapsed) {
        resources.add(new Resource(
                "NPDCCH+NPDSCH" + suffix,
                "downlink control and data",
                key,
                carrier.downlink.subframesUsed(),
                elapsed * carrier.downlink.usableShare()));
        resources.add(new Resource(
                "NPUSCH" + suffix,
                "uplink data",
                key,
                carrier.uplink.subframesUsed(),
                elapsed * carrier.uplink.usableShare()));
    }
}
