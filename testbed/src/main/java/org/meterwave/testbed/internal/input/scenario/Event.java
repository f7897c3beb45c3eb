package org.meterwave.testbed.internal.input.scenario;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.meterwave.settings.Inline;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;

/** One item of a scenario's {@code events}: something that happens at a time. */
public record Event(
        @Setting(key = "at", doc = "When it happens, from the start of the run.")
        Duration at,

        @Setting(key = "outage", doc = "Cuts power.") Optional<Outage> outage,

        @Setting(key = "restore", doc = "Restores power, whatever cut it.")
        Optional<Target> restore,

        @Inline Replay replay,

        @Setting(key = "degrade", doc = "Weakens radio links.")
        Optional<Degrade> degrade,

        @Setting(key = "cell_down", doc = "Takes cells off the air.")
        Optional<CellDown> cellDown,

        @Setting(key = "clock_jump", doc = "Puts meters' clocks forward or back.")
        Optional<ClockJump> clockJump,

        @Setting(key = "use_case", doc = "Fires a metering use case through the bundled MDMS.")
        Optional<UseCaseEvent> useCase) {

    public Event {
        SettingException.require(
                Stream.of(outage, restore, replay.file(), degrade, cellDown, clockJump, useCase)
                        .anyMatch(Optional::isPresent),
                "at",
                "nothing happens then; add outage, restore, replay, degrade, cell_down, clock_jump or use_case");
    }

    /** A part of the fleet: all that the keys name together, or the whole fleet if they name nothing. */
    public record Target(
            @Setting(
                    key = "share",
                    unit = Unit.SHARE,
                    doc = "This share of the substations, drawn at random, and at least one. With none of share,"
                            + " substations, feeders, transformers and meters, the event concerns the whole fleet.")
            Optional<Double> share,

            @Setting(key = "substations", doc = "Substations by name, as meters.csv has them.")
            List<String> substations,

            @Setting(key = "feeders", doc = "Feeders by name, or as SUBSTATION/FEEDER.")
            List<String> feeders,

            @Setting(key = "transformers", doc = "Transformers by name, or as FEEDER/TRANSFORMER.")
            List<String> transformers,

            @Setting(key = "meters", doc = "Meters by id.") List<String> meters) {

        /** Whether it names nothing in particular. */
        public boolean isEverything() {
            return share.isEmpty()
                    && substations.isEmpty()
                    && feeders.isEmpty()
                    && transformers.isEmpty()
                    && meters.isEmpty();
        }
    }

    /** A cut in power. */
    public record Outage(
            @Inline Target target,

            @Setting(key = "lasts", min = "1ms", doc = "How long. Without it, until power is restored or the run ends.")
            Optional<Duration> lasts) {}

    /** A loss on top of the links' own. */
    public record Degrade(
            @Inline Target target,

            @Setting(
                    key = "loss",
                    unit = Unit.DECIBEL,
                    min = "0dB",
                    max = "300dB",
                    doc = "The extra coupling loss. Losses that overlap add up.")
            double lossDb,

            @Setting(key = "lasts", min = "1ms", doc = "How long. Without it, until the run ends.")
            Optional<Duration> lasts) {}

    /** A step of meters' clocks, of which the meters say nothing. */
    public record ClockJump(
            @Inline Target target,

            @Setting(key = "forward", max = "3660d", doc = "How far the clocks jump ahead.")
            Optional<Duration> forward,

            @Setting(key = "back", max = "3660d", doc = "How far they jump back.")
            Optional<Duration> back,

            @Setting(
                    key = "lasts",
                    min = "1ms",
                    doc = "How long until they jump the other way. Without it, they never do.")
            Optional<Duration> lasts) {

        public ClockJump {
            SettingException.require(forward.isPresent() != back.isPresent(), "forward", "give either it or back");
        }

        /** The step, which is negative for one back. */
        public Duration by() {
            return forward.orElseGet(() -> back.orElseThrow().negated());
        }
    }

    /** A failure of base stations. */
    public record CellDown(
            @Setting(key = "cells", doc = "Cells by name; by default all.")
            List<String> cells,

            @Setting(key = "lasts", min = "1ms", doc = "How long. Without it, until the run ends.")
            Optional<Duration> lasts) {}
}
