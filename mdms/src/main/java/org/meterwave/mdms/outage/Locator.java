package org.meterwave.mdms.outage;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meterwave.mdms.outage.Element.Outage;

/**
 * Infers outages from last gasps, most of which may be lost. A feeder is out when enough of its meters lost power at
 * about the same time. A substation is out when that holds for its meters as a whole, and each of its feeders has been
 * heard from. A substation with a single named feeder cannot be told from that feeder, and is not blamed.
 *
 * <p>A transformer is judged by its own meters' last gasps, by the same rule as a feeder. Last gasps that all come from
 * one transformer are explained by it, and do not put its feeder out.
 */
public final class Locator {
    private final Map<String, Substation> substations = new HashMap<>();
    private final Map<Integer, Transformer> transformers = new HashMap<>();
    private final Rules rules;
    private final Observer observer;

    /**
     * How much evidence is enough.
     *
     * @param window last gasps further apart than this do not add up
     * @param minReports the fewest last gasps, unless there are fewer meters
     * @param minShare the smallest share of the meters
     */
    public record Rules(Duration window, int minReports, double minShare) {}

    /** Hears of each change of belief. */
    public interface Observer {
        /** An element is now believed to be out. */
        void opened(Element element, Outage outage);

        /** A feeder, named or not, needs to be polled until it has power. */
        void search(Feeder feeder, Outage outage);

        /** It has power. It may turn out never to have been interrupted. */
        void closed(Element element, Outage outage, boolean interrupted);
    }

    /** A locator with no meters yet. */
    public Locator(Rules rules, Observer observer) {
        this.rules = rules;
        this.observer = observer;
    }

    /** Puts a meter on its feeder. Either name may be empty. */
    public Feeder place(int meter, String substationName, String feederName) {
        Substation substation = substations.computeIfAbsent(substationName, Substation::new);
        Feeder feeder = substation.feeders.computeIfAbsent(feederName, name -> new Feeder(substation, name));
        feeder.meters.add(meter);
        return feeder;
    }

    /** Puts a meter of a feeder on a transformer. */
    public void place(int meter, Feeder feeder, String transformerName) {
        Transformer transformer =
                feeder.transformers.computeIfAbsent(transformerName, name -> new Transformer(feeder, name));
        transformer.meters.add(meter);
        transformers.put(meter, transformer);
    }

    /** A meter's transformer, if that is believed to be out. */
    public Optional<Transformer> deadTransformer(int meter) {
        return Optional.ofNullable(transformers.get(meter))
                .filter(transformer -> transformer.outage().isPresent());
    }

    /** Takes up an earlier process's belief about a transformer, if that is still in the meter list. */
    public void resume(String substationName, String feederName, String transformerName, Outage outage) {
        Optional.ofNullable(substations.get(substationName))
                .map(substation -> substation.feeders.get(feederName))
                .map(feeder -> feeder.transformers.get(transformerName))
                .ifPresent(transformer -> transformer.believe(outage));
    }

    /** Takes up a belief of an earlier process, if the element is still in the meter list. */
    public void resume(String substationName, String feederName, Outage outage) {
        Substation substation = substations.get(substationName);
        if (substation == null) {
            return;
        }
        Feeder feeder = substation.feeders.get(feederName);
        if (feeder != null) {
            feeder.believe(outage);
            observer.search(feeder, outage);
        }
        if (feederName.isEmpty()) {
            substation.believe(outage);
        }
    }

    /** Whether a last gasp may come from a meter that was slow to notice an outage which is already over. */
    public boolean mayBeBelated(Feeder feeder, int meter, Instant at) {
        return at.isBefore(feeder.clearedSince.plus(rules.window())) && !feeder.hadComeBack(meter, at);
    }

    /** A meter lost power at some time, and as far as is known has none now. */
    public void lastGasp(Feeder feeder, int meter, Instant at, Instant now) {
        Substation substation = feeder.substation;
        if (at.isBefore(feeder.clearedAt) && !feeder.hadComeBack(meter, at)) {
            return;
        }
        Transformer transformer = transformers.get(meter);
        if (transformer != null) {
            transformer.lastGasps.put(meter, at);
            List<Instant> recent = recent(transformer.lastGasps.values().stream(), at);
            if (transformer.outage().isEmpty() && enough(recent.size(), transformer.meters.size())) {
                open(transformer, recent, now);
            }
        }
        if (feeder.feederName().isEmpty() && feeder.substationName().isEmpty()) {
            return;
        }
        feeder.lastGasps.put(meter, at);
        if (feeder.outage().isEmpty()) {
            List<Instant> recent = recent(List.of(feeder), at);
            if (!feeder.feederName().isEmpty()
                    && enough(recent.size(), feeder.meters.size())
                    && !explains(transformer, recent.size(), feeder.meters.size(), at)) {
                open(feeder, recent, now);
            }
        }
        if (substation.outage().isEmpty() && canBlame(substation)) {
            judge(substation, transformer, at, now);
        }
    }

