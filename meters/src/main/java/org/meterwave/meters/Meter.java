package org.meterwave.meters;

import static java.util.Objects.requireNonNull;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.server.Ied;
import org.meterwave.iec61850.server.IedServer;
import org.meterwave.iec61850.server.LogSource;
import org.meterwave.iec61850.server.Update;
import org.meterwave.meters.load.Energy;
import org.meterwave.meters.load.Household;
import org.meterwave.meters.load.LoadCurve;
import org.meterwave.meters.load.Measurements;
import org.meterwave.meters.random.Draws;
import org.meterwave.meters.supply.LastGasp;
import org.meterwave.meters.supply.PowerSupply;
import org.meterwave.meters.supply.Reserve;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.server.Endpoint;
import org.slf4j.LoggerFactory;

/**
 * One smart meter. Its values are computed when they are read, and it sets no timer while nothing happens to it. Once
 * it {@linkplain #listen listens}, use it only on its device's {@linkplain Ied#eventLoop event loop}.
 */
public final class Meter {
    private static final long LIMIT_CHECK_S = 60;

    final MeterType type;
    final Ied ied;
    final Household household;
    final MeterClock clock;

    /** The time stamp of all that has not changed yet. */
    final Data installed;

    /** Whether a client has ever set a real-time price. */
    boolean priced;

    private final String id;
    private final PowerSupply supply;
    private final @Nullable Reserve reserve;
    private final PowerSupply.Listener listener;
    private @Nullable IedServer server;
    private @Nullable SocketAddress address;
    private @Nullable CompletableFuture<Endpoint> endpoint;
    private @Nullable Snapshot snapshot;
    private @Nullable Firmware firmware;
    private @Nullable Announcer announcer;
    private @Nullable Future<?> limitCheck;
    private @Nullable Runnable trace;
    private @Nullable Consumer<MeterEvent> eventWatcher;
    private boolean closed;
    private Duration lastGaspWait = Duration.ZERO;

    /** A meter whose power supply nobody else needs to hear of. */
    public Meter(MeterType type, String id, Platform platform, long fleetSeed) {
        this(type, id, id, platform, fleetSeed, new PowerSupply.Listener() {});
    }

    /**
     * A meter that is installed now, with power.
     *
     * @param id its serial number, from which and the fleet's seed its load and its delays derive
     * @param iedName what the names of its logical devices start with
     * @param listener hears of each change of power just before the meter acts on it, so that it can switch a modem
     */
    public Meter(
            MeterType type,
            String id,
            String iedName,
            Platform platform,
            long fleetSeed,
            PowerSupply.Listener listener) {
        this.type = type;
        this.id = id;
        this.listener = listener;
        long clockSeed = Draws.child(Draws.child(fleetSeed, "clock"), id);
        clock = new MeterClock(platform.clock(), type.settings.clock(), type.settings.history(), clockSeed);
        installed = Data.UtcTime.of(clock.readingAt(clock.stretch().from()));
        household = new Household(
                type.settings.load(), fleetSeed, id, clock.stretch().from());
        Platform own = new Platform(platform.group(), clock, platform.clientChannels(), platform.serverChannels());
        ied = new Ied(type.model(), iedName, own, new Behaviour(this));
        long supplySeed = Draws.child(Draws.child(fleetSeed, "supply"), id);
        supply = new PowerSupply(
                type.settings.supply(),
                ied.eventLoop(),
                supplySeed,
                new Power(platform.clock(), Draws.child(supplySeed, "last gasp")));
        reserve = type.settings
                .reserveJ()
                .map(joules -> new Reserve(joules, type.settings.ownDrawW(), ied.eventLoop()))
                .orElse(null);
        if (reserve != null) {
            supply.limitBy(reserve);
        }
        loadChanged();
    }

    /**
     * Serves clients at an address from now on, whenever the meter runs. It keeps its port across outages. If the
     * future fails, as when the port is in use, the meter serves nowhere and can be asked again.
     */
    public CompletableFuture<Endpoint> listen(IedServer sharedServer, SocketAddress at) {
        if (server != null || !isRunning()) {
            throw new IllegalStateException(id + (server != null ? " is listening already" : " has no power"));
        }
        if (closed) {
            closed = false;
            loadChanged();
        }
        server = sharedServer;
        address = at;
        return bind().whenComplete((bound, failure) -> {
            // A later attempt may have taken this one's place.
            if (failure != null && (endpoint == null || endpoint.isCompletedExceptionally())) {
                server = null;
            }
        });
    }

    /**
     * From now on, tells an address of its power by routed GOOSE. Its settings must ask for that. Internal: not part of
     * the library's API.
     */
    public void announceTo(ChannelFactory<? extends Channel> datagramChannels, InetSocketAddress destination) {
        announcer = new Announcer(this, type.goose.orElseThrow(), datagramChannels, destination);
        announcer.start();
    }

