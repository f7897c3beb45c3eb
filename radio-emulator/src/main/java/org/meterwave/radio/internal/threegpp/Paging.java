package org.meterwave.radio.internal.threegpp;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.StreamSupport;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.PacketQueue;
import org.meterwave.radio.clock.Timer;

/** The network's call to one idle device, repeated at each of its occasions until it answers or is given up. */
public final class Paging {
    /**
     * How a cell calls.
     *
     * @param notice the subframes that the base station needs before an occasion
     * @param attempts the occasions that a call may miss before all its packets are dropped
     * @param timeout how long each packet is held, if that is limited
     */
    public record Rules(Drx drx, int notice, int attempts, Optional<Duration> timeout) {}

    private final Rrc device;
    private final Rules rules;
    private final long idleSince;
    private final Timer expiry;
    private long occasion = Drx.NO_OCCASION;
    private int misses;
    private boolean heldForWakeUp;

    Paging(Rrc device, long idleSince) {
        this.device = device;
        this.idleSince = Subframes.from(idleSince);
        rules = device.cell.paging();
        expiry = device.cell.clock().timer(this::expire);
    }

    /** The subframe in which the device is next called; negative if it sleeps, or if the call is over. */
    public long occasion() {
        return occasion;
    }

    void start() {
        rules.timeout.ifPresent(timeout -> expiry.setAfter(timeout.toNanos()));
        awaitOccasion();
    }

    void missed() {
        if (++misses < rules.attempts) {
            awaitOccasion();
        } else {
            device.fail(DropCause.PAGING_FAILED);
        }
    }

    /** Another packet waits. For a device that sleeps, the oldest may have to make room. */
    void packetQueued() {
        if (heldForWakeUp) {
            device.modem.forEachQueue(Direction.DOWNLINK, this::dropSurplus);
        }
    }

    void stop() {
        occasion = Drx.NO_OCCASION;
        expiry.cancel();
    }

    private void awaitOccasion() {
        occasion = rules.drx.nextOccasion(device.identity, Subframes.from(device.now()) + rules.notice, idleSince);
        if (occasion != Drx.NO_OCCASION) {
            device.modem.page(this);
        } else if (rules.drx.wakeEvery().isPresent()) {
            heldForWakeUp = true;
            expiry.cancel();
        }
    }

    private void expire() {
        device.modem.forEachQueue(Direction.DOWNLINK, this::dropOverdue);
        if (!expiry.isSet()) {
            device.pagingEnded();
        }
    }

    private void dropSurplus(PacketQueue held) {
        long surplus = StreamSupport.stream(held.spliterator(), false).count()
                - rules.drx.psm().orElseThrow().heldPackets();
        for (; surplus > 0; surplus--) {
            dropOldest(held);
        }
    }

    private void dropOldest(PacketQueue held) {
        held.take(held.headBytes(), packet -> device.modem.discard(packet, DropCause.PAGING_FAILED));
    }

    /** A held packet is charged up to its arrival. */
    private void dropOverdue(PacketQueue held) {
        while (!held.isEmpty()) {
            long due = held.head().chargedUntil() + rules.timeout.orElseThrow().toNanos();
            if (due > device.now()) {
                expiry.setNoLaterThan(due);
                return;
            }
            dropOldest(held);
        }
    }
}
