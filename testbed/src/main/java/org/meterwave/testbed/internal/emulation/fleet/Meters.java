package org.meterwave.testbed.internal.emulation.fleet;

import io.netty.channel.EventLoop;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.meterwave.iec61850.server.IedServer;
import org.meterwave.meters.Meter;
import org.meterwave.meters.MeterEvent;
import org.meterwave.meters.MeterType;
import org.meterwave.meters.load.LoadCurve;
import org.meterwave.meters.supply.LastGaspSettings;
import org.meterwave.meters.supply.PowerSupply;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.server.ServerOptions;
import org.meterwave.radio.network.Device;
import org.meterwave.radio.network.Network;
import org.meterwave.radio.random.Seed;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.file.Notes;
import org.meterwave.testbed.internal.input.load.LoadFile;
import org.meterwave.testbed.internal.input.scenario.Scenario;

/** The running meters of a world, by their indexes in the fleet, each on a host of its own. */
public final class Meters {
    /** The port of ISO transport over TCP (RFC 1006), and of routed GOOSE over UDP. */
    public static final int PORT = 102;

    /** Over a congested cell an association takes minutes, and it is the client that should give up. */
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private static final ServerOptions OPTIONS = ServerOptions.DEFAULT.withTimeout(PATIENCE);
    private static final int MAX_IED_NAME_LENGTH = 32;
    private static final Pattern NOT_IN_NAMES = Pattern.compile("\\W");

    private final Network network;
    private final InstantSource dates;
    private final int emulated;
    private final LastGaspSettings lastGasp;
    private final Models models;
    private final Security security;
    private final IedServer sharedServer;
    private final List<Unit> units = new ArrayList<>();
    private final List<MeterListener> listeners = new ArrayList<>();

    /** Installs the meters on a network with no devices. They do not listen yet. */
    Meters(Scenario scenario, Fleet fleet, Network network, InstantSource dates) {
        this.network = network;
        this.dates = dates;
        lastGasp = scenario.meters().meter().lastGasp();
        // An outside server borrows only the power supply of its meter.
        emulated = fleet.meters().size() - fleet.devices().size();
        models = new Models(scenario, fleet);
        // An outside server has a model of its own, which may be what the poll is meant for.
        if (fleet.devices().isEmpty()) {
            scenario.bundledMdms().ifPresent(mdms -> models.inUse().forEach(model -> ModelCheck.check(mdms, model)));
        }
        security = new Security(scenario.meters().security(), dates);
        sharedServer = new IedServer(security.applyTo(OPTIONS));
        long seed = new Seed(scenario.seed()).child("meters").value();
        fleet.meters().forEach(placed -> units.add(new Unit(placed, seed)));
        playLoads(scenario);
    }

    private void playLoads(Scenario scenario) {
        List<Meter> own =
                units.subList(0, emulated).stream().map(unit -> unit.meter).toList();
        Map<String, LoadCurve> loads = LoadFile.read(
                scenario.meters().meter().load().recorded(),
                own.stream().map(Meter::id).toList(),
                scenario.start(),
                scenario.duration(),
                Notes.LOG);
        own.forEach(meter -> Optional.ofNullable(loads.get(meter.id())).ifPresent(meter::play));
    }

    /** Starts their servers. Without this they still live through outages, but speak no MMS. */
    public void listen() {
        EventLoop loop = network.eventLoop();
        for (int i = 0; i < emulated; i++) {
            IedServer server = security.ownTls(meter(i).id())
                    .map(tls -> new IedServer(security.applyTo(OPTIONS).withTls(tls)))
                    .orElse(sharedServer);
            meter(i).listen(server, address(i)).exceptionally(failure -> {
                // A future would swallow it; a task ends the run.
                loop.execute(() -> {
                    throw new IllegalStateException("a meter cannot listen", failure);
                });
                return null;
            });
        }
        if (lastGasp.usesGoose()) {
            announce();
        }
    }

