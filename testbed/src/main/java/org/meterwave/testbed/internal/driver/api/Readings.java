package org.meterwave.testbed.internal.driver.api;

import static org.meterwave.testbed.internal.text.Json.object;

import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.meterwave.radio.cell.Link;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.driver.LiveRun;
import org.meterwave.testbed.internal.emulation.event.Controls;
import org.meterwave.testbed.internal.emulation.event.MeterState;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.emulation.fleet.Site;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.record.ledger.FlowAccount;
import org.meterwave.testbed.internal.text.Json;

/** What the API says about a run, as JSON trees that share nothing with it. Call it on the run's thread. */
final class Readings {
    private final LiveRun live;
    private final World world;
    private final Controls controls;

    Readings(LiveRun live) {
        this.live = live;
        world = live.run().world();
        controls = live.run().controls();
    }

    Map<String, Object> status() {
        Map<String, Object> status = object(
                "scenario",
                world.scenario().name(),
                "seed",
                world.scenario().seed(),
                "virtual_seconds",
                (double) world.clock().now() / 1e9,
                "duration_seconds",
                (double) world.scenario().duration().toMillis() / 1e3);
        status.putAll(live.punctuality());
        Map<String, Object> flows = new LinkedHashMap<>();
        live.run().ledger().flows().forEach(flow -> flows.put(flow.name(), flow(flow)));
        List<Map<String, Object>> checks = live.run().judge().verdicts().stream()
                .map(each -> object(
                        "of",
                        each.check().flow(),
                        "passed",
                        each.passed(),
                        "verdict",
                        Spelling.label(each.result()),
                        "text",
                        each.toString()))
                .toList();
        status.putAll(object(
                "meters", census(),
                "flows", flows,
                "recent_latency_ms", live.recentLatency(),
                "checks", checks,
                "cells", world.fleet().sites().stream().map(Readings::cell).toList(),
                "tcp", world.network().counters()));
        return status;
    }

    Map<String, Object> meters(int offset, int limit) {
        List<FleetMeter> all = world.fleet().meters();
        return object(
                "count", all.size(),
                "meters",
                        all.stream().skip(offset).limit(limit).map(this::meter).toList());
    }

    Map<String, Object> meter(FleetMeter meter) {
        InetSocketAddress address = live.addresses().get(meter.index());
        Link link = meter.device().link();
        return object(
                "id", meter.id(),
                "host", address.getAddress().getHostAddress(),
                "port", address.getPort(),
                "state", controls.stateOf(meter).label(),
                "cell", meter.site().name(),
                "x_m", Math.rint(meter.position().xM()),
                "y_m", Math.rint(meter.position().yM()),
                "substation", meter.substation(),
                "feeder", meter.feeder(),
                "coupling_loss_db", Math.rint(link.budget().couplingLossDb() * 100) / 100,
                "extra_loss_db", link.extraLossDb());
    }

    /** A character for each meter, so that a page can ask every second. */
    Map<String, Object> states() {
        Map<String, Object> legend = Json.object();
        for (MeterState state : MeterState.values()) {
            legend.put(state.label().substring(0, 1), state.label());
        }
        StringBuilder states = new StringBuilder();
        world.fleet()
                .meters()
                .forEach(meter -> states.append(controls.stateOf(meter).label().charAt(0)));
        return object("legend", legend, "states", states.toString());
    }

    Map<String, Integer> census() {
        int[] counts = new int[MeterState.values().length];
        world.fleet().meters().forEach(meter -> counts[controls.stateOf(meter).ordinal()]++);
        Map<String, Integer> census = new LinkedHashMap<>();
        for (MeterState state : MeterState.values()) {
            census.put(state.label(), counts[state.ordinal()]);
        }
        return census;
    }

    private static Map<String, Object> flow(FlowAccount flow) {
        Map<String, Object> latency = object("mean", flow.latency().meanMs());
        for (int percent : new int[] {50, 95, 99}) {
            latency.put("p" + percent, flow.latency().percentileMs(percent));
        }
        return object(
                "generated", flow.generated(),
                "delivered", flow.delivered(),
                "failed", flow.failed(),
                "latency_ms", latency,
                "causes", new TreeMap<>(flow.causes()));
    }

    private static Map<String, Object> cell(Site site) {
        Map<String, Object> resources = new LinkedHashMap<>();
        site.cell()
                .resources()
                .forEach(each -> resources.put(each.name(), object("used", each.used(), "offered", each.offered())));
        return object(
                "name", site.name(),
                "technology", site.technology(),
                "on_air", site.cell().isOnAir(),
                "x_m", site.centre().xM(),
                "y_m", site.centre().yM(),
                "radius_m", site.cell().radiusM(),
                "packets_held", site.cell().packetsHeld(),
                "resources", resources,
                "counters", new LinkedHashMap<>(site.cell().counters()));
    }
}
