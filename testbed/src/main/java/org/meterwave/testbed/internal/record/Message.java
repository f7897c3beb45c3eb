package org.meterwave.testbed.internal.record;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.network.DatagramTap;
import org.meterwave.testbed.internal.input.scenario.ObservedCause;
import org.meterwave.testbed.internal.record.ledger.Entry;
import org.meterwave.testbed.internal.record.ledger.FlowAccount;

/**
 * A message of a program: a report, a request and its response, or many turns, as in an association. It is made of
 * {@link Leg}s, which may lie on several connections, or be datagrams.
 *
 * <p>Each leg continues the account of the leg that its writer last received, or that it answers. The time between the
 * two is the only time that is booked as the application's. So if a leg goes unseen, or a message is called delivered
 * while its last leg is under way, the parts do not add up, and the ledger stops the run.
 */
final class Message extends Entry {
    private final Messages books;
    private final boolean association;
    private final List<Leg> underWay = new ArrayList<>(1);

    /** The accounts that the utility's and the meter's next legs continue. */
    private Account atUtility;

    private Account atMeter;

    /** The account up to the latest read of one of its legs. */
    private @Nullable Account whenRead;

    private long downlink = NONE;
    private long uplink = NONE;
    private long lastArrivedAt;
    private boolean hasLeft;
    private boolean wasStranded;
    private boolean usedConnection;
    private String datagramLoss = "";
    private String cause = "";
    private @Nullable DropCause lastDrop;

    Message(Messages books, FlowAccount flow, int meter, long dueAt) {
        super(books.ledger, flow, meter, dueAt);
        this.books = books;
        association = flow == books.associations;
        atUtility = Account.opening(dueAt);
        atMeter = atUtility;
        lastArrivedAt = dueAt;
    }

    void departed(Leg leg) {
        usedConnection = true;
        depart(leg);
    }

    /**
     * A datagram with all of it is leaving the meter. Returns what makes that a leg, whose reading runs {@code onRead}.
     */
    DatagramTap.Follower departedAsDatagram(int sizeBytes, Runnable onRead) {
        Leg leg = new Leg(this, Direction.UPLINK, 0, sizeBytes);
        leg.onRead = onRead;
        depart(leg);
        return new DatagramTap.Follower() {
            @Override
            public void read(Delays delays) {
                arrived(leg, delays);
                Message.this.read(leg);
            }

            @Override
            public void dropped(DropCause why) {
                leg.stranded = true;
                // The end of the meter's power is only the end of the wait, and not what caused it.
                datagramLoss = why == DropCause.NO_POWER ? datagramLoss : why.label();
            }

            @Override
            public void unclaimed() {
                leg.stranded = true;
                datagramLoss = ObservedCause.NOT_SUBSCRIBED.label();
            }
        };
    }

    private void depart(Leg leg) {
        Account held = leg.way == Direction.DOWNLINK ? atUtility : atMeter;
        held = leg.question != null && leg.question.arrived ? leg.question.account() : held;
        leg.question = null;
        leg.writtenAt = books.now();
        leg.account = held.spending(DelayPart.APPLICATION, leg.writtenAt);
        underWay.add(leg);
        hasLeft = true;
    }

    void arrived(Leg leg, Delays transfer) {
        lastArrivedAt = books.now();
        leg.account = leg.account().followedBy(transfer, lastArrivedAt);
        leg.arrived = true;
        underWay.remove(leg);
        addBytes(leg.sizeBytes);
        noteTransfer(leg);
        if (leg.way == Direction.DOWNLINK) {
            atMeter = leg.account;
        } else {
            atUtility = leg.account;
        }
    }

    void read(Leg leg) {
        if (leg.way == Direction.UPLINK || leg.onRead != null) {
            whenRead = leg.account().spending(DelayPart.APPLICATION, books.now());
        }
        if (leg.onRead != null) {
            leg.onRead.run();
        }
    }

    /** The connection of a leg that is under way has lost a segment. */
    void delayedBy(DropCause cause) {
        // No later loss matters on a connection that the carrier has forgotten.
        lastDrop = isForgotten() ? lastDrop : cause;
    }

