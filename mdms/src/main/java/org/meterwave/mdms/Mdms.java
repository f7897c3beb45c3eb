package org.meterwave.mdms;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.EventLoop;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.meterwave.iec61850.goose.GooseKey;
import org.meterwave.iec61850.goose.GooseKeys;
import org.meterwave.iec61850.goose.GooseSubscriber;
import org.meterwave.mdms.store.Progress;
import org.meterwave.mdms.store.Row;
import org.meterwave.mdms.store.Store;
import org.meterwave.mdms.store.StoreFailure;
import org.meterwave.mms.association.Platform;

/**
 * A running meter data management system. All its work happens on one event loop; its methods may be called from any
 * thread. Meters are named by their position in the meter list. A command's future completes with its exchange, whether
 * that was delivered or failed, and is cancelled if the MDMS is closed first.
 */
public final class Mdms implements AutoCloseable {
    private static final Duration GOODBYE = Duration.ofSeconds(2);
    private static final Duration DATABASE_PATIENCE = Duration.ofSeconds(20);

    private final Headend headend;
    private final List<Session> meters = new ArrayList<>();
    private final Connector connector;
    private final OutageTracker outages;
    private final Dates dates;
    private final Subscriber subscriber;
    private final Announcements announcements;
    private final List<Channel> ports = new ArrayList<>();
    private final ProfileReader profiles;
    private final Commander commander;
    private final Rollout rollout;
    private final Map<Long, CompletableFuture<Exchange>> openCommands = new ConcurrentHashMap<>();
    private volatile boolean closed;
    private final AtomicLong commandsGiven = new AtomicLong();

    private Mdms(Headend headend, Platform platform, List<MeterEntry> list, long seed) {
        this.headend = headend;
        list.forEach(entry -> meters.add(new Session(headend, meters.size(), entry, seed)));
        connector = new Connector(headend, platform, meters);
        outages = new OutageTracker(headend, meters, connector);
        dates = new Dates(headend, meters.size());
        announcements = new Announcements(headend, connector, outages);
        subscriber = new Subscriber(headend, dates, meters.size(), announcements::reported);
        profiles = new ProfileReader(headend, dates);
        commander = new Commander(headend);
        rollout = new Rollout(headend);
        connector.parkIf(outages::isOnDeadFeeder);
        connector.onAssociated(subscriber::subscribe);
        connector.onAssociated(outages::onAssociated);
        connector.onAssociated(commander::proceed);
        connector.onAssociated(profiles::onAssociated);
        connector.onAssociated(rollout::proceed);
    }

    /**
     * Opens the database and starts to associate with every meter.
     *
     * @param platform gives the event loop, the clock and the channels
     * @param seed decides the jitter of every pause
     * @throws IllegalArgumentException if two meters have the same id
     * @throws MdmsException if the database cannot be opened, or another MDMS is using it
     */
    public static Mdms start(
            Platform platform,
            MdmsSettings settings,
            List<MeterEntry> meters,
            Database database,
            long seed,
            MdmsListener listener) {
        Set<String> ids = new HashSet<>();
        for (MeterEntry meter : meters) {
            if (!ids.add(meter.id())) {
                throw new IllegalArgumentException("the meter " + meter.id() + " is listed twice");
            }
            if (meter.expectsCertificateName() && !meter.hasTls()) {
                throw new IllegalArgumentException("the meter " + meter.id() + " has a certificate name, but no TLS");
            }
        }
        List<Progress> earlier = new ArrayList<>();
        Store store = database.open(settings.storeQueue(), earlier::add);
        EventLoop loop = platform.group().next();
        Headend headend = new Headend(loop, platform.clock(), settings, store, listener);
        store.failure().thenAccept(failure -> headend.fault.complete(new MdmsException(failure)));
        Platform oneLoop = new Platform(loop, platform.clock(), platform.clientChannels(), platform.serverChannels());
        Mdms mdms = new Mdms(headend, oneLoop, meters, seed);
        store.onStepBack(mdms::onLoop, mdms::stepBack);
        mdms.onLoop(() -> {
            earlier.forEach(mdms::resume);
            mdms.begin();
        });
        return mdms;
    }