    /** A meter says that its power is back. That takes its last gasp out of the evidence, and proves nothing yet. */
    public void restoration(Feeder feeder, int meter, Instant at) {
        feeder.lastGasps.remove(meter);
        feeder.restorations.put(meter, at);
        Optional.ofNullable(transformers.get(meter)).ifPresent(transformer -> transformer.lastGasps.remove(meter));
    }

    /** A poll has shown that a meter has power, and so its feeder and substation have. */
    public void confirmPower(Feeder feeder, boolean interrupted, Instant now) {
        if (feeder.outage().isPresent()) {
            feeder.lastGasps.clear();
            feeder.clearedSince = feeder.outage().orElseThrow().since();
            // The meters' clocks, by which last gasps are dated, may be far behind ours.
            Instant end = feeder.clearedSince.plus(rules.window());
            feeder.clearedAt = end.isBefore(now) ? end : now;
            close(feeder, interrupted);
            close(feeder.substation, interrupted);
        }
    }

    /** A poll has shown that a meter of a transformer has power. */
    public void confirmPower(Transformer transformer, boolean interrupted) {
        transformer.lastGasps.clear();
        close(transformer, interrupted);
    }

    /** Whether so many recent last gasps of a larger element's meters are all those of one transformer. */
    private boolean explains(@Nullable Transformer transformer, int lastGasps, int meters, Instant at) {
        return transformer != null
                && transformer.meters.size() < meters
                && recent(transformer.lastGasps.values().stream(), at).size() >= lastGasps;
    }

    private static boolean canBlame(Substation substation) {
        return !substation.substationName().isEmpty()
                && (substation.feeders.size() > 1 || substation.feeders.containsKey(""));
    }

    private void judge(Substation substation, @Nullable Transformer transformer, Instant at, Instant now) {
        Collection<Feeder> feeders = substation.feeders.values();
        if (feeders.stream().anyMatch(feeder -> feeder.lastGasps.isEmpty())
                || feeders.stream()
                        .anyMatch(feeder -> recent(List.of(feeder), at).isEmpty())) {
            return;
        }
        List<Instant> recent = recent(feeders, at);
        int meters = feeders.stream().mapToInt(feeder -> feeder.meters.size()).sum();
        if (enough(recent.size(), meters) && !explains(transformer, recent.size(), meters, at)) {
            for (Feeder feeder : feeders) {
                if (feeder.outage().isEmpty()) {
                    open(feeder, recent(List.of(feeder), at), now);
                }
            }
            open(substation, recent, now);
        }
    }

    /** The times of the last gasps within the window around one, earliest first. */
    private List<Instant> recent(Collection<Feeder> feeders, Instant around) {
        return recent(feeders.stream().flatMap(feeder -> feeder.lastGasps.values().stream()), around);
    }

    private List<Instant> recent(Stream<Instant> lastGasps, Instant around) {
        return lastGasps
                .filter(at -> Duration.between(at, around).abs().compareTo(rules.window()) <= 0)
                .sorted(Comparator.naturalOrder())
                .toList();
    }

    private boolean enough(int lastGasps, int meters) {
        return lastGasps >= Math.min(rules.minReports(), meters) && (double) lastGasps / meters >= rules.minShare();
    }

    private void open(Element element, List<Instant> lastGasps, Instant now) {
        Outage outage = new Outage(lastGasps.get(0), now, lastGasps.size());
        element.believe(outage);
        if (isNamed(element)) {
            observer.opened(element, outage);
        }
        if (element instanceof Feeder feeder) {
            observer.search(feeder, outage);
        }
    }

    private void close(Element element, boolean interrupted) {
        element.outage().ifPresent(outage -> {
            element.believe(null);
            if (isNamed(element)) {
                observer.closed(element, outage, interrupted);
            }
        });
    }

    private static boolean isNamed(Element element) {
        return !(element instanceof Feeder) || !element.feederName().isEmpty();
    }
}
