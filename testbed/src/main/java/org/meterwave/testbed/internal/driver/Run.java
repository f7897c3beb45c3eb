package org.meterwave.testbed.internal.driver;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.meterwave.mms.association.Platform;
import org.meterwave.radio.network.Transport;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.emulation.Emulation;
import org.meterwave.testbed.internal.emulation.event.Controls;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.input.scenario.Scenario;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.input.stored.StoredSources;
import org.meterwave.testbed.internal.output.Findings;
import org.meterwave.testbed.internal.output.Pace;
import org.meterwave.testbed.internal.output.Repetition;
import org.meterwave.testbed.internal.output.ResultFiles;
import org.meterwave.testbed.internal.output.file.OutputFolder;
import org.meterwave.testbed.internal.record.Fact;
import org.meterwave.testbed.internal.record.Recorder;
import org.meterwave.testbed.internal.record.ledger.Ledger;
import org.meterwave.testbed.internal.record.ledger.Slowest;
import org.meterwave.testbed.internal.text.Json;
import org.meterwave.testbed.internal.verdict.DeadFlows;
import org.meterwave.testbed.internal.verdict.Judge;
import org.meterwave.testbed.internal.verdict.MeterScores;
import org.meterwave.testbed.internal.verdict.audit.Audit;
import org.meterwave.testbed.internal.verdict.audit.Auditor;
import org.meterwave.testbed.internal.verdict.audit.RunTimes;
import org.slf4j.LoggerFactory;

/**
 * One run of a scenario, with its wings joined. Every command, sweep, study and test starts and finishes it here, and
 * differs only in how it moves the clock between the two. One thread does all three.
 */
public final class Run implements AutoCloseable {
    /** Into how many steps {@link #runToEnd} divides a run. */
    public static final int STEPS = 1000;

    private final long startedAt = System.nanoTime();
    private final Instant began = Instant.now();
    private final ScenarioSource source;
    private final World world;
    private final Recorder recorder;
    private final Judge judge;
    private final MeterScores scores;
    private final Slowest slowest = new Slowest();
    private final Optional<ResultFiles> files;
    private final Emulation emulation;
    private final Deque<Closeable> parts = new ArrayDeque<>();
    /** What has happened at the meters, which is kept only if outside programs may connect. */
    private final List<Fact> facts = new ArrayList<>();

    private Repetition repetition;
    private OptionalInt goosePort = OptionalInt.empty();
    private Optional<StoredSources> stores = Optional.empty();
    private Optional<RunTimes> times = Optional.empty();
    private boolean cutShort;
    private volatile boolean ended;

    /**
     * How to run, apart from what the scenario says.
     *
     * @param transport what carries the bytes
     * @param folder where the results go, if they are wanted as files
     * @param pcap whether trace.pcapng goes there too
     * @param open whether programs from outside may connect. The bundled MDMS then runs only if it has a section
     */
    public record Options(Transport transport, Optional<Path> folder, boolean pcap, boolean open) {
        /** In memory, and with no files. */
        public static final Options BARE = closed(Transport.MEMORY, Optional.empty(), false);

        /** For a scenario that runs by itself. */
        public static Options closed(Transport transport, Optional<Path> folder, boolean pcap) {
            return new Options(transport, folder, pcap, false);
        }

        /** For outside programs. The real sockets are the relays'; a second pair under each would add nothing. */
        public static Options open(Optional<Path> folder, boolean pcap) {
            return new Options(Transport.MEMORY, folder, pcap, true);
        }
    }

    /** A change was asked of a run that is over. */
    public static final class EndedException extends IllegalStateException {
        EndedException() {
            super("the run has ended");
        }
    }