    private void resume(Progress progress) {
        Map<String, Session> byId = new HashMap<>();
        meters.forEach(meter -> byId.put(meter.id(), meter));
        resumeCursors(byId, progress);
        resume(byId, progress.polls(), Progress.LastPoll::meter, dates::resume);
        dates.checkOwn(progress.polls());
        progress.outages().forEach(outages::resume);
    }

    /** The database has other cursors than it was given. A new association asks for what follows those. */
    private void stepBack(Set<String> ids, Progress progress) {
        List<Session> concerned =
                meters.stream().filter(meter -> ids.contains(meter.id())).toList();
        concerned.forEach(subscriber::forget);
        concerned.forEach(profiles::forget);
        resumeCursors(concerned.stream().collect(Collectors.toMap(Session::id, Function.identity())), progress);
        storeMeters();
        for (Session meter : concerned) {
            if (meter.isAssociated()) {
                meter.hangUp();
                connector.hurry(meter);
            }
        }
    }

    private void resumeCursors(Map<String, Session> byId, Progress progress) {
        resume(byId, progress.reports(), Row.ReportCursor::meter, subscriber::resume);
        resume(byId, progress.logs(), Row.LogCursor::meter, profiles::resume);
        resume(byId, progress.registers(), Row.ProfileValue::meter, profiles::resume);
    }

    private static <T> void resume(
            Map<String, Session> byId, List<T> rows, Function<T, String> id, BiConsumer<Session, T> step) {
        for (T row : rows) {
            Session meter = byId.get(id.apply(row));
            if (meter != null) {
                step.accept(meter, row);
            }
        }
    }

    private void storeMeters() {
        headend.store.add(meters.stream()
                .map(meter -> new Row.Meter(meter.id(), meter.entry.substation(), meter.entry.feeder()))
                .toList());
    }

    private void begin() {
        MdmsSettings settings = headend.settings;
        storeMeters();
        List<Session> inTurn = settings.shuffle().orElse(false)
                ? meters.stream()
                        .sorted(Comparator.comparingLong(meter -> meter.lot))
                        .toList()
                : meters;
        connector.start(inTurn);
        if (!settings.poll().isEmpty()) {
            Rota.start(headend, inTurn, settings.pollInterval(), new Poller(headend, dates)::poll);
        }
        settings.intervalReads().ifPresent(interval -> Rota.start(headend, inTurn, interval, profiles::read));
    }

    /**
     * Also takes last gasps and restorations by routed GOOSE, and calls a meter that says that it has booted. Call it
     * right after {@link #start}. Internal: not part of the library's API.
     *
     * @param key with which every datagram must be signed; without one, anyone who can reach the address is believed
     * @return completes once it listens, or fails
     */
    public CompletableFuture<Void> listen(
            ChannelFactory<? extends Channel> datagramChannels, SocketAddress address, Optional<GooseKey> key) {
        CompletableFuture<Void> listening = new CompletableFuture<>();
        onLoop(() -> {
            subscriber.expectAnnouncements();
            meters.forEach(meter -> announcements.expect(meter, subscriber.lastStoredAt(meter)));
            ChannelFuture binding = new Bootstrap()
                    .group(headend.loop)
                    .channelFactory(datagramChannels)
                    .handler(new GooseSubscriber(key.map(GooseKeys::of).orElse(null), announcements))
                    .bind(address);
            ports.add(binding.channel());
            binding.addListener(bound -> {
                if (bound.isSuccess()) {
                    listening.complete(null);
                } else {
                    listening.completeExceptionally(bound.cause());
                }
            });
        });
        return listening;
    }

    /** Reads a meter's energy registers into the table {@code point_value}. */
    public CompletableFuture<Exchange> readRegisters(int meter) {
        return command(meter, Action.readRegisters(headend));
    }

    /** Reads a meter's load profile now, as a scheduled read would. The listener hears how it goes. */
    public void readLoadProfile(int meter) {
        Session session = meters.get(meter);
        onLoop(() -> profiles.read(session, headend.now()));
    }

