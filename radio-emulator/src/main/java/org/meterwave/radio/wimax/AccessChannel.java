package org.meterwave.radio.wimax;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.function.Function;
import org.meterwave.radio.cell.Priority;
import org.meterwave.radio.cell.Resource;
import org.meterwave.radio.internal.mac.Counters;

/** The ranging channels: which codes are due in which frame, and which of them the base station hears. */
final class AccessChannel {
    /** The codes for network entry, on the frame's one initial ranging channel. */
    final CodePool ranging;

    private final AccessSettings settings;
    private final Counters<Event> counters;
    private final CodePool bestEffort;
    private final CodePool assured;
    private final CodePool expedited;
    private final PriorityQueue<Due> due = new PriorityQueue<>();
    private final List<Sent> sent = new ArrayList<>();
    private long scheduled;

    private record Due(long frame, long order, WimaxAccess contention) implements Comparable<Due> {
        @Override
        public int compareTo(Due other) {
            return frame == other.frame ? Long.compare(order, other.order) : Long.compare(frame, other.frame);
        }
    }

    private record Sent(WimaxAccess contention, int choice) {}

    AccessChannel(AccessSettings settings, Counters<Event> counters) {
        this.settings = settings;
        this.counters = counters;
        ranging = new CodePool(settings.common(), 1, settings.detectableCodes());
        Function<AccessSettings.Rules, CodePool> requests =
                rules -> new CodePool(rules, settings.channels(), settings.detectableCodes());
        bestEffort = requests.apply(settings.common());
        assured = settings.assured().map(requests).orElse(bestEffort);
        expedited = settings.expedited().map(requests).orElse(bestEffort);
    }

    CodePool pool(Priority priority) {
        return switch (priority) {
            case EXPEDITED -> expedited;
            case ASSURED -> assured;
            case BEST_EFFORT -> bestEffort;
        };
    }

    void schedule(long frame, WimaxAccess contention) {
        due.add(new Due(frame, scheduled++, contention));
    }

    /** The next frame in which a code is due. */
    OptionalLong nextFrame() {
        return due.isEmpty()
                ? OptionalLong.empty()
                : OptionalLong.of(due.element().frame());
    }

    /** Decides the fate of the codes of a frame. */
    void receive(long frame) {
        while (!due.isEmpty() && due.element().frame() <= frame) {
            WimaxAccess contention = due.remove().contention();
            if (!contention.isOver()) {
                int choice = contention.pool.transmit(frame, contention.random());
                sent.add(new Sent(contention, choice));
            }
        }
        for (Sent code : sent) {
            detect(code.contention(), code.choice(), frame);
        }
        for (Sent code : sent) {
            code.contention().pool.clear(code.choice());
        }
        sent.clear();
    }

    /** The use of each pool of codes over so many frames. */
    List<Resource> resources(double frames) {
        String key = "random_access.channels";
        List<Resource> all = new ArrayList<>();
        all.add(ranging.resource("initial ranging", "network entry channel", "random_access.detectable_codes", frames));
        all.add(bestEffort.resource("BR ranging", "bandwidth-request channel", key, frames));
        if (settings.assured().isPresent()) {
            all.add(assured.resource("BR ranging assured", "assured packets' request codes", key, frames));
        }
        if (settings.expedited().isPresent()) {
            all.add(expedited.resource("BR ranging expedited", "expedited packets' request codes", key, frames));
        }
        return all;
    }

    private void detect(WimaxAccess contention, int choice, long frame) {
        counters.count(Event.ACCESS_ATTEMPTS);
        if (contention.pool.collided(choice)) {
            counters.count(Event.ACCESS_COLLISIONS);
            contention.missed(frame);
        } else if (contention.random().chance(settings.misdetection())) {
            contention.missed(frame);
        } else {
            contention.pool.countSuccess();
            contention.detected(frame);
        }
    }
}
