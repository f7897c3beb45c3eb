package org.meterwave.radio.ltem;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Resource;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.mac.Counters;
import org.meterwave.radio.internal.threegpp.Event;
import org.meterwave.radio.internal.threegpp.Procedures;
import org.meterwave.radio.internal.threegpp.Subframes;
import org.meterwave.radio.lte.phy.Layout;
import org.meterwave.radio.random.Seed;

/** The parts of one sector that its devices share. */
final class LteMCell extends Cell {
    private static final Set<Event> REPORTED = EnumSet.complementOf(
            EnumSet.of(Event.CONNECTIONS_LOST, Event.RLC_RETRANSMISSIONS, Event.UPLINK_BYTES, Event.DOWNLINK_BYTES));

    /** What the broadcast takes of the first narrowband, where the carrier has no other for it; an assumption. */
    private static final double BROADCAST_SHARE = 0.2;

    final LteMRadio radio;
    final Counters<Event> counters = new Counters<>(Event.class, REPORTED);
    final List<Level> levels;
    final List<AccessChannel> accessChannels;
    final List<Narrowband> narrowbands;
    final LinkModel linkModel;
    final Procedures procedures;
    final Pager pager;

    private final Seed seed;
    private final Layout layout;
    private final long openedIn;

    LteMCell(LteMRadio radio, VirtualClock clock, Seed seed) {
        super(clock, radio.coreDelay());
        this.radio = radio;
        this.seed = seed;
        openedIn = Subframes.from(clock.now());
        AccessSettings access = radio.randomAccess();
        layout = new Layout(radio.link().site(), radio.environment(), radio.cellRadiusM());
        levels = IntStream.range(0, access.levels())
                .mapToObj(index -> new Level(radio, index))
                .toList();
        narrowbands = IntStream.range(0, radio.narrowbands())
                .mapToObj(index -> narrowband(radio, clock, index))
                .toList();
        linkModel = new LinkModel(radio, levels);
        procedures = new Procedures(
                clock,
                counters,
                IntStream.range(0, access.levels()).mapToObj(access::rules).toList(),
                access.retries(),
                radio.barring().rules(),
                radio.paging().rules(),
                radio.inactivityTimer(),
                radio.connection(),
                radio.modem(),
                // A BG96 takes 205 mA at 23 dBm and 128 at 0 dBm, from 3.8 V. The rest is taken to be as on NB-IoT.
                radio.modem().draw(0.779, 0.222, 0.021, 0.0059).withTransmitFloor(128.0 / 205));
        accessChannels = IntStream.range(0, access.levels())
                .mapToObj(index -> new AccessChannel(this, index))
                .toList();
        pager = new Pager(this);
    }

    @Override
    public double radiusM() {
        return layout.radiusM();
    }

    /** The shared channels are counted in resource blocks, of those that the host carrier leaves. */
    @Override
    public List<Resource> resources() {
        List<Resource> resources = new ArrayList<>();
        accessChannels.forEach(channel -> resources.add(channel.resource(subframe() - openedIn)));
        resources.add(resource("MPDCCH+PDSCH", "downlink control and data", narrowband -> narrowband.downlink));
        resources.add(resource("PUSCH", "uplink data", narrowband -> narrowband.uplink));
        return resources;
    }

    @Override
    public Map<String, Long> counters() {
        return counters.byName();
    }

    @Override
    protected Link newLink(Terminal terminal) {
        Seed own = seed.child(terminal.id());
        return new LteMLink(this, terminal, layout.spot(terminal, own), own.stream("air"));
    }

    /** The narrowband of paging and random access. */
    Narrowband common() {
        return narrowbands.get(0);
    }

    /** The first subframe that has not yet begun, or begins now. */
    long subframe() {
        return Subframes.from(clock().now());
    }

    private Resource resource(String name, String purpose, Function<Narrowband, Lane> direction) {
        List<Lane> lanes = narrowbands.stream().map(direction).toList();
        return new Resource(
                name,
                purpose,
                "narrowbands",
                (double) lanes.stream().mapToLong(lane -> lane.used(subframe())).sum(),
                (double) lanes.stream()
                        .mapToLong(lane -> lane.offered(openedIn, subframe()))
                        .sum());
    }

    private static Narrowband narrowband(LteMRadio radio, VirtualClock clock, int index) {
        double left = 1 - radio.hostLoad();
        return index == 0 && radio.fillsCarrier()
                ? new Narrowband(
                        clock,
                        left * (1 - BROADCAST_SHARE),
                        left * (1 - radio.randomAccess().uplinkShare()))
                : new Narrowband(clock, left, left);
    }
}
