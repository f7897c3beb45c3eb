package org.meterwave.testbed.internal.input.scenario;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.meterwave.mdms.MdmsSettings;
import org.meterwave.meters.grid.GridSettings;
import org.meterwave.meters.supply.LastGaspSettings;
import org.meterwave.radio.cell.Radio;
import org.meterwave.radio.internal.firewall.CarrierSettings;
import org.meterwave.radio.tcp.TcpSettings;
import org.meterwave.radio.traffic.Traffic;
import org.meterwave.radio.wimax.WimaxRadio;
import org.meterwave.settings.Binder;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.check.Check;

/** A whole scenario. It comes from a {@link ScenarioSource}. */
public record Scenario(
        @Setting(
                key = "name",
                fallback = "Unnamed scenario",
                doc = "A title for the results; by default the file's name.")
        String name,

        @Setting(key = "seed", fallback = "1", doc = "The same seed gives the same results.")
        long seed,

        @Setting(
                key = "duration",
                fallback = "10min",
                min = "1ms",
                max = "3660d",
                doc = "How much virtual time to run.")
        Duration duration,

        @Setting(
                key = "warm_up",
                fallback = "0s",
                doc = "Messages that fall due before this are left out of the results.")
        Duration warmUp,

        @Setting(
                key = "start",
                fallback = "2026-01-05T17:00:00Z",
                doc = "The date and time at which the run begins, for timestamps and the daily load."
                        + " The word now stands for the time of the command.")
        Instant start,

        @Setting(key = "radio", doc = "The cell. Its keys depend on its technology.")
        Radio radio,

        @Setting(key = "cells", doc = "Many cells under one MDMS. Without this list there is one.")
        List<CellSettings> cells,

        @Setting(key = "tcp", doc = "TCP, at the meters and at the utility.")
        TcpSettings tcp,

        @Setting(key = "carrier", doc = "The carrier's firewall. By default it forgets no flow, as on a private APN.")
        CarrierSettings carrier,

        @Setting(key = "meters", doc = "The fleet.") MetersSettings meters,

        @Setting(key = "grid", doc = "The substations and feeders laid over each cell, unless meters.file names them.")
        GridSettings grid,

        @Setting(key = "concentrators", doc = "Puts meters behind data concentrators, if this section is there.")
        Optional<ConcentratorSettings> concentrators,

        @Setting(key = "devices", doc = "For serve: real TCP servers to put behind the radio, beside the meters.")
        List<OutsideDevice> devices,

        @Setting(key = "mdms", doc = "The bundled MDMS. In serve it runs only if this section is there.")
        Optional<MdmsSettings> mdms,

        @Setting(
                key = "use_cases",
                fallback = "false",
                doc = "Switches on every metering use case at the rates of Nair's Tables 2-2 and 2-3, each with its"
                        + " deadline and reliability as a check. Each happens at least once after the warm-up.")
        boolean useCases,

        @Setting(key = "traffic", doc = "Synthetic traffic that shares the cells. An item's keys depend on its type.")
        List<Traffic> traffic,

        @Setting(key = "events", doc = "What happens, and when: outages, replays and faults of the radio.")
        List<Event> events,

        @Setting(key = "checks", doc = "What must hold for the run to pass.")
        List<Check> checks) {

    /** The most meters that a scenario may have. */
    public static final int MAX_METERS = 5_000_000;

    public Scenario {
        SettingException.require(warmUp.compareTo(duration) < 0, "warm_up", "leaves nothing of the duration");
        SettingException.require(
                !start.isBefore(Instant.parse("1984-01-01T00:00:00Z"))
                        && start.isBefore(Instant.parse("2106-01-01T00:00:00Z").minus(duration)),
                "start",
                "must keep the run within 1984 to 2105, the years that IEC 61850's timestamps can hold");
        cells = cells.isEmpty() ? List.of(Binder.of(CellSettings.class)) : cells;
        requireDistinctNames(cells);
        for (int i = 0; i < cells.size(); i++) {
            SettingException.require(
                    meters.file().isEmpty() || cells.get(i).meters().isEmpty(),
                    "cells[" + i + "].meters",
                    "cannot be set beside meters.file, which lists the meters");
        }
        requireSoundChecks(checks, traffic);
        if (!mdms.map(MdmsSettings::enabled).orElse(true)) {
            String problem = "needs the bundled MDMS, which is off; give it an mdms section with enabled: true";
            SettingException.require(!useCases, "use_cases", problem);
            for (int i = 0; i < events.size(); i++) {
                SettingException.require(events.get(i).useCase().isEmpty(), "events[" + i + "].use_case", problem);
            }
        }
    }

    /** The settings of the bundled MDMS, unless it is off. */
    public Optional<MdmsSettings> bundledMdms() {
        return mdms.or(() -> Optional.of(Binder.of(MdmsSettings.class)))
                .filter(MdmsSettings::enabled)
                .map(settings -> cells.size() > 1
                                || cells.get(0).copies() > 1
                                || cells.get(0).file().isPresent()
                        ? settings.shuffledByDefault()
                        : settings)
                .map(settings ->
                        meters.meter().load().recorded().file().isPresent() ? settings.netMeteredByDefault() : settings)
                .map(settings ->
                        useCases ? settings.withDefaultIntervalReads(UseCase.INTERVAL_READ.meanInterval()) : settings);
    }

    /** The scenario's own checks, then those that its applications bring. */
    public List<Check> allChecks() {
        Stream<Check> readyMade = traffic.stream()
                .flatMap(item -> item.requirements().stream())
                .map(need -> Check.within(need.flow(), need.within(), need.share()));
        return Stream.of(checks.stream(), readyMade, UseCase.checks(useCases, events))
                .flatMap(part -> part)
                .distinct()
                .toList();
    }

    /** What its settings do not do, or do more kindly than the real world, although one might think otherwise. */
    List<String> caveats() {
        List<Radio> radios =
                cells.stream().map(cell -> cell.radio().orElse(radio)).toList();
        List<String> caveats = new ArrayList<>();
        radios.stream().flatMap(each -> each.caveat().stream()).findFirst().ifPresent(caveats::add);
        if (meters.meter().reserveJ().isPresent() && radios.stream().anyMatch(WimaxRadio.class::isInstance)) {
            caveats.add("a WiMAX modem's energy is not modelled, so only meters.own_draw empties meters.reserve");
        }
        LastGaspSettings gasp = meters.meter().lastGasp();
        Duration wait = gasp.delay().plus(gasp.spread());
        if (wait.compareTo(meters.meter().supply().holdUp()) > 0) {
            caveats.add("meters.last_gasp.delay and spread add up to more than meters.hold_up, so meters go dark"
                    + " before they send; give a longer hold_up, or a meters.reserve in its place");
        }
        return caveats;
    }

    /** The names of all flows that could carry messages. */
    public List<String> flows() {
        return flows(traffic);
    }

    private static List<String> flows(List<Traffic> traffic) {
        List<String> flows = new ArrayList<>(Catalog.MMS_FLOWS);
        traffic.forEach(item -> flows.addAll(item.flows()));
        return flows.stream().distinct().toList();
    }

    private static void requireSoundChecks(List<Check> checks, List<Traffic> traffic) {
        for (int i = 0; i < checks.size(); i++) {
            Check check = checks.get(i);
            String path = "checks[" + i + "].";
            requireKnown("flow", check.flow(), flows(traffic), path + "of");
            check.except().forEach(cause -> requireKnown("cause", cause, Catalog.CAUSES, path + "except"));
        }
    }

    private static void requireKnown(String kind, String name, List<String> known, String key) {
        if (!known.contains(name)) {
            throw new SettingException(
                    key,
                    "there is no " + kind + " '" + name + "'; the nearest is "
                            + Spelling.nearest(name, known).orElseThrow());
        }
    }

    private static void requireDistinctNames(List<CellSettings> cells) {
        Set<String> names = new HashSet<>();
        for (int i = 0; i < cells.size(); i++) {
            for (int copy = 0;
                    copy < cells.get(i).copies() && cells.get(i).file().isEmpty();
                    copy++) {
                String name = cells.get(i).nameOf(copy);
                SettingException.require(names.add(name), "cells[" + i + "].name", "another cell is named " + name);
            }
        }
    }
}
