package org.meterwave.mdms;

import io.netty.util.concurrent.Future;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.mdms.OutageConclusion.Verdict;
import org.meterwave.mdms.outage.Element;
import org.meterwave.mdms.outage.Element.Outage;
import org.meterwave.mdms.outage.Feeder;
import org.meterwave.mdms.outage.Locator;
import org.meterwave.mdms.outage.Transformer;
import org.meterwave.mdms.store.Row;
import org.meterwave.mms.data.Data;
import org.meterwave.settings.Spelling;

/**
 * Acts on last gasps. A meter that goes dark does not close its connection, so the MDMS has to go and look: for a lone
 * meter by asking it, and for a feeder that is out by asking one meter at a time, until one has power.
 */
final class OutageTracker implements Locator.Observer {
    private final Headend headend;
    private final MdmsSettings.Outages rules;
    private final List<Session> meters;
    private final Connector connector;
    private final Locator locator;
    private final Duration longestCheckAfter;
    private final Feeder[] feeders;
    private final Instant startedAt;

    /** When each meter last reported a loss or a return of power, by our clock. */
    private final @Nullable Instant[] powerEventAt;

    private final BitSet dark = new BitSet();
    private final BitSet watched = new BitSet();
    private final BitSet checking = new BitSet();

    /** For each meter that is being asked about a last gasp: what to do if it has no power. */
    private final Map<Integer, Runnable> whenDown = new HashMap<>();

    /** The elements from which a sign of life is being confirmed. One poll is enough for each. */
    private final Set<Element> confirming = new HashSet<>();

    OutageTracker(Headend headend, List<Session> meters, Connector connector) {
        this.headend = headend;
        this.meters = meters;
        this.connector = connector;
        startedAt = headend.now();
        rules = headend.settings.outages();
        longestCheckAfter = rules.checkAfter().multipliedBy(2);
        locator = new Locator(new Locator.Rules(rules.window(), rules.minReports(), rules.minShare()), this);
        feeders = meters.stream()
                .map(meter -> locator.place(meter.index, meter.entry.substation(), meter.entry.feeder()))
                .toArray(Feeder[]::new);
        meters.stream()
                .filter(meter -> !meter.entry.transformer().isEmpty())
                .forEach(meter -> locator.place(meter.index, feeders[meter.index], meter.entry.transformer()));
        powerEventAt = new Instant[meters.size()];
    }

    void resume(Row.GridOutage row) {
        Outage outage = new Outage(
                Instant.ofEpochMilli(row.startedAt()), Instant.ofEpochMilli(row.detectedAt()), row.lastGasps());
        if (row.transformer().isEmpty()) {
            locator.resume(row.substation(), row.feeder(), outage);
        } else {
            locator.resume(row.substation(), row.feeder(), row.transformer(), outage);
        }
    }

    boolean isOnDeadFeeder(Session meter) {
        return feeders[meter.index].outage().isPresent();
    }

    void onAssociated(Session meter) {
        confirm(meter);
        if (dark.get(meter.index)) {
            watch(meter);
        }
    }

    void onEvent(MeterEvent event) {
        Session meter = meters.get(event.meter());
        if (event.kind() == MeterEvent.Kind.LAST_GASP) {
            powerEventAt[meter.index] = event.receivedAt();
            dark.set(meter.index);
            watch(meter);
            weigh(meter, event);
        } else if (event.kind() == MeterEvent.Kind.RESTORATION) {
            powerEventAt[meter.index] = event.receivedAt();
            dark.clear(meter.index);
            locator.restoration(feeders[meter.index], meter.index, event.occurredAt());
            confirm(meter);
        }
    }