    private void announce() {
        InetSocketAddress utility = new InetSocketAddress(network.utility().address(), PORT);
        Map<String, String> senders = new HashMap<>();
        for (int i = 0; i < emulated; i++) {
            String block = meter(i).gooseBlock().orElseThrow();
            String other = senders.put(block, meter(i).id());
            SettingException.require(
                    other == null,
                    "meters.last_gasp.by",
                    "the GOOSE of " + other + " and of " + meter(i).id() + " would both name " + block
                            + ", and could not be told apart");
            meter(i).announceTo(host(i).datagramChannels(), utility);
        }
    }

    /** When and how they send their last gasps. */
    public LastGaspSettings lastGasp() {
        return lastGasp;
    }

    /** Adds a listener. */
    public void watch(MeterListener listener) {
        listeners.add(listener);
    }

    /** Gives a meter its mains or takes them. With {@code noticed}, this is the moment at which it detects that. */
    public void setMains(int index, boolean on, boolean noticed) {
        Unit unit = units.get(index);
        if (unit.meter.hasMains() == on) {
            return;
        }
        listeners.forEach(listener -> listener.mainsChanged(unit.placed, on));
        if (noticed) {
            unit.meter.setMains(on, Duration.ZERO);
        } else {
            unit.meter.setMains(on);
        }
    }

    /** Opens a meter's cover. One that is dark notices nothing. */
    public void tamperWith(int index) {
        Unit unit = units.get(index);
        if (unit.meter.isRunning()) {

            unit.meter.raise(MeterEvent.COVER_OPENED);
        }
    }

    /** What a meter is. */
    public MeterType type(int index) {
        return models.of(index).type();
    }

    /** Whether it is the built-in meter. */
    public boolean isBuiltIn(int index) {
        return models.of(index).isBuiltIn();
    }

    /** The name of its SCL file; empty for the built-in meter. */
    public String modelFile(int index) {
        return models.of(index).file();
    }

    /** What a client needs to be admitted. */
    public Security security() {
        return security;
    }

    /** One meter. */
    public Meter meter(int index) {
        return units.get(index).meter;
    }

    /** When it noticed its latest outage; for a listener that is just hearing of that. */
    public long noticedAt(int index, long now) {
        return now - meter(index).lastGaspWait().toNanos();
    }

    /** Its machine on the emulated network. */
    public Device host(int index) {
        return units.get(index).host;
    }

    /** Where it listens there. */
    public InetSocketAddress address(int index) {
        return new InetSocketAddress(host(index).address(), PORT);
    }

    /** A meter's id, made fit for an IED name: a letter, then letters, digits and underscores. */
    private static String iedName(String id) {
        String name = NOT_IN_NAMES.matcher(id).replaceAll("_");
        name = Character.isLetter(name.charAt(0)) ? name : "SM" + name;
        return name.substring(0, Math.min(name.length(), MAX_IED_NAME_LENGTH));
    }

    /** A meter, with the host and the modem that its supply feeds. */
    private final class Unit implements PowerSupply.Listener {
        final FleetMeter placed;
        final Device host;
        final Meter meter;

        Unit(FleetMeter placed, long seed) {
            this.placed = placed;
            host = network.addDevice(
                    Network.deviceAddress(placed.index()), placed.device().path());
            Platform platform = new Platform(network.eventLoop(), dates, host.clientChannels(), host.serverChannels());
            meter = new Meter(type(placed.index()), placed.id(), iedName(placed.id()), platform, seed, this);
            meter.watchEvents(event -> listeners.forEach(listener -> listener.raising(placed, event)));
            placed.modemEnergy().ifPresent(modem -> meter.feedModem(modem::joules, modem.peakWatts()));
        }

        @Override
        public void lossDetected() {
            listeners.forEach(listener -> listener.lossDetected(placed));
        }

        @Override
        public void sendingLastGasp(boolean last) {
            listeners.forEach(listener -> listener.sendingLastGasp(placed, last));
        }

        @Override
        public void wentDark() {
            listeners.forEach(listener -> listener.goingDark(placed));
            host.powerOff();
            placed.setModemPowered(false);
        }

        @Override
        public void returnDetected() {
            listeners.forEach(listener -> listener.returnDetected(placed));
        }

        @Override
        public void booted() {
            listeners.forEach(listener -> listener.booted(placed));
            placed.setModemPowered(true);
            host.powerOn();
        }
    }
}