    /** Starts a scenario, with the clock at zero, or refuses it with a {@code SettingException}. */
    public Run(ScenarioSource written, Options options) {
        source = written;
        repetition = new Repetition(options.open ? "serve" : "run", "");
        boolean mdmsOff = options.open && written.scenario().mdms().isEmpty();
        Scenario scenario = (mdmsOff ? written.with("mdms.enabled=false") : written).scenario();
        try {
            Optional<OutputFolder> folder = options.folder.map(path -> own(new OutputFolder(path)));
            world = World.of(scenario, options.transport, options.open);
            parts.push(world.network()::close);
            recorder = new Recorder(world);
            if (options.open) {
                recorder.addFactReader(facts::add);
            }
            judge = new Judge(ledger(), world.fleet(), scenario.allChecks());
            scores = new MeterScores(
                    world.fleet().meters().size(), scenario.allChecks().stream().findFirst());
            ledger().addReader(scores.andThen(slowest));

            files = folder.map(out -> own(new ResultFiles(out, world, recorder, options.pcap)));
            emulation = own(new Emulation(world, recorder, folder.map(out -> out.file("mdms.db"))));
        } catch (RuntimeException | Error e) {
            closeParts();
            if (e instanceof SettingException mistake) {
                throw source.locate(mistake);
            }
            throw e;
        }
    }

    /** Runs a scenario to its end, in memory and with no files. */
    public static Findings play(ScenarioSource source) {
        return play(source, Options.BARE, step -> {});
    }

    /** Runs a scenario to its end, as fast as it goes. {@code afterStep} may throw to cancel it. */
    public static Findings play(ScenarioSource source, Options options, IntConsumer afterStep) {
        try (Run run = new Run(source, options)) {
            run.runToEnd(afterStep);
            return run.finish();
        }
    }

    /** Runs to the end in {@link #STEPS} equal steps, and tells {@code afterStep} of each, from 1. */
    public void runToEnd(IntConsumer afterStep) {
        for (int step = 1; step <= STEPS; step++) {
            world.network().runUntil(endOf(step));
            afterStep.accept(step);
        }
    }

    /** The time at which one of the {@link #STEPS} ends. */
    long endOf(int step) {
        return step == STEPS ? world.endsAt() : world.endsAt() / STEPS * step;
    }

    /** Has {@link #finish} fail the run and skip the audit, as the program under test did not see it through. */
    void cutShort() {
        cutShort = true;
        stores = Optional.empty();
    }

    /** The clock, the fleet and the network. */
    public World world() {
        return world;
    }

    /** Every message so far. */
    public Ledger ledger() {
        return recorder.ledger();
    }

    /** Gives the verdicts so far. */
    public Judge judge() {
        return judge;
    }

    /** The switches for power and radio. */
    public Controls controls() {
        return emulation.controls();
    }

    /** See {@link Emulation#reconnectDatabase}. */
    public void reconnectDatabase(Consumer<Path> meanwhile) {
        emulation.reconnectDatabase(meanwhile);
    }

    /** What an outside program at the utility's host is handed. The messages on its client channels are booked. */
    public Platform platform() {
        return world.platform(recorder.outsideChannels());
    }

    /** Tells outside programs where the meters are, if the run has a folder. */
    public void publish(List<InetSocketAddress> addresses) {
        files.ifPresent(out -> out.publish(addresses));
    }

    /**
     * Has {@link #finish} audit these stores. Call it before the MDMS starts, as it refuses a database that has rows
     * already, and stop the MDMS before finishing. If the stores cannot be read then, the results are written, and a
     * {@code SettingException} follows.
     */
    public void auditOnFinish(StoredSources sources) {
        if (!world.open()) {
            throw new IllegalStateException("only a run for outside programs is audited as it finishes");
        }
        sources.requireFresh(world.scenario().start());
        stores = Optional.of(sources);
    }

    /** Audits a run for outside programs that has finished, and leaves its files as they are. */
    public Audit audit(StoredSources sources) {
        return Auditor.audit(facts, sources, times.orElseThrow());
    }

    /**
     * Has the meters' GOOSE passed on to a UDP port on loopback. Call it before the meters get their real addresses.
     */
    public void sendGooseTo(int port) {
        goosePort = OptionalInt.of(port);
    }

    OptionalInt goosePort() {
        return goosePort;
    }