    /**
     * A last gasp from before this association is history if its restoration follows, so it is given time to. A date at
     * which this MDMS was not running may just as well come from a clock that is not ours, and then the meter is asked.
     * One that may belong to a flicker, which its neighbours have already got over, waits for its restoration too.
     */
    private void weigh(Session meter, MeterEvent gasp) {
        Runnable count = () -> {
            if (dark.get(meter.index) && gasp.receivedAt().equals(powerEventAt[meter.index])) {
                locator.lastGasp(feeders[meter.index], meter.index, gasp.occurredAt(), headend.now());
            }
        };
        if (locator.mayBeBelated(feeders[meter.index], meter.index, gasp.occurredAt())) {
            headend.after(headend.settings.timeout(), count);
            return;
        }
        Instant now = gasp.receivedAt();
        Duration replayLeft = Duration.between(now, meter.associatedAt().plus(headend.settings.timeout()));
        if (isDatedSince(meter.associatedAt(), gasp) || replayLeft.isNegative()) {
            count.run();
            return;
        }
        Future<?> waiting = headend.after(replayLeft, count);
        if (!isDatedSince(startedAt, gasp) && meter.isAssociated()) {
            ifStillDown(meter, () -> {
                if (waiting.cancel(false)) {
                    count.run();
                }
            });
        }
    }

    private static boolean isDatedSince(Instant from, MeterEvent event) {
        return !event.occurredAt().isBefore(from) && !event.occurredAt().isAfter(event.receivedAt());
    }

    /** Unlike a check, this concludes nothing from any other answer, or from none. */
    private void ifStillDown(Session meter, Runnable then) {
        if (whenDown.put(meter.index, then) != null) {
            return; // The answer on its way comes after this last gasp too.
        }
        readPowerFlag(
                meter,
                down -> {
                    Runnable latest = whenDown.remove(meter.index);
                    if (down && latest != null) {
                        latest.run();
                    }
                },
                failure -> whenDown.remove(meter.index));
    }

    /** Comes back to a dark meter until it has power or its association is gone. */
    private void watch(Session meter) {
        if (watched.get(meter.index)) {
            return;
        }
        watched.set(meter.index);
        headend.after(meter.jitter(longestCheckAfter), () -> {
            watched.clear(meter.index);
            if (dark.get(meter.index) && meter.isAssociated()) {
                if (!isOnDeadFeeder(meter)) {
                    check(meter, () -> {});
                }
                watch(meter);
            }
        });
    }

    private void confirm(Session meter) {
        Element element = isOnDeadFeeder(meter)
                ? feeders[meter.index]
                : locator.deadTransformer(meter.index).orElse(null);
        if (element != null && confirming.add(element)) {
            check(meter, () -> confirming.remove(element));
        }
    }

    /** Polls the meter's power flag. Silence means that it is dark, or has forgotten the association in a restart. */
    private void check(Session meter, Runnable done) {
        if (!meter.isAssociated() || checking.get(meter.index)) {
            done.run();
            return;
        }
        checking.set(meter.index);
        IedConnection connection = meter.connection();
        Runnable over = () -> {
            checking.clear(meter.index);
            done.run();
        };
        readPowerFlag(
                meter,
                down -> {
                    over.run();
                    // A device without the flag shows by answering that it has power.
                    if (!down) {
                        powered(meter);
                    }
                },
                failure -> {
                    over.run();
                    if (failure.isOfLink() && meter.uses(connection)) {
                        meter.hangUp();
                    }
                    // A reset is a sign of life.
                    if (failure.cause() == Cause.CONNECTION_LOST) {
                        connector.hurry(meter);
                    }
                });
    }

    private void readPowerFlag(Session meter, Consumer<Boolean> down, Consumer<Failure> failed) {
        Exchange exchange = headend.due(Flow.POWER_CHECK, meter);
        meter.ask(
                exchange,
                same -> same.readAll(List.of(meter.layout().powerFlag())),
                answer -> {
                    headend.deliver(exchange);
                    down.accept(answer.get(0).equals(Data.Bool.TRUE));
                },
                failure -> {
                    headend.end(exchange, failure);
                    failed.accept(failure);
                });
    }

