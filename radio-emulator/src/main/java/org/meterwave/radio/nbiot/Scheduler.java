package org.meterwave.radio.nbiot;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.meterwave.radio.clock.Timer;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.threegpp.Subframes;

/** Shares out one carrier. It wakes where a search space begins in which some device waits, and fills that space. */
final class Scheduler {
    /** A round ends when so many requests have found room for their control message but not for the rest. */
    private static final int MAX_MISFITS = 16;

    private static final Dci SMALLEST = new Dci(true, 1, 0);

    final Carrier carrier;
    private final VirtualClock clock;
    private final SearchSpace[] spaces;
    private final Ranking ranking;
    private final BiConsumer<Request, Grant> observer;
    private final Timer timer;
    private final WaitingList waiting = new WaitingList();
    /** For each search space, the most NCCEs that a control message may yet find in this round. */
    private final int[] room;

    private long nextRoundFrom;

    Scheduler(
            VirtualClock clock,
            List<Level> levels,
            Carrier carrier,
            Ranking ranking,
            BiConsumer<Request, Grant> observer) {
        this.clock = clock;
        this.spaces =
                new SearchSpace[levels.stream().mapToInt(Level::space).max().orElseThrow() + 1];
        Arrays.fill(spaces, levels.get(0).searchSpace());
        levels.forEach(level -> spaces[level.space()] = level.searchSpace());
        this.room = new int[spaces.length];
        this.carrier = carrier;
        this.ranking = ranking;
        this.observer = observer;
        this.timer = clock.timer(this::runRound);
    }

    Request submit(Request request) {
        waiting.add(request);
        timer.setNoLaterThan(
                Subframes.start(nextChance(request, Math.max(nextRoundFrom, Subframes.from(clock.now())))));
        return request;
    }

    private void runRound() {
        long now = Subframes.from(clock.now());
        nextRoundFrom = now + 1;
        carrier.advanceTo(now);
        for (int i = 0; i < spaces.length; i++) {
            room[i] = spaces[i].nextStart(now) == now ? Integer.MAX_VALUE : 0;
        }
        if (findRoom(now)) {
            serve(now);
        }
        planNextRound();
    }

    private void serve(long now) {
        waiting.rank(ranking, now, room);
        int misfits = 0;
        for (Request request = waiting.next(); request != null && misfits < MAX_MISFITS; request = waiting.next()) {
            Dci dci = request.coding.dci();
            DownlinkGrid.Span control = carrier.downlink.candidate(request.level.searchSpace(), now, dci, now);
            if (control != null) {
                misfits += place(request, control, now) ? 0 : 1;
                continue;
            }
            // Each candidate for a longer message holds one for this one.
            room[request.level.space()] = dci.ncces() - 1;
            if (!findRoom(now)) {
                return;
            }
            waiting.narrow(room);
        }
    }

    /** Tries each candidate from the first free one, because each leads to other subframes of the shared channels. */
    private boolean place(Request request, DownlinkGrid.Span first, long now) {
        DownlinkGrid.Span control = first;
        while (control != null && control.end() <= request.due.listensUntil()) {
            Grant grant = carrier.book(request, control);
            if (grant != null) {
                observer.accept(request, grant);
                request.grant(grant);
                return true;
            }
            control = carrier.downlink.candidate(request.level.searchSpace(), now, request.coding.dci(), control.end());
        }
        return false;
    }

    private void planNextRound() {
        long soonest = Long.MAX_VALUE;
        for (SearchSpace space : spaces) {
            soonest = Math.min(soonest, space.nextStart(nextRoundFrom));
        }
        long next = Long.MAX_VALUE;
        for (int i = 0; i < waiting.size() && next > soonest; i++) {
            next = Math.min(next, nextChance(waiting.get(i), nextRoundFrom));
        }
        if (next != Long.MAX_VALUE) {
            timer.setAt(Subframes.start(next));
        }
    }

    /** Notes the search spaces that are full, and returns whether any is not. */
    private boolean findRoom(long now) {
        boolean any = false;
        for (int i = 0; i < spaces.length; i++) {
            if (room[i] > 0 && carrier.downlink.candidate(spaces[i], now, SMALLEST, now) == null) {
                room[i] = 0;
            }
            any |= room[i] > 0;
        }
        return any;
    }

    private static long nextChance(Request request, long from) {
        return request.level.searchSpace().nextStart(Math.max(from, request.due.listensFrom()));
    }
}
