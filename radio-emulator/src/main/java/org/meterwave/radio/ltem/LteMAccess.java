package org.meterwave.radio.ltem;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.internal.threegpp.Event;
import org.meterwave.radio.internal.threegpp.RandomAccess;
import org.meterwave.radio.internal.threegpp.Subframes;
import org.meterwave.radio.lte.phy.PrachPattern;

/** The four messages of random access on LTE-M's channels. */
final class LteMAccess extends RandomAccess {
    /** One preamble, and the subframe before which its answer must be announced. */
    record Attempt(LteMAccess device, int number, long windowEnd) {
        boolean isLive() {
            return device.awaitsAnswerTo(number);
        }
    }

    final LteMLink link;
    private final LteMCell cell;

    LteMAccess(LteMCell cell, LteMLink link) {
        super(link.rrc, link.budget().coverageLevel());
        this.cell = cell;
        this.link = link;
    }

    /** Its preamble is out, and its response window opens at a time. */
    Attempt listenFrom(long opens) {
        return new Attempt(this, attempt(), Subframes.from(awaitResponse(opens)));
    }

    /** It has heard Msg2, and sends Msg3, alone or with others who chose its preamble. */
    void sendRequest(Grant grant, boolean alone) {
        link.transmit(coverage(), List.of(grant));
        onAirUntil(Subframes.start(grant.sent().end()), () -> {
            Format request = Objects.requireNonNull(grant.exchange().uplink());
            boolean decoded = alone && link.decodes(coverage().uplinkMarginDb(request, link.reception()));
            long timerEnd = Subframes.from(awaitResolution(cell.clock().now()));
            if (decoded) {
                Attempt attempt = new Attempt(this, attempt(), timerEnd);
                cell.clock().after(Subframes.start(Connection.DECODING_TIME), () -> askForSetUp(attempt));
            }
        });
    }

    @Override
    protected long preambleTime(long readyAt) {
        return Subframes.start(coverage().prach.next(Subframes.from(readyAt)).start());
    }

    @Override
    protected void sendPreamble() {
        Level level = coverage();
        Span span = level.prach.next(cell.subframe());
        cell.accessChannels.get(level()).send(this, span);
        link.transmit(level, span.start(), level.prach.sendingTime(), PrachPattern.BLOCKS);
    }

    /** The base station drops an attempt that is over when its turn comes. */
    @Override
    protected void withdraw() {}

    @Override
    protected void setUp() {
        link.accessed(coverage());
    }

    private void askForSetUp(Attempt attempt) {
        cell.common().access.join(() -> sendSetUp(attempt));
    }

    /** Msg4, which is sent again for as long as the contention timer leaves time. */
    private @Nullable Grant sendSetUp(Attempt attempt) {
        Grant grant =
                attempt.isLive() ? cell.common().book(coverage().setUp(link.reception()), attempt.windowEnd) : null;
        if (grant == null) {
            cell.counters.count(Event.RESOLUTION_TIMEOUTS);
        } else if (link.hears(grant)) {
            link.transmit(coverage(), List.of(grant));
            onAirUntil(Subframes.start(grant.sent().end()), this::succeed);
        } else {
            cell.clock().at(Subframes.start(grant.sent().end()), () -> askForSetUp(attempt));
        }
        return grant;
    }

    private Level coverage() {
        return cell.levels.get(level());
    }
}
