package org.meterwave.testbed.internal.record;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.server.IedLimits;
import org.meterwave.mdms.Cause;
import org.meterwave.meters.Meter;
import org.meterwave.meters.supply.LastGaspSettings;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.tcp.Backlog;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.emulation.fleet.MeterListener;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.input.scenario.ObservedCause;
import org.meterwave.testbed.internal.input.stored.Kind;

/** Keeps the truth of what meters report unasked. Each becomes a {@link Fact} when it is heard, or else at the end. */
final class Happenings implements MeterListener {
    /** A report control block may gather changes for a while before it sends them. */
    private static final long GATHERING = 5 * VirtualClock.SECOND;

    private static final String SKIPPED = "skipped";

    private final World world;
    private final Attendance attendance;
    private final Consumer<Fact> facts;
    private final Map<Integer, List<News>> unheard = new TreeMap<>();
    private final int[] counts;
    private final Set<Kind> everHeard = EnumSet.noneOf(Kind.class);

    private static final class News {
        final Kind kind;
        final Message message;
        final Optional<Long> code;

        /** How many its meter had before it. */
        final int serial;

        /** How the client let a chance of it pass before the meter went dark, if it did. */
        String passedUp = "";

        /** When it happened by the meter's clock. */
        final Instant time;

        /** When its report was made, by the same clock. A last gasp has none while the meter holds it back. */
        @Nullable
        Instant enteredAt;

        News(Kind kind, Message message, Optional<Long> code, int serial, Instant time) {
            this.time = time;
            enteredAt = kind == Kind.LAST_GASP ? null : time;
            this.kind = kind;
            this.message = message;
            this.code = code;
            this.serial = serial;
        }
    }

    Happenings(World world, Attendance attendance, Consumer<Fact> facts) {
        this.world = world;
        this.attendance = attendance;
        this.facts = facts;
        counts = new int[world.fleet().meters().size()];
    }

    /** Something has happened, which a message is to tell. */
    void happened(Kind kind, Message message, Optional<Long> code) {
        unheard.computeIfAbsent(message.party(), unused -> new ArrayList<>(2))
                .add(new News(
                        kind,
                        message,
                        code,
                        counts[message.party()]++,
                        dateAt(message.party()).minusNanos(world.clock().now() - message.dueAt())));
    }

    /** A client has got a message, by whatever means, and even if the ledger has given it up. */
    void heard(Message message) {
        List<News> own = unheard.getOrDefault(message.party(), List.of());
        own.stream().filter(news -> news.message.equals(message)).findFirst().ifPresent(news -> {
            own.remove(news);
            everHeard.add(news.kind);
            publish(news, Fact.Fate.DELIVERED, "", Optional.of(world.instant()));
        });
        unheard.remove(message.party(), List.of());
    }

    @Override
    public void sendingLastGasp(FleetMeter meter, boolean last) {
        if (world.meters().lastGasp().by() != LastGaspSettings.By.GOOSE
                || !world.meters().meter(meter.index()).isRunning()) {
            enter(meter.index());
        }
    }

    @Override
    public void returnDetected(FleetMeter meter) {
        enter(meter.index());
    }

    @Override
    public void goingDark(FleetMeter meter) {
        for (News news : unheard.getOrDefault(meter.index(), List.of())) {
            news.passedUp = news.passedUp.isEmpty() ? neglectOf(news) : news.passedUp;
        }
        enter(meter.index());
    }

    /** Settles what has not been heard. */
    void finish() {
        unheard.values().forEach(own -> own.forEach(this::settle));
        unheard.clear();
    }

    private void settle(News news) {
        Message message = news.message;
        Meter meter = world.meters().meter(message.party());
        String neglect = news.passedUp.isEmpty() && meter.isRunning() ? neglectOf(news) : news.passedUp;
        if (message.unreadSince().isPresent()) {
            publish(
                    news,
                    Fact.Fate.DELIVERED,
                    "",
                    Optional.of(at(message.unreadSince().getAsLong())));
        } else if (!isInModel(news)) {
            publish(news, Fact.Fate.LOST, ObservedCause.NOT_IN_MODEL.label());
        } else if (news.kind == Kind.LAST_GASP
                && foundNoListener(message)
                && world.meters().lastGasp().by() == LastGaspSettings.By.GOOSE) {
            publish(news, Fact.Fate.UNCOLLECTED, Fact.NO_LISTENER);
        } else if (message.isUnderWay()) {
            publish(news, Fact.Fate.PENDING, Fact.UNDER_WAY);
        } else if (!neglect.isEmpty()) {
            publish(news, Fact.Fate.UNCOLLECTED, neglect);
        } else {
            settleBlameless(news, meter);
        }
    }

