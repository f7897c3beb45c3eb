package org.meterwave.testbed.internal.driver;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.relay.Pacer;
import org.meterwave.radio.relay.Relays;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.emulation.fleet.Descriptors;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.emulation.fleet.Meters;
import org.meterwave.testbed.internal.emulation.fleet.Site;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.output.Findings;
import org.meterwave.testbed.internal.output.Pace;
import org.meterwave.testbed.internal.text.Json;

/**
 * Moves a run's clock with the wall clock, with every meter on a real TCP address. The run's thread makes, runs and
 * closes it; any thread may {@link #ask}, {@link #act} and {@link #stop}.
 */
public final class LiveRun implements AutoCloseable {
    /** The fastest that the clock may be asked to go. */
    private static final double MAX_SPEED = 1e6;

    /** For jars, result files, the database and the API. */
    private static final int RESERVED_DESCRIPTORS = 128;

    private final Run run;
    private final World world;
    private final Punctuality punctuality;
    private final RecentLatency recentLatency;
    private final Pacer pacer;
    private final List<InetSocketAddress> addresses = new ArrayList<>();
    private final Queue<Runnable> calls = new ConcurrentLinkedQueue<>();
    private volatile boolean ended;
    private boolean stoppedWhileWaiting;

    /** Opens the meters' addresses. Clients can connect from now on, and are served once it runs. */
    public LiveRun(Run run, Exposure exposure, double speed) {
        requireSpeed(speed);
        this.run = run;
        world = run.world();

        world.fleet().sites().stream()
                .map(Site::technology)
                .distinct()
                .forEach(each -> Rehearsal.on(each, world.fleet().meters().size()));
        punctuality = new Punctuality(run.ledger(), speed);
        recentLatency = new RecentLatency(run, Math.max(1, (long) (speed * VirtualClock.SECOND)));
        pacer = new Pacer(world.network(), speed, punctuality::record);
        try {
            Relays relays = new Relays(pacer);
            OutsideServers.connect(world, relays);
            addresses.addAll(expose(run, relays, exposure));

            world.network().runUntil(0); // Starting the meters is slow, and must not count as lateness.
        } catch (IOException e) {
            pacer.close();
            throw new UncheckedIOException(e);
        } catch (RuntimeException e) {
            pacer.close();
            throw e;
        }
    }

    /** Opens a real address for each meter, and returns them in the fleet's order. */
    static List<InetSocketAddress> expose(Run run, Relays relays, Exposure exposure) throws IOException {
        World world = run.world();
        requireDescriptors(world.fleet().meters().size());
        List<InetSocketAddress> addresses = new ArrayList<>();
        for (FleetMeter meter : world.fleet().meters()) {
            InetSocketAddress real = exposure.addressOf(meter.index());
            InetSocketAddress target = world.meters().address(meter.index());
            addresses.add(
                    OutsideServers.takesDatagrams(world, meter.index())
                            ? relays.exposeDatagrams(real, world.network().utility(), target)
                            : relays.expose(real, run.platform().clientChannels(), target));
        }
        if (run.goosePort().isPresent()) {
            relays.deliverDatagrams(
                    world.network().utility(), Meters.PORT, run.goosePort().getAsInt());
        }
        return addresses;
    }

    /** Refuses a speed that makes no sense. */
    public static void requireSpeed(double speed) {
        SettingException.require(
                speed >= 1 / MAX_SPEED && speed <= MAX_SPEED, "speed", "must be above 0, and at most 1000000");
    }

    /** What runs. Other threads reach it through {@link #ask} and {@link #act}. */
    public Run run() {
        return run;
    }

    /** The real address of each meter, in the fleet's order. */
    public List<InetSocketAddress> addresses() {
        return addresses;
    }

    /**
     * Runs for the scenario's duration, or until {@link #stop}, and finishes the run.
     *
     * @param failIfLate whether results that cannot be trusted fail
     */
    public Findings play(boolean failIfLate) {
        return play(failIfLate, Map::of);
    }

    /** The same, with something to do before the run is finished, which gives more fields for timing.json. */
    Findings play(boolean failIfLate, Supplier<Map<String, Object>> beforeFinish) {
        long startedAt = System.nanoTime();
        Instant began = Instant.now();
        try {
            if (!stoppedWhileWaiting) {
                pacer.runUntil(world.endsAt());
            }
            double wallSeconds = Math.rint((double) (System.nanoTime() - startedAt) / 1e6) / 1e3;
            Map<String, Object> timing =
                    Json.object("wall_seconds", wallSeconds, "transport", "sockets", "started_at", began.toString());
            timing.putAll(punctuality());
            timing.putAll(beforeFinish.get());
            Pace late = failIfLate ? Pace.TOO_LATE : Pace.LATE;
            return run.finish(punctuality.warnIfLateOverall() ? late : Pace.REAL_TIME, timing);
        } finally {
            ended = true;
            answerCalls();
        }
    }

    /** Keeps the clock at zero until clients have opened so many connections, or until {@link #stop}. */
    public void awaitConnections(int count) {
        stoppedWhileWaiting = !pacer.holdUntil(() -> run.outsideConnections() >= count);
    }

    /** Ends the run early, with its results. */
    public void stop() {
        pacer.execute(world.network()::stop);
    }

    /** Reads the run between two events, or as it was left if the run has ended. */
    public <T> CompletableFuture<T> ask(Supplier<T> question) {
        CompletableFuture<T> answer = CompletableFuture.supplyAsync(question, calls::add);
        if (ended) {
            answerCalls();
        } else {
            pacer.execute(this::answerCalls);
        }
        return answer;
    }

    /** Changes the run between two events. That fails if the run has ended. */
    public <T> CompletableFuture<T> act(Supplier<T> action) {
        return ask(() -> {
            run.requireRunning();
            return action.get();
        });
    }

    /** The speed, the lateness so far, and whether results can be trusted. */
    public Map<String, Object> punctuality() {
        return punctuality.report();
    }

    /** Leaves the lateness so far out, as a benchmark does with its warm-up. */
    public void forgetLateness() {
        punctuality.reset();
    }

    /** The median and 95th percentile of the messages that were delivered in the last second on the wall. */
    public Map<String, Object> recentLatency() {
        return recentLatency.report();
    }

    @Override
    public void close() {
        pacer.close();
    }

    private synchronized void answerCalls() {
        for (Runnable call = calls.poll(); call != null; call = calls.poll()) {
            call.run();
        }
    }

    private static void requireDescriptors(int meters) {
        long needed = 2L * meters + RESERVED_DESCRIPTORS;
        long limit = Descriptors.limit();
        SettingException.require(
                needed <= limit,
                "meters",
                "a listener and a connection for each of " + meters + " meters need " + needed
                        + " file descriptors, and the limit is " + limit + "; raise it with ulimit -n");
    }
}
