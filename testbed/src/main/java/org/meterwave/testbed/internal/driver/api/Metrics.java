package org.meterwave.testbed.internal.driver.api;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.meterwave.radio.cell.Resource;
import org.meterwave.testbed.internal.driver.LiveRun;
import org.meterwave.testbed.internal.emulation.fleet.Site;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.record.ledger.FlowAccount;
import org.meterwave.testbed.internal.text.Tree;

/** A run's running totals in Prometheus's text format, version 0.0.4. Make it on the run's thread. */
final class Metrics {
    private final Map<String, StringBuilder> families = new LinkedHashMap<>();

    Metrics(LiveRun live, Readings readings) {
        World world = live.run().world();
        gauge(
                "virtual_seconds",
                "Virtual time since the start.",
                (double) world.clock().now() / 1e9);
        Map<String, Object> timing = Tree.leaves(live.punctuality());
        if (timing.get("lateness_ms.p99") instanceof Double millis) {
            gauge("lateness_p99_seconds", "How late the emulator has run, on the wall clock.", millis / 1e3);
        }
        boolean trusted = Boolean.TRUE.equals(timing.get("trustworthy"));
        gauge("trustworthy", "1 while the lateness is too small to matter.", trusted ? 1 : 0);
        readings.census().forEach((state, count) -> gauge("meters", "Meters by state.", count, "state", state));
        live.run().ledger().flows().forEach(this::add);
        world.fleet().sites().forEach(this::add);
        world.network()
                .counters()
                .forEach((name, count) -> counter("tcp_events", "TCP's counts.", count, "event", name));
    }

    Reply reply() {
        return new Reply("text/plain; version=0.0.4", String.join("", families.values()));
    }

    private void add(FlowAccount flow) {
        String name = flow.name();
        counter("messages_generated", "Messages that fell due.", flow.generated(), "flow", name);
        counter("messages_delivered", "Messages that arrived.", flow.delivered(), "flow", name);
        flow.causes()
                .forEach((cause, count) ->
                        counter("messages_failed", "Messages that were lost.", count, "flow", name, "cause", cause));
        StringBuilder family = family("latency_seconds", "summary", "Virtual latency of delivered messages.");
        for (int percent : new int[] {50, 95, 99}) {
            double seconds = flow.latency().percentileMs(percent) / 1e3;
            sample(family, "latency_seconds", seconds, "flow", name, "quantile", Double.toString(percent / 100.0));
        }
        double sum = flow.delivered() == 0 ? 0 : flow.latency().meanMs() * (double) flow.delivered() / 1e3;
        sample(family, "latency_seconds_sum", sum, "flow", name);
        sample(family, "latency_seconds_count", flow.delivered(), "flow", name);
    }

    private void add(Site site) {
        String name = site.name();
        gauge("cell_on_air", "1 while the cell is on the air.", site.cell().isOnAir() ? 1 : 0, "cell", name);
        gauge("cell_packets_held", "Packets queued or on the air.", site.cell().packetsHeld(), "cell", name);
        for (Resource resource : site.cell().resources()) {
            String[] labels = {"cell", name, "resource", resource.name()};
            counter("cell_resource_used", "Units of a resource given out.", resource.used(), labels);
            counter("cell_resource_offered", "Units of a resource that there were.", resource.offered(), labels);
        }
        site.cell()
                .counters()
                .forEach((event, count) ->
                        counter("cell_events", "The cell's counts.", count, "cell", name, "event", event));
    }

    private void gauge(String name, String help, Number value, String... labels) {
        sample(family(name, "gauge", help), name, value, labels);
    }

    private void counter(String name, String help, Number value, String... labels) {
        sample(family(name + "_total", "counter", help), name + "_total", value, labels);
    }

    private StringBuilder family(String name, String type, String help) {
        return families.computeIfAbsent(
                name,
                unused -> new StringBuilder(
                        "# HELP meterwave_" + name + " " + help + "\n# TYPE meterwave_" + name + " " + type + "\n"));
    }

    private static void sample(StringBuilder family, String name, Number value, String... namesAndValues) {
        StringJoiner labels = new StringJoiner(",", "{", "}").setEmptyValue("");
        for (int i = 0; i < namesAndValues.length; i += 2) {
            String escaped = namesAndValues[i + 1]
                    .replace("\\", "\\\\")
                    .replace("\"", "\\\"")
                    .replace("\n", "\\n");
            labels.add(namesAndValues[i] + "=\"" + escaped + "\"");
        }
        family.append("meterwave_")
                .append(name)
                .append(labels)
                .append(' ')
                .append(value)
                .append('\n');
    }
}