    /** Whether the carrier's firewall has turned away a segment of its connection. */
    boolean isForgotten() {
        return lastDrop == DropCause.IDLE_TIMEOUT;
    }

    /** A program has let go of a leg's connection. If the message is sent anew, the wait until now was TCP's. */
    void stranded(Leg leg) {
        if (!leg.stranded) {
            leg.stranded = true;
            wasStranded = true;
            atUtility = leg.account().spending(DelayPart.TCP_RETRANSMISSION, books.now());
            atMeter = atUtility;
        }
    }

    /** Whether it was ever sent. */
    boolean hasLeft() {
        return hasLeft;
    }

    /** Whether it was ever sent on a connection. */
    boolean usedConnection() {
        return usedConnection;
    }

    /** What lost the latest of its datagrams to be lost. */
    Optional<String> datagramLoss() {
        return Optional.of(datagramLoss).filter(label -> !label.isEmpty());
    }

    /** Whether it is on its way, and can still arrive. */
    boolean isUnderWay() {
        return underWay.stream().anyMatch(leg -> !leg.stranded);
    }

    /** Until when it was neither done nor waiting for a program's next move. */
    long inNetworkUntil() {
        return !hasLeft || isUnderWay() ? books.now() : lastArrivedAt;
    }

    /** Since when it has lain in the socket of a client that does not read. */
    OptionalLong unreadSince() {
        return uplink != NONE && whenRead == null && !wasStranded
                ? OptionalLong.of(lastArrivedAt)
                : OptionalLong.empty();
    }

    /** Why it has failed, or empty. */
    String cause() {
        return cause;
    }

    /** Its last leg has just been read. One that never had a leg was answered by another message's. */
    void delivered() {
        deliveredAfter(hasLeft ? Objects.requireNonNullElse(whenRead, atUtility) : heldUntilNow());
    }

    /** The utility's program, which has had it since its last leg arrived, is done with it. */
    void deliveredAfterHolding() {
        deliveredAfter(heldUntilNow());
    }

    @Override
    public void failed(String cause) {
        super.failed(cause);
        this.cause = cause;
        ended(false);
    }

    /**
     * It has failed, and all that a program knows is a symptom, such as a timeout. If the meter is cut off, or the
     * radio dropped a segment while the message was on its connection, that is given as the cause.
     */
    void failedInNetwork(String symptom) {
        DropCause cause = Optional.ofNullable(books.world.obstacle(party())).orElse(lastDrop);
        failed(cause == null ? symptom : cause.label());
    }

    @Override
    protected long transfer(Direction way) {
        return way == Direction.DOWNLINK ? downlink : uplink;
    }

    /** While no leg is under way, the wait for the next counts, so that a message cannot stall unjudged. */
    @Override
    protected long slowestTransfer(long now) {
        long since = underWay.isEmpty() ? lastArrivedAt : underWay.get(0).writtenAt;
        return Math.max(now - since, Math.max(downlink, uplink));
    }

    @Override
    protected String hindrance() {
        DropCause cause = books.world.obstacle(party());
        return cause == null ? "" : cause.label();
    }

    private Account heldUntilNow() {
        return atUtility.spending(DelayPart.APPLICATION, books.now());
    }

    /** A leg that was lost, and made up for by another, has taken until now. */
    private void deliveredAfter(Account account) {
        underWay.forEach(this::noteTransfer);
        lastArrivedAt = hasLeft ? books.now() : lastArrivedAt;
        delivered(account.delays());
        ended(true);
    }

    private void noteTransfer(Leg leg) {
        long took = books.now() - leg.writtenAt;
        if (leg.way == Direction.DOWNLINK) {
            downlink = Math.max(downlink, took);
        } else {
            uplink = Math.max(uplink, took);
        }
    }

    private void ended(boolean well) {
        books.attendance.ended(this, cause);
        if (association) {
            books.reconnections.attempted(party(), well);
        }
    }
}
