package org.meterwave.testbed;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.meterwave.mms.association.Platform;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.check.Check;
import org.meterwave.testbed.check.TransferClass;
import org.meterwave.testbed.check.Verdict;
import org.meterwave.testbed.internal.driver.LiveRun;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.emulation.event.Controls;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.input.scenario.Event;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.input.stored.StoredSources;
import org.meterwave.testbed.internal.output.AuditOutput;
import org.meterwave.testbed.internal.output.EarlierResults;
import org.meterwave.testbed.internal.record.ledger.FlowAccount;
import org.meterwave.testbed.internal.record.ledger.Outcome;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.verdict.audit.Audit;
import org.meterwave.testbed.result.Summary;
import org.slf4j.LoggerFactory;

/**
 * A running fleet for a test to talk to, break and judge.
 *
 * <p>In real time, the default, every meter has a real loopback address, and any thread may call. In {@linkplain
 * Builder#virtualTime virtual time}, Netty code connects through {@link #platform}, time passes only inside {@link
 * #runFor}, the {@code await} methods and waits for Netty's futures, and only the thread that started the testbed may
 * call.
 *
 * <p>All durations are the scenario's own, whatever the speed. An unknown meter, feeder or flow is an {@link
 * IllegalArgumentException}. A wait or an assertion that fails throws an {@link AssertionError} that gives the seed.
 */
public final class Testbed implements AutoCloseable {
    private final Drive drive;
    private final World world;
    private final Optional<Path> folder;

    /** Every message that has ended, so that a test can ask for a check that the scenario did not name. */
    private final List<Outcome> history;

    private final List<InetSocketAddress> addresses;

    private Testbed(Drive drive, List<Outcome> history, Optional<Path> folder) {
        this.folder = folder;
        this.drive = drive;
        world = drive.run().world();
        this.history = history;
        addresses = drive.addresses();
    }

    /** Begins with a scenario's defaults, except that it lasts a day. */
    public static Builder builder() {
        return new Builder(ScenarioSource.defaults(), 1, false, false, Optional.empty()).set("duration", "1d");
    }

    /** Begins with a scenario file. The testbed stops at the end of its duration. */
    public static Builder fromScenario(Path file) {
        return new Builder(ScenarioSource.read(file), 1, false, false, Optional.empty());
    }

    /** The seed of the run. */
    public long seed() {
        return world.scenario().seed();
    }

    /** The ids of the meters, such as {@code SM000001}. */
    public List<String> meterIds() {
        return world.fleet().meters().stream().map(FleetMeter::id).toList();
    }

    /** The meters' addresses, in the order of {@link #meterIds}. */
    public List<InetSocketAddress> addresses() {
        return addresses;
    }

    /** Where one meter listens. */
    public InetSocketAddress address(String meterId) {
        return addresses.get(meter(meterId).index());
    }

    /** The feeder that supplies a meter, by the name that {@link #tripFeeder} takes. */
    public String feederOf(String meterId) {
        FleetMeter meter = meter(meterId);
        return meter.substation().isEmpty() ? meter.feeder() : meter.substation() + "/" + meter.feeder();
    }

    /** In virtual time: the event loop, the clock and the channel factories for the code under test. */
    public Platform platform() {
        return drive.platform();
    }

    /** Cuts the mains of the whole fleet. Each meter sends its last gasp, and then goes dark. */
    public void cutPower() {
        cut(target(List.of()));
    }

    /** Cuts the mains of these meters, of which there must be at least one. */
    public void cutPower(String... meterIds) {
        if (meterIds.length == 0) {
            throw new IllegalArgumentException("no meter is named; cutPower() cuts the whole fleet");
        }
        cut(target(List.of(), meterIds));
    }

    /** Cuts the mains of all the meters on a feeder. */
    public void tripFeeder(String feeder) {
        cut(target(List.of(feeder)));
    }

    /** Gives every meter its mains back. */
    public void restorePower() {
        control(controls -> controls.restorePower(target(List.of())));
    }

    /** Gives a meter's radio link so much loss on top of its own; zero mends it. */
    public void degradeLink(String meterId, double extraLossDb) {
        control(controls -> controls.degrade(target(List.of(), meterId), extraLossDb));
    }

    /** Takes every cell off the air, or brings it back. */
    public void setCellsOnAir(boolean onAir) {
        control(controls -> controls.setOnAir(List.of(), onAir));
    }