    /** The control block that its GOOSE names, if it sends any. Internal: not part of the library's API. */
    public Optional<String> gooseBlock() {
        return type.goose.map(goose -> goose.block().reference(ied.name()).toMmsString());
    }

    /** Stops serving, also after later outages, and stops watching the load limit. */
    public CompletableFuture<Void> close() {
        server = null;
        closed = true;
        if (announcer != null) {
            announcer.stop();
            announcer = null;
        }
        loadChanged();
        return unbind();
    }

    /** Its serial number. */
    public String id() {
        return id;
    }

    /** Its IEC 61850 device, through which a program can read and change what clients see. */
    public Ied ied() {
        return ied;
    }

    /** Draws a recorded load. Call it right after the constructor. Internal: not part of the library's API. */
    public void play(LoadCurve load) {
        household.play(load);
        loadChanged();
    }

    /** What flows through it now. */
    public Measurements measure() {
        return household.measure(clock.trueTime());
    }

    /** What its registers have counted up to now. */
    public Energy energy() {
        return household.energy(clock.trueTime());
    }

    /** What its clock showed at a true time, which is how it dated whatever happened then. */
    public Instant clockAt(Instant trueTime) {
        return clock.readingAt(trueTime);
    }

    /** When an entry of its load profile was truly made. Internal: not part of the library's API. */
    public Instant trueTimeOf(LogSource log, long entry) {
        return log instanceof LoadProfile profile ? profile.trueTime(entry) : log.time(entry);
    }

    /** The active energy in an entry of its load profile, in Wh. Internal: not part of the library's API. */
    public Optional<Long> energyOf(LogSource log, long entry) {
        return log instanceof LoadProfile profile ? profile.energyWh(entry) : Optional.empty();
    }

    /** Puts its clock forward, or with a negative time back. It raises no event, just as a glitch would not. */
    public void shiftClock(Duration by) {
        clock.jump(by);
        snapshot = null;
    }

    /** Whether the grid has voltage here. */
    public boolean hasMains() {
        return supply.hasMains();
    }

    /** Whether it can talk: it is neither dark nor booting. */
    public boolean isRunning() {
        return supply.isRunning();
    }

    /** Whether it believes that it has an association. */
    public boolean isAssociated() {
        return endpoint != null
                && endpoint.isDone()
                && !endpoint.isCompletedExceptionally()
                && !endpoint.join().associations().isEmpty();
    }

    /** Whether a client has enabled a report that would carry its last gasp. */
    public boolean isSubscribed() {
        return type.lastGaspBlocks.stream()
                .anyMatch(
                        block -> ied.get(requireNonNull(block.child("RptEna"))).equals(Data.Bool.TRUE));
    }

    /** Cuts or restores the mains. The load follows at once, and the meter notices after its detection delay. */
    public void setMains(boolean on) {
        supply.setMains(on);
        mainsChanged();
    }

    /** The same, but the meter notices after a given delay. */
    public void setMains(boolean on, Duration detection) {
        supply.setMains(on, detection);
        mainsChanged();
    }

    /** Records an event, and reports it as soon as a client listens. */
    public void raise(MeterEvent event) {
        if (eventWatcher != null) {
            eventWatcher.accept(event);
        }
        ied.update(update -> announce(update, type.parts.event, new Data.Int(event.code()), ied.now()));
    }

    /**
     * Follows the event or the change of power that the meter is about to record: {@code written} runs each time that
     * a report of it has just been written. Internal: not part of the library's API.
     */
    public void traceNextNews(Runnable written) {
        trace = written;
    }

    /** Tells a watcher of each event just before it is recorded. Internal: not part of the library's API. */
    public void watchEvents(Consumer<MeterEvent> watcher) {
        eventWatcher = watcher;
    }

    /** Its most frequent log of active energy, if its model has one. Internal: not part of the library's API. */
    public Optional<LogSource> loadProfile() {
        return type.profiles.stream()
                .filter(plan -> plan.activeCount().isPresent())
                .min(Comparator.comparingLong(LoadProfile.Plan::periodS))
                .map(plan -> new LoadProfile(this, plan));
    }

    /**
     * Lets a modem draw on its reserve, if it has one: see {@link Reserve#feed}. Internal: not part of the library's
     * API.
     */
    public void feedModem(DoubleSupplier drawnJ, double peakW) {
        if (reserve != null) {
            reserve.feed(drawnJ, peakW);
        }
    }

    /**
     * How long it had known of its latest outage when it told its listener. Internal: not part of the library's API.
     */
    public Duration lastGaspWait() {
        return lastGaspWait;
    }

