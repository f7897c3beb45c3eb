package org.meterwave.radio.wimax;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Reservation;
import org.meterwave.radio.clock.Timer;
import org.meterwave.radio.clock.VirtualClock;

/** A station's reserved uplink stream: unsolicited grants (UGS) or polls (rtPS), and changes to them. */
final class ServiceFlow {
    private final WimaxLink link;
    private final VirtualClock clock;
    private final Timer timer;
    private Reservation inForce = Reservation.NONE;
    private long phase;
    private @Nullable Change change;

    private record Change(Reservation wanted, LongConsumer ready, Exchange messages) {}

    ServiceFlow(WimaxLink link) {
        this.link = link;
        clock = link.cell.clock();
        timer = clock.timer(this::serve);
    }

    Reservation inForce() {
        return inForce;
    }

    boolean isUnsolicited() {
        return inForce.kind() == Reservation.Kind.GRANTS || inForce.kind() == Reservation.Kind.SYNCHRONISED_GRANTS;
    }

    /** Grants grow before the three messages and shrink after them, so the stream always has room. */
    void change(Reservation wanted, LongConsumer ready) {
        settle();
        boolean signalled = link.isOperating() && !wanted.equals(inForce);
        if (!signalled || rate(wanted) >= rate(inForce)) {
            apply(wanted);
        }
        if (signalled) {
            link.cell.counters.count(Event.SERVICE_CHANGES);
            change = new Change(wanted, ready, new Exchange(link, Exchange.SERVICE_CHANGE, this::settle));
        } else {
            announce(ready);
        }
    }

    /** Completes the change under way. If the station has lost the cell, network entry will set the flow up. */
    void settle() {
        Change settled = change;
        if (settled != null) {
            change = null;
            settled.messages().abandon();
            apply(settled.wanted());
            announce(settled.ready());
        }
    }

    private void apply(Reservation wanted) {
        if (wanted.equals(inForce)) {
            return;
        }
        boolean isNew = inForce.kind() == Reservation.Kind.NONE;
        inForce = wanted;
        if (wanted.kind() == Reservation.Kind.NONE) {
            timer.cancel();
            link.noteActivity();
            if (link.isOperating()) {
                link.reserved().seekRoom();
            }
        } else {
            if (isNew) {
                phase = link.cell.nextPhase(wanted.period());
            }
            timer.setAt(nextTurn());
        }
    }

    private void announce(LongConsumer ready) {
        long from = inForce.kind() == Reservation.Kind.SYNCHRONISED_GRANTS ? nextTurn() : clock.now();
        clock.after(0, () -> ready.accept(from));
    }

    private long nextTurn() {
        return clock.now() + Math.floorMod(phase - clock.now(), inForce.period().toNanos());
    }

    private void serve() {
        timer.setAfter(inForce.period().toNanos());
        if (!link.isOperating()) {
            return;
        }
        if (isUnsolicited()) {
            link.reserved().grantUnasked(inForce.packetBytes());
        } else {
            link.reserved().poll();
        }
    }

    private static double rate(Reservation reservation) {
        return reservation.kind() == Reservation.Kind.NONE
                ? 0
                : reservation.packetBytes() / (double) reservation.period().toNanos();
    }
}