    /** How much of the scenario's time has passed. */
    public Duration elapsed() {
        return Duration.ofNanos(now());
    }

    /** Lets time pass. */
    public void runFor(Duration duration) {
        waitUntil(() -> false, duration);
    }

    /** Lets time pass until a condition holds, which is tested on the calling thread. */
    public void await(Duration atMost, BooleanSupplier condition) {
        if (!waitUntil(condition, atMost)) {
            throw failure("the condition did not hold within " + Format.duration(atMost));
        }
    }

    /** Lets time pass until so many messages of a flow have been delivered since the start. */
    public void awaitDelivered(String flow, long count, Duration atMost) {
        if (!waitUntil(() -> delivered(flow) >= count, atMost)) {
            throw failure(drive.call(() -> flow + ": " + account(flow).delivered() + " of " + count
                    + " delivered within " + Format.duration(atMost) + "; failed by cause: "
                    + account(flow).causes()));
        }
    }

    /** How many messages of a flow, such as {@code poll} or {@code last-gasp}, have arrived. */
    public long delivered(String flow) {
        return drive.call(() -> account(flow).delivered());
    }

    /** How many messages of a flow are lost. */
    public long failed(String flow) {
        return drive.call(() -> account(flow).failed());
    }

    /** Asserts that a share, from 0 to 1, of a flow's messages so far met an IEC 61850-5 class in each direction. */
    public void assertClass(String flow, TransferClass transferClass, double share) {
        require(Check.ofClass(flow, transferClass, share));
    }

    /** Asserts that a share, from 0 to 1, of a flow's messages so far were complete within a deadline. */
    public void assertWithin(String flow, Duration deadline, double share) {
        require(Check.within(flow, deadline, share));
    }

    /** Asserts that each of the scenario's own checks holds so far. */
    public void assertChecks() {
        List<Check> checks = world.scenario().allChecks();
        if (checks.isEmpty()) {
            throw failure("the scenario has no checks");
        }
        checks.forEach(this::require);
    }

    /**
     * Closes the testbed, and asserts that the MDMS has stored what happened, as {@code meterwave audit} judges it.
     * Stop
     * the MDMS first, so that it has written all that it holds. The other assertions know only what reached its socket.
     *
     * @param files CSV files, or the bundled MDMS's SQLite file
     */
    public void assertStored(Path... files) {
        requireStored(StoredSources.of(Stream.of(files).map(Path::toString).toList(), List.of()));
    }

    /** The same for the rows that queries select from a SQLite file, or from a database with a JDBC URL. */
    public void assertStoredIn(String database, String... queries) {
        requireStored(StoredSources.of(List.of(database), List.of(queries)));
    }

    /** Closes the testbed, and gives its results. */
    public Summary finish() {
        return drive.finish().summary();
    }

    /** Ends the run, writes its files if it has a folder, and frees its sockets and threads. */
    @Override
    public void close() {
        drive.finish();
    }

    private boolean waitUntil(BooleanSupplier condition, Duration atMost) {
        long start = now();
        long end = world.endsAt();
        long deadline = start + Math.min(TimeUnit.NANOSECONDS.convert(atMost), Long.MAX_VALUE - start);
        while (true) {
            // Time is read first, so the condition has its last look after the deadline, however slow this thread is.
            boolean ended = drive.run().hasEnded();
            long now = now();
            if (condition.getAsBoolean()) {
                return true;
            }
            if (now >= (deadline == end + 1 ? end : deadline)) {
                return false;
            }
            if (ended || now >= end) {
                throw failure("the run has ended; the scenario's duration is "
                        + Format.duration(world.scenario().duration()));
            }
            drive.step(Math.min(deadline, end));
        }
    }

    private void requireStored(StoredSources sources) {
        if (sources.places().isEmpty()) {
            throw new IllegalArgumentException("no file is named");
        }
        drive.finish();
        Audit audit = folder.isPresent()
                ? new EarlierResults(folder.get()).audit(sources)
                : drive.run().audit(sources);
        if (audit.result() != Audit.Result.PASS) {
            throw failure(AuditOutput.verdictLine(audit) + AuditOutput.evidence(audit));
        }
    }