    /** Names the command for the report to give, and the options that follow the scenario and the seed. */
    public void repeatBy(String command, String options) {
        repetition = new Repetition(command, options);
    }

    /** How many connections outside programs have begun. */
    public long outsideConnections() {
        return recorder.outsideConnections();
    }

    /** Whether it is finished or closed. Any thread may ask. */
    public boolean hasEnded() {
        return ended;
    }

    /** Throws an {@link EndedException} if it has ended. */
    public void requireRunning() {
        if (ended) {
            throw new EndedException();
        }
    }

    /** The time on the wall since it was started. */
    public double wallSeconds() {
        return Math.rint((double) (System.nanoTime() - startedAt) / 1e6) / 1e3;
    }

    /** Ends a run in virtual time at the present instant, writes its files, and returns what it found. */
    public Findings finish() {
        return finish(Pace.VIRTUAL, Map.of());
    }

    /** The same for any driver, with its own fields for timing.json. */
    public Findings finish(Pace kept, Map<String, Object> ownTiming) {
        Pace pace = cutShort ? Pace.CUT_SHORT : kept;
        ended = true;
        Map<String, Map<String, Object>> figures = new LinkedHashMap<>();
        figures.put("traffic", emulation.trafficFigures());
        figures.putAll(recorder.finish());
        figures.values().removeIf(Map::isEmpty);
        long now = world.clock().now();
        Instant wallStart = ownTiming.get("started_at") instanceof String own ? Instant.parse(own) : began;
        Optional<Double> speed = pace == Pace.VIRTUAL
                ? Optional.empty()
                : Optional.of(ownTiming.get("speed") instanceof Number own ? own.doubleValue() : 1.0);
        times = Optional.of(new RunTimes(world.scenario().start(), world.instant(), Optional.of(wallStart), speed));
        Optional<Audit> audit;
        SettingException unreadable = null;
        try {
            audit = stores.map(this::audit);
        } catch (SettingException e) {
            unreadable = e;
            audit = Optional.of(Audit.unreadable(String.valueOf(e.getMessage())));
        }
        Findings findings = new Findings(
                withActions(),
                world.scenario(),
                (double) (now == world.endsAt() ? now + 1 : now) / 1e9,
                world.fleet(),
                pace,
                ledger(),
                judge.verdicts(),
                world.network().counters(),
                recorder.load(),
                slowest.messages(),
                scores,
                figures,
                world.open(),
                audit,
                repetition);
        closeNewest(); // The emulation, whose database must be whole before it is put in place.
        Map<String, Object> timing = Json.object(
                "wall_seconds",
                wallSeconds(),
                "transport",
                Spelling.label(world.network().transport()));
        if (world.open()) {
            timing.putAll(Json.object("started_at", wallStart.toString(), "pace", Spelling.label(pace)));
        }
        timing.putAll(ownTiming);
        files.ifPresent(out -> out.commit(findings, timing));
        if (files.isPresent()) {
            // Sweeps and studies have no files for their runs, and push them to failure on purpose.
            DeadFlows.in(ledger())
                    .forEach(warning -> LoggerFactory.getLogger(Run.class).warn("{}", warning));
        }
        if (unreadable != null) {
            throw unreadable;
        }
        return findings;
    }

    /** Frees all that it holds. Unless it was finished, earlier results stay as they were. */
    @Override
    public void close() {
        ended = true;
        closeParts();
    }

    private ScenarioSource withActions() {
        List<String> done = controls().asEvents();
        int first = world.scenario().events().size();
        return source.with(IntStream.range(0, done.size())
                .mapToObj(i -> "events." + (first + i) + "=" + done.get(i))
                .toList());
    }

    private <T extends Closeable> T own(T part) {
        parts.push(part);
        return part;
    }

    /** Closes the parts, newest first, and all of them even if one fails. */
    private void closeParts() {
        if (!parts.isEmpty()) {
            try {
                closeNewest();
            } finally {
                closeParts();
            }
        }
    }

    private void closeNewest() {
        try {
            parts.pop().close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
