package org.meterwave.testbed.internal.record;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.meterwave.mdms.OutageConclusion.Verdict;
import org.meterwave.meters.grid.Element;
import org.meterwave.meters.grid.Grid;
import org.meterwave.meters.grid.Place;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.testbed.internal.text.Json;

/**
 * Scores what an MDMS believed against the truth. A belief that an element is out is right if the element really was at
 * some time between the start that the MDMS gave and the moment at which it changed its mind.
 */
final class Localisation {
    private final Truth truth;
    private final long detectionSpan;
    private final Map<Place, List<Belief>> beliefs = new HashMap<>();

    private record Belief(long since, long formedAt, long droppedAt, boolean restored) {}

    /** Meters date an outage by when they noticed it, which is up to {@code detectionSpan} late. */
    Localisation(Truth truth, long detectionSpan) {
        this.truth = truth;
        this.detectionSpan = detectionSpan;
    }

    void concluded(Place place, Verdict verdict, long since, long now) {
        List<Belief> own = beliefs.computeIfAbsent(place, unused -> new ArrayList<>());
        Belief last = own.isEmpty() ? null : own.get(own.size() - 1);
        if (last == null || last.droppedAt() != VirtualClock.NEVER) {
            if (verdict == Verdict.OUT) {
                own.add(new Belief(since, now, VirtualClock.NEVER, false));
            }
        } else if (verdict != Verdict.OUT) {
            own.set(own.size() - 1, new Belief(last.since(), last.formedAt(), now, verdict == Verdict.RESTORED));
        }
    }

    /** The scores for each level that the grid has. */
    Map<String, Object> score(Grid grid) {
        Map<String, Object> scores =
                Json.object("substations", score(grid.substations()), "feeders", score(grid.feeders()));
        if (!grid.transformers().isEmpty()) {
            scores.put("transformers", score(grid.transformers()));
        }
        return scores;
    }

    /** The score for one kind of element. */
    Map<String, Object> score(List<Element> elements) {
        int out = 0;
        long wrong = 0;
        DoubleSummaryStatistics detection = new DoubleSummaryStatistics();
        DoubleSummaryStatistics confirmation = new DoubleSummaryStatistics();
        for (Element element : elements) {
            List<Belief> held = beliefs.getOrDefault(element.place(), List.of());
            List<Truth.Spell> spells = truth.of(element);
            out += spells.size();
            wrong += held.stream()
                    .filter(belief -> spells.stream().noneMatch(spell -> meets(belief, spell)))
                    .count();
            for (Truth.Spell spell : spells) {
                List<Belief> right =
                        held.stream().filter(belief -> meets(belief, spell)).toList();
                right.stream()
                        .findFirst()
                        .ifPresent(first -> detection.accept(secondsAfter(spell.from(), first.formedAt())));
                right.stream()
                        .filter(belief -> belief.restored() && belief.droppedAt() >= spell.until())
                        .findFirst()
                        .ifPresent(first -> confirmation.accept(secondsAfter(spell.until(), first.droppedAt())));
            }
        }
        Map<String, Object> score = Json.object(
                "out", out, "right", detection.getCount(), "missed", out - detection.getCount(), "wrong", wrong);
        putTimes(score, "time_to_detect_s", detection);
        score.put("confirmed_restored", confirmation.getCount());
        putTimes(score, "time_to_confirm_s", confirmation);
        return score;
    }

    private boolean meets(Belief belief, Truth.Spell spell) {
        return spell.from() <= belief.droppedAt() && spell.until() >= belief.since() - detectionSpan;
    }

    private static double secondsAfter(long start, long end) {
        return (double) Math.max(0, end - start) / VirtualClock.SECOND;
    }

    private static void putTimes(Map<String, Object> score, String name, DoubleSummaryStatistics times) {
        if (times.getCount() > 0) {
            score.put(name, Json.object("mean", times.getAverage(), "max", times.getMax()));
        }
    }
}