    private void require(Check check) {
        if (!(check.share() >= 0 && check.share() <= 1)) {
            throw new IllegalArgumentException("a share is from 0 to 1, not " + check.share());
        }
        Verdict verdict = drive.call(() -> {
            requireFlow(check.flow());
            return drive.run().judge().verdict(check, history);
        });
        if (!verdict.passed()) {
            throw failure(verdict.toString());
        }
        if (drive.isTooLate()) {
            throw failure("the emulator has run late, so clients saw more delay than was booked");
        }
    }

    private void cut(Event.Target target) {
        control(controls -> controls.cutPower(new Event.Outage(target, Optional.empty())));
    }

    private void control(Consumer<Controls> action) {
        drive.call(() -> {
            drive.run().requireRunning();
            action.accept(drive.run().controls());
            return true;
        });
    }

    private static Event.Target target(List<String> feeders, String... meterIds) {
        return new Event.Target(Optional.empty(), List.of(), feeders, List.of(), List.of(meterIds));
    }

    private FleetMeter meter(String id) {
        return drive.call(() -> drive.run().controls().meter(id));
    }

    private FlowAccount account(String flow) {
        requireFlow(flow);
        return drive.run().ledger().flow(flow);
    }

    private void requireFlow(String name) {
        List<String> flows = world.scenario().flows();
        if (!flows.contains(name)) {
            throw new IllegalArgumentException("there is no flow '" + name + "'; the nearest is "
                    + Spelling.nearest(name, flows).orElseThrow());
        }
    }

    private long now() {
        return drive.call(world.clock()::now);
    }

    private AssertionError failure(String what) {
        return new AssertionError(what + " (Meterwave seed " + seed() + ")");
    }

    /** A scenario, and how to run it. Immutable, so that tests can share one and vary it. */
    public static final class Builder {
        private final ScenarioSource source;
        private final double speed;
        private final boolean virtual;
        private final boolean failIfLate;
        private final Optional<Path> folder;

        private Builder(
                ScenarioSource source, double speed, boolean virtual, boolean failIfLate, Optional<Path> folder) {
            this.source = source;
            this.speed = speed;
            this.virtual = virtual;
            this.failIfLate = failIfLate;
            this.folder = folder;
        }

        /** Sets any scenario key, as {@code --set} does: {@code set("radio.bandwidth", "1.4MHz")}. */
        public Builder set(String key, String value) {
            return new Builder(source.with(key + "=" + value), speed, virtual, failIfLate, folder);
        }

        /** Sets {@code meters.count}. */
        public Builder meters(int count) {
            return set("meters.count", Integer.toString(count));
        }

        /** Sets {@code radio.technology}: {@code lte}, {@code lte-m}, {@code nb-iot} or {@code wimax}. */
        public Builder radio(String technology) {
            return set("radio.technology", technology);
        }

        /** Sets {@code seed}. */
        public Builder seed(long seed) {
            return set("seed", Long.toString(seed));
        }

        /** Runs in real time, with so many of the scenario's seconds in each real one. */
        public Builder speed(double factor) {
            LiveRun.requireSpeed(factor);
            return new Builder(source, factor, false, failIfLate, folder);
        }

        /** Runs on the virtual clock, as fast as it can and the same each time. */
        public Builder virtualTime() {
            return new Builder(source, speed, true, failIfLate, folder);
        }

        /** In real time: fails assertions on latency, and the summary, if the emulator ran too late to be trusted. */
        public Builder failIfLate() {
            return new Builder(source, speed, virtual, true, folder);
        }

        /** Writes the usual result files to a folder. */
        public Builder resultsIn(Path results) {
            return new Builder(source, speed, virtual, failIfLate, Optional.of(results));
        }

        /** Starts the fleet. A mistake in the scenario is an {@link IllegalArgumentException} that names the key. */
        public Testbed start() {
            ScenarioSource dated = source.withNow(Instant.now());
            dated.warnings().forEach(LoggerFactory.getLogger(Testbed.class)::warn);
            boolean alone = dated.scenario().devices().isEmpty();
            SettingException.require(
                    alone || !virtual, "devices", "are real servers, so they cannot run in virtual time");
            List<Outcome> history = new ArrayList<>();
            Supplier<Run> starter = () -> {
                Run run = new Run(dated, Run.Options.open(folder, false));
                run.ledger().addReader(history::add);
                return run;
            };
            return new Testbed(
                    virtual ? new VirtualDrive(starter.get()) : new RealTimeDrive(starter, speed, failIfLate),
                    history,
                    folder);
        }
    }
}
