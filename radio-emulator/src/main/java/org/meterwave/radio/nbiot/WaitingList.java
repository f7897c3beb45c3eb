package org.meterwave.radio.nbiot;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The open requests of one scheduler, in no order. A busy carrier ranks hundreds of them a hundred times a second, so
 * what that takes lies side by side in one array. A round serves so few that sorting would not pay.
 */
final class WaitingList {
    /** Below every priority, since all are positive. */
    private static final double OUT = -1;

    private static final int LISTENS_FROM = 0;
    private static final int SINCE = 1;
    private static final int BUDGET = 2;
    private static final int PROCESSING_TIME = 3;
    private static final int SPACE = 4;
    private static final int CONTROL_NCCES = 5;
    private static final int ARRIVAL = 6;
    private static final int FACTS = 7;

    private Request[] requests = new Request[1];
    private long[] facts = new long[FACTS];
    private double[] priorities = new double[1];
    private int size;
    private long arrivals;

    int size() {
        return size;
    }

    Request get(int place) {
        return requests[place];
    }

    /** It is not in the present round. */
    void add(Request request) {
        if (size == requests.length) {
            requests = Arrays.copyOf(requests, 2 * size);
            facts = Arrays.copyOf(facts, 2 * size * FACTS);
            priorities = Arrays.copyOf(priorities, 2 * size);
        }
        int at = size * FACTS;
        facts[at + LISTENS_FROM] = request.due.listensFrom();
        facts[at + SINCE] = request.due.since();
        facts[at + BUDGET] = request.due.budget();
        facts[at + PROCESSING_TIME] = request.coding.processingTime();
        facts[at + SPACE] = request.level.space();
        facts[at + CONTROL_NCCES] = request.coding.dci().ncces();
        facts[at + ARRIVAL] = arrivals++;
        priorities[size] = OUT;
        requests[size] = request;
        request.list = this;
        request.place = size++;
    }

    void remove(Request request) {
        int place = request.place;
        size--;
        System.arraycopy(facts, size * FACTS, facts, place * FACTS, FACTS);
        priorities[place] = priorities[size];
        requests[place] = requests[size];
        requests[place].place = place;
        requests[size] = null;
        request.list = null;
    }

    /** Begins a round with the devices that listen, and whose control message is within its search space's room. */
    void rank(Ranking ranking, long now, int[] roomNcces) {
        for (int place = 0, at = 0; place < size; place++, at += FACTS) {
            priorities[place] = facts[at + LISTENS_FROM] <= now && fits(at, roomNcces)
                    ? ranking.priority(now - facts[at + SINCE], facts[at + BUDGET], (int) facts[at + PROCESSING_TIME])
                    : OUT;
        }
    }

    /** Leaves out of the round those that no longer fit. */
    void narrow(int[] roomNcces) {
        for (int place = 0; place < size; place++) {
            priorities[place] = fits(place * FACTS, roomNcces) ? priorities[place] : OUT;
        }
    }

    /** Takes the best out of the round, or the oldest of equals. It waits on until it is granted. */
    @Nullable
    Request next() {
        int best = -1;
        double highest = 0;
        for (int place = 0; place < size; place++) {
            double priority = priorities[place];
            if (priority >= highest
                    && (priority > highest || facts[place * FACTS + ARRIVAL] < facts[best * FACTS + ARRIVAL])) {
                best = place;
                highest = priority;
            }
        }
        if (best < 0) {
            return null;
        }
        priorities[best] = OUT;
        return requests[best];
    }

    private boolean fits(int at, int[] roomNcces) {
        return facts[at + CONTROL_NCCES] <= roomNcces[(int) facts[at + SPACE]];
    }
}