    /** Sets the price of a kWh for the next hour. */
    public CompletableFuture<Exchange> setRealTimePrice(int meter, float price) {
        return command(meter, Action.realTimePrice(price));
    }

    /** Sets the prices of a kWh in the first setting group, and makes that group active. */
    public CompletableFuture<Exchange> setTimeOfUsePrices(int meter, float peak, float offPeak) {
        return command(meter, Action.tariff(peak, offPeak));
    }

    /** Closes or opens the service switch. */
    public CompletableFuture<Exchange> switchService(int meter, boolean connected) {
        return command(meter, Action.serviceSwitch(connected));
    }

    /** Sheds or releases the controllable load. */
    public CompletableFuture<Exchange> controlLoad(int meter, boolean shed) {
        return command(meter, Action.loadControl(shed));
    }

    /** Sends and activates firmware when the meter's turn comes, unless the meter runs that version already. */
    public CompletableFuture<Exchange> updateFirmware(int meter, Firmware firmware) {
        return order(meter, Flow.FIRMWARE, firmware.version(), order -> rollout.submit(order, firmware));
    }

    private CompletableFuture<Exchange> command(int meter, Action action) {
        return order(meter, action.flow(), action.argument(), order -> commander.submit(order, action));
    }

    private CompletableFuture<Exchange> order(int meter, Flow flow, String argument, Consumer<Order> submit) {
        Session session = meters.get(meter);
        CompletableFuture<Exchange> result = new CompletableFuture<>();
        long serial = commandsGiven.incrementAndGet();
        openCommands.put(serial, result);
        result.whenComplete((exchange, thrown) -> openCommands.remove(serial));
        if (closed) {
            result.cancel(false);
            return result;
        }
        onLoop(() -> {
            Order order = new Order(headend, session, flow, argument, serial, result);
            if (headend.store.isBehind()) {
                order.end(Failure.of(Cause.STORE_BEHIND));
            } else {
                submit.accept(order);
            }
        });
        return result;
    }

    /** Through the loop's queue even from the loop itself, so that a listener may call the MDMS. */
    private void onLoop(Runnable step) {
        headend.loop.execute(() -> headend.run(step));
    }

    /**
     * Commits, lets go of the database, runs a step that may put another in its place, and connects again. It blocks,
     * so that a run in virtual time can have a fail-over at a chosen instant. Internal: not part of the library's API.
     */
    public void reconnectDatabase(Runnable meanwhile) {
        headend.store.reconnect(meanwhile);
    }

    /** Completes, on any thread, if the MDMS can no longer be trusted and should be closed, which then throws. */
    public CompletionStage<Throwable> failure() {
        return headend.fault.minimalCompletionStage();
    }

    /**
     * Ends all associations and commits what has been received. Exchanges in progress never end. From another thread
     * than the event loop's, associations are concluded in good order, for which the meters get two seconds.
     *
     * @throws MdmsException if anything that was received could not be stored
     */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        if (headend.loop.inEventLoop()) {
            stop();
            meters.forEach(Session::hangUp);
        } else {
            CompletableFuture.supplyAsync(this::conclude, headend.loop)
                    .join()
                    .handle((done, thrown) -> true)
                    .completeOnTimeout(false, GOODBYE.toMillis(), TimeUnit.MILLISECONDS)
                    .thenRunAsync(() -> meters.forEach(Session::hangUp), headend.loop)
                    .join();
        }
        openCommands.values().forEach(command -> command.cancel(false));
        try {
            headend.store.close(DATABASE_PATIENCE);
        } catch (StoreFailure e) {
            throw new MdmsException(e);
        }
        if (headend.fault.isDone()) {
            throw new IllegalStateException("the MDMS failed: " + headend.fault.join(), headend.fault.join());
        }
    }

    private void stop() {
        headend.stop();
        connector.stop();
        ports.forEach(Channel::close);
    }

    private CompletableFuture<Void> conclude() {
        stop();
        return CompletableFuture.allOf(meters.stream()
                .filter(Session::isAssociated)
                .map(meter -> meter.connection().close())
                .toArray(CompletableFuture<?>[]::new));
    }
}