    private void settleBlameless(News news, Meter meter) {
        Message message = news.message;
        if (isOverwritten(news)) {
            publish(news, Fact.Fate.LOST, "buffer-overflow");
        } else if (news.kind == Kind.LAST_GASP ? message.hasLeft() : message.usedConnection()) {
            publish(
                    news,
                    Fact.Fate.LOST,
                    message.cause().isEmpty()
                            ? message.datagramLoss().orElse(Cause.CONNECTION_LOST.label())
                            : message.cause());
        } else if (meter.isRunning() && world.obstacle(message.party()) != null) {
            publish(
                    news,
                    Fact.Fate.LOST,
                    Objects.requireNonNull(world.obstacle(message.party())).label());
        } else if (meter.isRunning() || meter.hasMains()) {
            publish(
                    news,
                    Fact.Fate.PENDING,
                    meter.isRunning() && !meter.isSubscribed() ? Fact.AWAITS_CLIENT : Fact.UNDER_WAY);
        } else if (!attendance.wasCalled(message.party())) {
            // The radio was never tried, so the loss is not its own.
            publish(
                    news,
                    attendance.isOverdue() ? Fact.Fate.UNCOLLECTED : Fact.Fate.PENDING,
                    attendance.isOverdue() ? ObservedCause.NO_ASSOCIATION.label() : Fact.AWAITS_CLIENT);
        } else {
            publish(
                    news,
                    Fact.Fate.LOST,
                    message.cause().isEmpty() ? ObservedCause.NO_ASSOCIATION.label() : message.cause());
        }
    }

    /** How the client is to blame that news has not reached it, or empty. A last gasp that was sent is the radio's. */
    private String neglectOf(News news) {
        int index = news.message.party();
        Meter meter = world.meters().meter(index);
        if (news.kind == Kind.LAST_GASP
                && (news.message.usedConnection() || (news.message.hasLeft() && !foundNoListener(news.message)))) {
            return "";
        } else if (attendance.isNeglected(index)) {
            return (meter.isAssociated() ? ObservedCause.NOT_SUBSCRIBED : ObservedCause.NO_ASSOCIATION).label();
        }
        // A block sends all that it has at once, unless its connection is choked.
        Backlog backlog = world.meters().host(index).oldestUndelivered();
        boolean skipped = meter.isSubscribed()
                && news.enteredAt != null
                && !news.message.usedConnection()
                && !isOverwritten(news)
                && (backlog == null || world.clock().now() - backlog.writtenAt() < GATHERING)
                && Duration.between(news.enteredAt, dateAt(index)).toNanos() > GATHERING;
        return skipped ? SKIPPED : "";
    }

    private static boolean foundNoListener(Message message) {
        return message.datagramLoss()
                .filter(ObservedCause.NOT_SUBSCRIBED.label()::equals)
                .isPresent();
    }

    private boolean isOverwritten(News news) {
        return counts[news.message.party()] - news.serial > IedLimits.DEFAULT.reportEntries();
    }

    /** A user's own model may have no report of some kind. */
    private boolean isInModel(News news) {
        Kind kind = news.kind;
        int meter = news.message.party();
        return world.meters().isBuiltIn(meter)
                || everHeard.contains(kind)
                || (kind != Kind.METER_EVENT && world.meters().type(meter).reportsOutages());
    }

    private void publish(News news, Fact.Fate fate, String cause) {
        publish(news, fate, cause, Optional.empty());
    }

    private void publish(News news, Fact.Fate fate, String cause, Optional<Instant> deliveredAt) {
        int meter = news.message.party();
        long time = news.message.dueAt();
        facts.accept(new Fact(
                news.kind,
                world.fleet().meters().get(meter).id(),
                news.time,
                Objects.requireNonNullElse(news.enteredAt, news.time),
                news.code,
                fate,
                cause,
                deliveredAt,
                deliveredAt.isPresent() || attendance.hasAnsweredSince(meter, time),
                at(time)));
    }

    private void enter(int meter) {
        unheard.getOrDefault(meter, List.of()).stream()
                .filter(news -> news.enteredAt == null)
                .forEach(news -> news.enteredAt = dateAt(meter));
    }

    private Instant dateAt(int meter) {
        return world.meters().meter(meter).ied().now();
    }

    private Instant at(long time) {
        return world.scenario().start().plusNanos(time);
    }
}