    @Override
    public String toString() {
        return id;
    }

    Snapshot snapshot(Instant now) {
        if (snapshot == null || !snapshot.time.equals(now)) {
            snapshot = new Snapshot(this, now, clock.trueTime());
        }
        return snapshot;
    }

    Firmware firmware() {
        if (firmware == null) {
            firmware = new Firmware(this);
        }
        return firmware;
    }

    /** The load, or its limit, is no longer what it was. */
    void loadChanged() {
        snapshot = null;
        boolean watch = !closed && hasMains() && household.isConnected() && ServiceSwitch.limitW(this) > 0;
        if (watch && limitCheck == null) {
            limitCheck = ied.eventLoop()
                    .scheduleAtFixedRate(
                            () -> ServiceSwitch.enforceLimit(this), LIMIT_CHECK_S, LIMIT_CHECK_S, TimeUnit.SECONDS);
        } else if (!watch && limitCheck != null) {
            limitCheck.cancel(false);
            limitCheck = null;
        }
    }

    private void announce(Update update, Status status, Data value, Instant at) {
        status.set(update, value, at);
        if (trace != null && status.value() != null) {
            update.traced(status.value(), trace);
        }
        trace = null;
    }

    private void mainsChanged() {
        household.setSupplied(hasMains(), clock.trueTime());
        loadChanged();
    }

    private CompletableFuture<Endpoint> bind() {
        endpoint = requireNonNull(server).listen(ied, requireNonNull(address)).thenApply(bound -> {
            address = bound.address();
            return bound;
        });
        return endpoint;
    }

    private CompletableFuture<Void> unbind() {
        CompletableFuture<Endpoint> bound = endpoint;
        endpoint = null;
        return bound == null || bound.isCompletedExceptionally()
                ? CompletableFuture.completedFuture(null)
                : bound.thenCompose(Endpoint::close);
    }

    /** What the meter does as its power comes and goes. */
    private final class Power implements PowerSupply.Listener, LastGasp.Sender {
        private final InstantSource trueTime;
        private final LastGasp gasp;
        private Instant noticedAt = Instant.EPOCH;

        /** The same moment by the meter's own clock, which dates the last gasp however late it is sent. */
        private Instant datedAt = Instant.EPOCH;

        private @Nullable Runnable gaspTrace;

        Power(InstantSource trueTime, long seed) {
            this.trueTime = trueTime;
            gasp = new LastGasp(type.settings.lastGasp(), ied.eventLoop(), seed, this);
        }

        @Override
        public void lossDetected() {
            noticedAt = trueTime.instant();
            datedAt = ied.now();
            if (isRunning()) {
                gasp.begin();
            } else {
                owe();
                send(true, true);
            }
        }

        @Override
        public void owe() {
            lastGaspWait = Duration.between(noticedAt, trueTime.instant());
            listener.lossDetected();
            gaspTrace = trace;
            trace = null;
        }

        @Override
        public void send(boolean first, boolean last) {
            listener.sendingLastGasp(last);
            if (first) {
                recordOutage();
            }
        }

        /** A last gasp that has not left is kept in the buffer, for after the outage. */
        @Override
        public void wentDark() {
            if (gasp.isDelayed()) {
                owe();
            }
            listener.wentDark();
            warnIfFails(unbind(), "stop");
            if (announcer != null) {
                announcer.stop();
            }
            if (gasp.stop()) {
                recordOutage();
            }
        }

        @Override
        public void returnDetected() {
            if (gasp.isDelayed()) {
                gasp.stop();
                return;
            }
            if (gasp.stop()) {
                send(true, true);
            }
            listener.returnDetected();
            flag(true, ied.now());
        }

        @Override
        public void booted() {
            listener.booted();
            if (server != null) {
                warnIfFails(bind(), "listen again");
            }
            if (announcer != null) {
                announcer.start();
            }
        }

        private void recordOutage() {
            trace = gaspTrace;
            gaspTrace = null;
            flag(false, datedAt);
        }

        private void flag(boolean up, Instant noticed) {
            // A time stamp is read to the nearest microsecond, which could lie in the next millisecond.
            Instant at = noticed.truncatedTo(ChronoUnit.MICROS);
            Runnable written = trace;
            trace = null;
            if (announcer == null) {
                ied.update(update -> type.parts.power.set(update, up, at, written));
            } else {
                announcer.tell(up, at, written);
            }
        }

        private void warnIfFails(CompletableFuture<?> outcome, String action) {
            outcome.exceptionally(failure -> {
                LoggerFactory.getLogger(Meter.class).warn("{} could not {} at {}", id, action, address, failure);
                return null;
            });
        }
    }
}
