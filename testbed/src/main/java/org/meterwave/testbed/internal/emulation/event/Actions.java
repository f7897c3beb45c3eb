package org.meterwave.testbed.internal.emulation.event;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.meterwave.meters.grid.Place;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.testbed.internal.input.scenario.Event;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.text.Json;

/** Writes down what is done through the {@link Controls}, as the events of a scenario that would do the same. */
final class Actions {
    /** No event may last less. */
    private static final long SHORTEST = VirtualClock.MILLISECOND;

    private final VirtualClock clock;
    private final List<Done> done = new ArrayList<>();

    /** What still holds for a link or a cell. An event has to say at its start how long it lasts. */
    private final Map<Object, Span> open = new HashMap<>();

    private final List<Span> spans = new ArrayList<>();

    private record Done(long at, String kind, Map<String, Object> keys) {}

    private static final class Span {
        final Done start;
        final String list;
        final String name;
        long until = VirtualClock.NEVER;

        Span(Done start, String list, String name) {
            this.start = start;
            this.list = list;
            this.name = name;
        }
    }

    Actions(VirtualClock clock) {
        this.clock = clock;
    }

    /** Power is switched. A share is written as the substations that were drawn, as an event would draw others. */
    void power(String kind, Event.Target target, Area area, Optional<Duration> lasts) {
        List<String> substations = target.share().isEmpty()
                ? target.substations()
                : area.elements().stream()
                        .map(element -> element.place())
                        .filter(place -> place.feeder().isEmpty())
                        .map(Place::substation)
                        .distinct()
                        .toList();
        Map<String, Object> keys = Json.object(
                "substations",
                substations,
                "feeders",
                target.feeders(),
                "transformers",
                target.transformers(),
                "meters",
                target.meters());
        keys.values().removeIf(List.of()::equals);
        lasts.ifPresent(time -> keys.put("lasts", Format.duration(time)));
        done.add(new Done(clock.now(), kind, keys));
    }

    /** A meter's link gets a loss in place of any that it had. */
    void loss(Object link, String meter, double lossDb) {
        end(link);
        if (lossDb > 0) {
            begin(
                    link,
                    new Span(
                            new Done(clock.now(), "degrade", Map.of("loss", Format.number(lossDb, 17) + "dB")),
                            "meters",
                            meter));
        }
    }

    void cellDown(Object cell, String name) {
        begin(cell, new Span(new Done(clock.now(), "cell_down", Map.of()), "cells", name));
    }

    void end(Object linkOrCell) {
        Optional.ofNullable(open.remove(linkOrCell)).ifPresent(span -> span.until = clock.now());
    }

    /** Each event as JSON, in the order of time. Spans that differ only in their meter or cell make one. */
    List<String> asEvents() {
        List<Done> all = new ArrayList<>(done);
        Map<List<Object>, List<String>> names = new HashMap<>();
        for (Span span : spans) {
            if (span.until - span.start.at >= SHORTEST) {
                names.computeIfAbsent(List.of(span.start, span.until), unused -> {
                            List<String> alike = new ArrayList<>();
                            Map<String, Object> keys = Json.object(span.list, alike);
                            keys.putAll(span.start.keys);
                            if (span.until != VirtualClock.NEVER) {
                                keys.put("lasts", time(span.until - span.start.at));
                            }
                            all.add(new Done(span.start.at, span.start.kind, keys));
                            return alike;
                        })
                        .add(span.name);
            }
        }
        return all.stream()
                .sorted(Comparator.comparingLong(Done::at))
                .map(each -> Json.compact(Json.object("at", time(each.at), each.kind, each.keys)))
                .toList();
    }

    private void begin(Object linkOrCell, Span span) {
        open.put(linkOrCell, span);
        spans.add(span);
    }

    private static String time(long nanos) {
        return Format.duration(Duration.ofNanos(nanos));
    }
}
