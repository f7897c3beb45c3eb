package org.meterwave.testbed.internal.driver;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.meterwave.radio.relay.Lockstep;
import org.meterwave.radio.relay.Relays;
import org.meterwave.testbed.internal.driver.program.Invocation;
import org.meterwave.testbed.internal.driver.program.NoVirtualClock;
import org.meterwave.testbed.internal.driver.program.Program;
import org.meterwave.testbed.internal.driver.program.ProgramClock;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.output.Findings;
import org.meterwave.testbed.internal.output.Pace;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.text.Json;

/**
 * Plays a run to somebody else's program, from its start to its end. The clock moves in step with the program if it
 * can, and otherwise with the wall clock. The run's thread plays it; any thread may {@link #stop} it.
 */
public final class ProgramRun {
    /** Ctrl-C reaches the program too, which may die of it before we have heard. */
    private static final Duration SIGNAL_SKEW = Duration.ofMillis(300);

    private final Run run;
    private final World world;
    private final Invocation command;
    private final Consumer<String> warnings;
    private volatile boolean stopped;
    private Optional<String> failure = Optional.empty();

    /** The clocks that a program can be given. */
    public enum Clock {
        VIRTUAL,
        REAL
    }

    /** The program did not see the scenario through, so there is no verdict on it. The message is for the user. */
    public static final class FailedException extends RuntimeException {
        FailedException(String message) {
            super(message);
        }
    }

    /** Nothing is opened or started before {@link #play}. */
    public ProgramRun(Run run, Invocation command, Consumer<String> warnings) {
        this.run = run;
        this.world = run.world();
        this.command = command;
        this.warnings = warnings;
    }

    /** Starts the program, plays the scenario, ends the program and finishes the run. */
    public Findings play(Clock wanted, IntConsumer afterStep) {
        if (wanted == Clock.REAL) {
            return playInRealTime(Map.of());
        }
        if (!world.scenario().devices().isEmpty()) {
            return fallBack("the scenario's devices are real servers");
        }
        try (ProgramClock clock = new ProgramClock(command, world.scenario().start(), warnings)) {
            return playInStep(clock, afterStep);
        } catch (NoVirtualClock e) {
            return fallBack(String.valueOf(e.getMessage()));
        }
    }

    /** Makes {@link #play} end the program and throw a {@link CancellationException}. */
    public void stop() {
        stopped = true;
        world.network().stop();
    }

    private Findings playInStep(ProgramClock clock, IntConsumer afterStep) {
        try (Lockstep lockstep = new Lockstep(world.network(), clock)) {
            List<InetSocketAddress> addresses = LiveRun.expose(run, new Relays(lockstep), Exposure.FREE_PORTS);
            run.publish(addresses);
            Map<String, Object> timing = Json.object("transport", "sockets", "clock", "virtual");
            try (Program program = clock.start(command, addresses, () -> stopped)) {
                for (int step = 1; step <= Run.STEPS && lockstep.runUntil(run.endOf(step)); step++) {
                    afterStep.accept(step);
                }
                timing.putAll(clock.timing());
                failure = clock.fault();
                timing.putAll(end(program, clock.patience(), lockstep::close));
            }
            return requireSound(run.finish(Pace.VIRTUAL, timing));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Findings fallBack(String reason) {
        warnings.accept("running on the real clock, which takes "
                + Format.duration(world.scenario().duration()) + ", because " + reason);
        return playInRealTime(Map.of("real_clock_because", reason));
    }

    private Findings playInRealTime(Map<String, Object> why) {
        try (LiveRun live = new LiveRun(run, Exposure.FREE_PORTS, 1)) {
            run.publish(live.addresses());
            try (Program program = new Program(command, Map.of())) {
                program.onExit(world.network()::stop);
                return requireSound(live.play(false, () -> {
                    Map<String, Object> timing = Json.object("clock", "real");
                    timing.putAll(why);
                    timing.putAll(end(program, Program.REAL_TIME, live::close));
                    return timing;
                }));
            }
        }
    }

    /** Ends the program, notes how it has failed if it has, and returns what timing.json says of that. */
    private Map<String, Object> end(Program program, Program.Patience patience, Runnable hangUp) {
        boolean early = world.clock().now() < world.endsAt();
        if (early) {
            Program.REAL_TIME.await(SIGNAL_SKEW, System.nanoTime() + SIGNAL_SKEW.toNanos(), () -> stopped);
        }
        boolean killed = !program.end(patience, hangUp);
        if (stopped) {
            throw new CancellationException("interrupted; the program has been ended, and there is no verdict");
        }
        if (killed) {
            warnings.accept("the program did not end on SIGTERM and was killed, so it may not have stored all it had");
        }
        failure = failure.or(() -> misconduct(program, early)).map(what -> what + outputOf(program));
        failure.ifPresent(what -> run.cutShort());
        return Json.object("program", Json.object("exit_status", program.status(), "killed", killed));
    }

    private Optional<String> misconduct(Program program, boolean early) {
        if (early) {
            return Optional.of("the program ended with status " + program.status() + " after "
                    + Format.number((double) world.clock().now() / 1e9, 3) + " s of the scenario's "
                    + Format.duration(world.scenario().duration()) + "; it must run until it gets SIGTERM");
        }
        return run.outsideConnections() > 0
                ? Optional.empty()
                : Optional.of("the program never connected to a meter; it finds their hosts and ports in the file that"
                        + " METERWAVE_METERS names, which also replaces {meters} among its arguments");
    }

    private String outputOf(Program program) {
        List<String> lines = program.lastWords();
        return lines.isEmpty()
                ? "\nIt printed nothing."
                : "\nIts output, in " + command.log() + ", ends with:\n  " + String.join("\n  ", lines);
    }

    private Findings requireSound(Findings findings) {
        if (failure.isPresent()) {
            throw new FailedException(failure.get());
        }
        return findings;
    }
}
