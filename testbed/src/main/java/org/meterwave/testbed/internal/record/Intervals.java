package org.meterwave.testbed.internal.record;

import java.math.BigInteger;
import java.time.Instant;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.meterwave.iec61850.server.LogSource;
import org.meterwave.mms.pdu.ReadJournal;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.input.stored.Kind;

/**
 * Keeps the truth of the load profiles. Each entry becomes a {@link Fact} when a client first gets it, or at the end.
 */
final class Intervals {
    private final World world;
    private final Attendance attendance;
    private final Consumer<Fact> facts;
    private final Map<Integer, Delivered> delivered = new HashMap<>();

    /** The entries that a client has got, counted from the first that the log held when it was first read. */
    private record Delivered(long first, BitSet entries) {}

    Intervals(World world, Attendance attendance, Consumer<Fact> facts) {
        this.world = world;
        this.attendance = attendance;
        this.facts = facts;
    }

    /** A meter is sending a page of some log. Returns what is to run when the client has got it. */
    Runnable sending(int meter, ReadJournal.Response page) {
        Map<Long, Fact> sent = new LinkedHashMap<>();
        logOf(meter).ifPresent(log -> {
            delivered.computeIfAbsent(meter, unused -> new Delivered(log.first(), new BitSet()));
            for (ReadJournal.Entry entry : page.entries()) {
                long number = new BigInteger(entry.id().bytes()).longValue();
                if (number >= log.first()
                        && number <= log.last()
                        && log.time(number).equals(entry.time().toInstant())) {
                    unread(meter, log, number).ifPresent(fact -> sent.put(number, fact));
                }
            }
        });
        return () -> sent.forEach((number, fact) -> {
            Delivered own = Objects.requireNonNull(delivered.get(meter));
            if (!isDelivered(meter, number)) {
                own.entries.set((int) (number - own.first));
                facts.accept(new Fact(
                        fact.kind(),
                        fact.meter(),
                        fact.time(),
                        fact.time(),
                        fact.value(),
                        Fact.Fate.DELIVERED,
                        "",
                        Optional.of(world.instant()),
                        true,
                        fact.trueTime()));
            }
        });
    }

    /** Whether any client has asked for a load profile. */
    boolean wereRead() {
        return !delivered.isEmpty();
    }

    /** Publishes the entries that no client has been seen to get. When to read them is the client's affair. */
    void finish() {
        for (FleetMeter meter : world.fleet().meters()) {
            logOf(meter.index())
                    .ifPresent(log -> LongStream.rangeClosed(log.first(), log.last())
                            .forEach(
                                    number -> unread(meter.index(), log, number).ifPresent(facts)));
        }
    }

    private Optional<Fact> unread(int meter, LogSource log, long number) {
        if (isDelivered(meter, number)) {
            return Optional.empty();
        }
        Instant time = log.time(number);
        Instant trueTime = world.meters().meter(meter).trueTimeOf(log, number);
        return world.meters()
                .meter(meter)
                .energyOf(log, number)
                .map(energyWh -> new Fact(
                        Kind.INTERVAL_READING,
                        world.fleet().meters().get(meter).id(),
                        time,
                        time,
                        Optional.of(energyWh),
                        Fact.Fate.PENDING,
                        "not-read",
                        Optional.empty(),
                        attendance.hasAnsweredSince(meter, world.timeOf(trueTime)),
                        trueTime));
    }

    private boolean isDelivered(int meter, long number) {
        Delivered own = delivered.get(meter);
        return own != null && own.entries.get((int) (number - own.first));
    }

    private Optional<LogSource> logOf(int meter) {
        return world.fleet().outside(meter).isPresent()
                ? Optional.empty()
                : world.meters().meter(meter).loadProfile();
    }
}