    private void powered(Session witness) {
        dark.clear(witness.index);
        Feeder feeder = feeders[witness.index];
        locator.deadTransformer(witness.index).ifPresent(transformer -> {
            Outage outage = transformer.outage().orElseThrow();
            locator.confirmPower(transformer, wasInterrupted(witness, outage));
            recall(transformer.meters(), witness, outage);
        });
        feeder.outage().ifPresent(outage -> {
            locator.confirmPower(feeder, wasInterrupted(witness, outage), headend.now());
            recall(feeder.meters(), witness, outage);
        });
    }

    private boolean wasInterrupted(Session witness, Outage outage) {
        return witness.associatedAt().isAfter(outage.detectedAt()) || hasReported(witness, outage);
    }

    /** Calls the neighbours of a meter that has power again. */
    private void recall(List<Integer> neighbours, Session witness, Outage outage) {
        boolean restarted = witness.associatedAt().isAfter(outage.detectedAt());
        for (int index : neighbours) {
            Session meter = meters.get(index);
            // If one meter went dark, so did its neighbours, whether or not their last gasps got through.
            boolean silent = dark.get(index) || !hasReported(meter, outage);
            if (restarted && silent && meter.associatedAt().isBefore(outage.detectedAt())) {
                meter.hangUp();
            }
            connector.hurry(meter);
        }
    }

    private boolean hasReported(Session meter, Outage outage) {
        Instant at = powerEventAt[meter.index];
        return at != null && at.isAfter(outage.detectedAt().minus(rules.window()));
    }

    /** Tries the feeder's meters in turn. It starts with one that sent no last gasp, and may prove the belief wrong. */
    @Override
    public void search(Feeder feeder, Outage outage) {
        List<Integer> all = feeder.meters();
        headend.after(meters.get(all.get(0)).jitter(longestCheckAfter), () -> {
            int first = 0;
            while (first < all.size() - 1 && dark.get(all.get(first))) {
                first++;
            }
            probe(feeder, outage, first);
        });
    }

    private void probe(Feeder feeder, Outage outage, int turn) {
        if (feeder.outage().filter(outage::equals).isPresent()) {
            Session meter = meters.get(feeder.meters().get(turn));
            if (meter.isAssociated()) {
                check(meter, () -> {});
            } else {
                connector.hurry(meter);
            }
            headend.after(
                    rules.probeInterval(),
                    () -> probe(feeder, outage, (turn + 1) % feeder.meters().size()));
        }
    }

    @Override
    public void opened(Element element, Outage outage) {
        conclude(Verdict.OUT, element, outage);
        if (element instanceof Transformer transformer) {
            // Its dark meters are watched one by one. One that sent no last gasp may prove the belief wrong.
            headend.after(
                    meters.get(transformer.meters().get(0)).jitter(longestCheckAfter),
                    () -> transformer.meters().stream()
                            .filter(index -> !dark.get(index))
                            .map(meters::get)
                            .filter(meter -> meter.isAssociated() && !isOnDeadFeeder(meter))
                            .findFirst()
                            .ifPresent(this::confirm));
        }
    }

    @Override
    public void closed(Element element, Outage outage, boolean interrupted) {
        conclude(interrupted ? Verdict.RESTORED : Verdict.WITHDRAWN, element, outage);
    }

    private void conclude(Verdict verdict, Element element, Outage outage) {
        Instant now = headend.now();
        headend.store.add(List.of(new Row.GridOutage(
                element.substationName(),
                element.feederName(),
                element.transformerName(),
                outage.since().toEpochMilli(),
                outage.detectedAt().toEpochMilli(),
                outage.lastGasps(),
                Spelling.label(verdict),
                verdict == Verdict.OUT ? null : now.toEpochMilli())));
        headend.listener.concluded(new OutageConclusion(
                verdict,
                element.substationName(),
                element.feederName(),
                outage.since(),
                now,
                outage.lastGasps(),
                element.transformerName()));
    }
}
