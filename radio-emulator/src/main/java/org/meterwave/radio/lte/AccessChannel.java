package org.meterwave.radio.lte;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.Resource;
import org.meterwave.radio.internal.threegpp.Event;
import org.meterwave.radio.internal.threegpp.Preambles;
import org.meterwave.radio.internal.threegpp.Subframes;
import org.meterwave.radio.lte.phy.PrachPattern;
import org.meterwave.radio.lte.phy.RrcMessage;

/** The base station's side of random access: it hears the PRACH, and answers as many as its channels allow. */
final class AccessChannel {
    /** The response window opens so many subframes after a preamble's last (TS 36.321 clause 5.1.4). */
    private static final int WINDOW_GAP = 3;

    /** From Msg2 to Msg3 (TS 36.213 clause 6.1.1). */
    private static final int REQUEST_LEAD = 6;

    /** One preamble from one device. */
    record Attempt(LteAccess device, int number, boolean strongEnough) {
        boolean isLive() {
            return device.awaitsAnswerTo(number);
        }
    }

    /** The preambles of one opportunity that wait for an answer, each with all who sent it. */
    private record Window(long end, ArrayDeque<List<Attempt>> unanswered) {}

    private final Mac mac;
    private final AccessSettings settings;
    private final PrachPattern pattern;
    private final Preambles<Attempt> onAir = new Preambles<>();
    private final ArrayDeque<Window> windows = new ArrayDeque<>();
    private long preamblesUsed;

    AccessChannel(Mac mac) {
        this.mac = mac;
        settings = mac.radio.randomAccess();
        pattern = settings.pattern(mac.radio.carrier());
    }

    long nextOpportunity(long time) {
        return Subframes.start(pattern.next(Subframes.from(time)));
    }

    /** The first subframe of an opportunity's response window. */
    long windowStart(long opportunity) {
        return opportunity + pattern.length() - 1 + WINDOW_GAP;
    }

    /** A device sends a preamble in the opportunity that starts now. */
    void send(int preamble, Attempt attempt) {
        onAir.add(preamble, attempt);
        attempt.device.link.transmit(Subframes.from(mac.clock.now()), pattern.length(), PrachPattern.BLOCKS);
        mac.counters.count(Event.ACCESS_ATTEMPTS);
        mac.wake();
    }

    /** Detects the preambles of a subframe. */
    void listen(long subframe) {
        if (onAir.isEmpty()) {
            return;
        }
        Window window =
                new Window(windowStart(subframe) + settings.responseWindow().toMillis(), new ArrayDeque<>());
        boolean crowded = onAir.hasCollision();
        preamblesUsed += onAir.resolve(mac.counters, senders -> {
            senders.forEach(sender -> sender.device.noteBackoffIndicator(crowded));
            if ((senders.size() == 1 || settings.collisions() == AccessSettings.Collisions.ANSWERED)
                    && senders.stream().anyMatch(Attempt::strongEnough)) {
                window.unanswered.add(senders);
            }
        });
        mac.clock.at(Subframes.start(windowStart(subframe)), () -> {
            windows.add(window);
            mac.wake();
        });
    }

    /** Sends one Msg2 for each open window, oldest first, with a grant for Msg3 to each preamble that it names. */
    void respond(long subframe) {
        if (windows.isEmpty()) {
            return;
        }
        long requestIn = subframe + REQUEST_LEAD;
        int room = Math.min(
                settings.responsesPerSubframe(),
                mac.grid.freeBlocks(Direction.UPLINK, requestIn) / mac.linkModel.connectionRequestBlocks());
        for (Iterator<Window> open = windows.iterator(); open.hasNext(); ) {
            Window window = open.next();
            int answers = mac.grid.broadcast(
                    Math.min(room, window.unanswered.size()), RrcMessage.RANDOM_ACCESS_RESPONSE.bytes());
            room -= answers;
            for (int i = 0; i < answers; i++) {
                ConnectionRequest.grant(window.unanswered.remove(), requestIn);
            }
            if (window.unanswered.isEmpty() || subframe + 1 >= window.end) {
                open.remove();
            } else {
                mac.wake();
            }
        }
    }

    Resource resource(long from, long until) {
        long offered = Fdd.sum(
                from, until, PrachPattern.PERIOD, subframe -> pattern.startsIn(subframe) ? settings.preambles() : 0);
        return new Resource(
                "PRACH", "random access preambles", "random_access.interval", (double) preamblesUsed, (double) offered);
    }
}
