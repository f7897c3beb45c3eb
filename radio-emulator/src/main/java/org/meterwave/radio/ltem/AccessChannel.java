package org.meterwave.radio.ltem;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Resource;
import org.meterwave.radio.internal.threegpp.Event;
import org.meterwave.radio.internal.threegpp.Opportunities;
import org.meterwave.radio.internal.threegpp.Subframes;

/**
 * The base station's side of one coverage level's random access. It cannot tell that several devices chose a preamble,
 * so it answers them all, and their Msg3s collide.
 */
final class AccessChannel {
    /** The response window opens in the third subframe after a preamble's last (TS 36.321 clause 5.1.4). */
    private static final int WINDOW_GAP = 2;

    private final LteMCell cell;
    private final int index;
    private final Level level;
    private final int preambles;
    private final Opportunities<LteMAccess> opportunities;

    AccessChannel(LteMCell cell, int index) {
        this.cell = cell;
        this.index = index;
        level = cell.levels.get(index);
        preambles = cell.radio.randomAccess().preambles().get(index);
        opportunities = new Opportunities<>(cell.clock(), preambles, cell.counters, this::listen);
    }

    void send(LteMAccess sender, Span span) {
        opportunities.send(sender, span.start(), span.end(), sender.link.rrc.random);
    }

    Resource resource(long subframes) {
        return new Resource(
                "PRACH " + index,
                "preambles of coverage level " + index,
                "random_access.preambles",
                (double) opportunities.used(),
                level.prach.opportunitiesPerSubframe() * preambles * (double) subframes);
    }

    private void listen(List<LteMAccess> senders) {
        long opens = Subframes.start(cell.subframe() + WINDOW_GAP);
        List<LteMAccess.Attempt> attempts =
                senders.stream().map(sender -> sender.listenFrom(opens)).toList();
        senders.stream()
                .map(sender -> sender.link)
                .filter(link -> link.decodes(level.preambleMarginDb(link.reception())))
                .findFirst()
                .ifPresent(heard -> {
                    Exchange response = level.response(heard.reception());
                    cell.clock().at(opens, () -> cell.common().access.join(() -> respond(attempts, response)));
                });
    }

    private @Nullable Grant respond(List<LteMAccess.Attempt> attempts, Exchange response) {
        Grant grant = cell.common().book(response, attempts.get(0).windowEnd());
        if (grant == null) {
            cell.counters.add(Event.RESPONSE_TIMEOUTS, attempts.size());
            return null;
        }
        List<LteMAccess> answered = attempts.stream()
                .filter(LteMAccess.Attempt::isLive)
                .map(LteMAccess.Attempt::device)
                .filter(device -> device.link.hears(grant))
                .toList();
        answered.forEach(device -> device.sendRequest(grant, answered.size() == 1));
        return grant;
    }
}
