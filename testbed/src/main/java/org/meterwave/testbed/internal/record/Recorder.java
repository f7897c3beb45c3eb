package org.meterwave.testbed.internal.record;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.meterwave.mdms.MdmsListener;
import org.meterwave.meters.grid.Grid;
import org.meterwave.radio.traffic.Device;
import org.meterwave.radio.traffic.Flow;
import org.meterwave.testbed.check.Check;
import org.meterwave.testbed.internal.emulation.Witness;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.input.scenario.Scenario;
import org.meterwave.testbed.internal.record.ledger.Entry;
import org.meterwave.testbed.internal.record.ledger.FlowAccount;
import org.meterwave.testbed.internal.record.ledger.Ledger;
import org.meterwave.testbed.internal.record.load.LoadMonitor;
import org.meterwave.testbed.internal.text.Json;

/** Keeps the books of a world, for the bundled MDMS, outside clients and synthetic traffic alike. */
public final class Recorder implements Witness {
    private final World world;
    private final Ledger ledger;
    private final LoadMonitor load;
    private final Truth truth;
    private final Localisation localisation;
    private final Reconnections reconnections;
    private final Messages books;
    private final List<Consumer<Fact>> factReaders = new ArrayList<>();
    private final MeterNews news;
    private final BundledClient bundled;
    private final OutsideClients outside;
    private final DeviceDatagrams deviceDatagrams;
    private final Map<String, Integer> parties = new HashMap<>();

    /** Begins to watch a world in which nothing has happened yet. */
    public Recorder(World world) {
        this.world = world;
        Scenario scenario = world.scenario();
        ledger = new Ledger(
                world.clock(),
                scenario.warmUp().toNanos(),
                scenario.allChecks().stream().map(Check::flow).collect(Collectors.toSet()));
        world.fleet().meters().forEach(meter -> ledger.addParty(meter.id()));
        load = new LoadMonitor(
                world, scenario.flows().stream().map(ledger::flow).toList());
        truth = new Truth(world.clock(), world.fleet().grid());
        localisation = new Localisation(
                truth, scenario.meters().meter().supply().detection().toNanos());
        reconnections = new Reconnections(world.clock());
        books = new Messages(world, ledger, reconnections, fact -> factReaders.forEach(reader -> reader.accept(fact)));
        news = new MeterNews(books);
        bundled = new BundledClient(books, localisation);
        outside = new OutsideClients(books);
        deviceDatagrams = new DeviceDatagrams(books);
        world.meters().watch(truth);
        if (world.hasClients()) {
            world.meters().watch(news);
            world.network()
                    .tapDatagrams((device, way, datagram) ->
                            world.fleet().outside(device.index()).isPresent()
                                    ? deviceDatagrams.sent(device, way, datagram)
                                    : news.sent(device, way, datagram));
            world.meters().watch(reconnections);
            world.meters().watch(books.attendance);
            world.meters().watch(books.happenings);
        }
    }

    /** Every message. */
    public Ledger ledger() {
        return ledger;
    }

    /** Tells a reader of all that happens at the meters: as it is delivered, and the rest on {@link #finish}. */
    public void addFactReader(Consumer<Fact> reader) {
        factReaders.add(reader);
    }

    /** The cells' resources over time. */
    public LoadMonitor load() {
        return load;
    }

    /** How many connections outside clients have begun. Each UDP server that they have spoken to counts as one. */
    public long outsideConnections() {
        return outside.connections() + deviceDatagrams.called();
    }

    /** Opens the connections of outside clients. */
    public ChannelFactory<Channel> outsideChannels() {
        return world.network().utility().tappedChannels(outside::wiretap);
    }

    @Override
    public ChannelFactory<Channel> mdmsChannels() {
        return world.network().utility().tappedChannels(bundled::wiretap);
    }

    @Override
    public MdmsListener mdmsListener() {
        return bundled;
    }

    @Override
    public Flow datagrams(String flow) {
        if (parties.isEmpty()) {
            world.fleet().meters().forEach(meter -> parties.put(meter.id(), meter.index()));
        }
        FlowAccount account = ledger.flow(flow);
        return new Flow() {
            @Override
            public Entry begin(Device device, int sizeBytes) {
                return beginLate(device, sizeBytes, world.clock().now());
            }

            @Override
            public Entry beginLate(Device device, int sizeBytes, long dueAt) {
                int party = parties.computeIfAbsent(device.id(), ledger::addParty);
                return ledger.open(new Entry(ledger, account, party, dueAt)).addBytes(sizeBytes);
            }
        };
    }

    /** Closes the books at the present time, and returns the figures that are not the ledger's, by topic. */
    public Map<String, Map<String, Object>> finish() {
        load.finish();
        books.happenings.finish();
        if (!factReaders.isEmpty() && (world.open() || books.intervals.wereRead())) {
            books.intervals.finish();
        }
        ledger.close();
        Map<String, Map<String, Object>> topics = new LinkedHashMap<>();
        if (world.open()) {
            topics.put("outside_clients", outside.figures());
            topics.put("conduct", outside.conduct());
        }
        if (truth.cuts() > 0) {
            topics.put("outage", Json.object("meters_cut", truth.cuts()));
            topics.put("last_gasps", news.figures());
            topics.put("reconnection", reconnections.figures());
            Grid grid = world.fleet().grid();
            if (world.scenario().bundledMdms().isPresent()) {
                topics.put("localisation", localisation.score(grid));
            }
        }
        return topics;
    }
}
