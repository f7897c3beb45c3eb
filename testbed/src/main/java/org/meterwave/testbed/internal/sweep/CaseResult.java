package org.meterwave.testbed.internal.sweep;

import static org.meterwave.testbed.internal.text.Json.object;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.output.Findings;
import org.meterwave.testbed.internal.record.ledger.FlowAccount;
import org.meterwave.testbed.internal.record.ledger.LatencyCurve;
import org.meterwave.testbed.internal.text.Json;
import org.meterwave.testbed.internal.text.Version;

/** What a sweep keeps of one run. Its JSON is the stored state from which a sweep resumes. */
final class CaseResult {
    private static final long FORMAT = 1;

    private final Map<?, ?> stored;
    private final Map<?, ?> values;

    private CaseResult(Map<?, ?> stored) {
        this.stored = stored;
        this.values = stored.get("values") instanceof Map<?, ?> map ? map : Map.of();
    }

    static String jsonOf(Findings run) {
        Map<String, Object> curves = new LinkedHashMap<>();
        for (FlowAccount flow : run.ledger().flows()) {
            double[] percent = LatencyCurve.percent(flow.latency(), flow.generated());
            curves.put(
                    flow.name(),
                    Arrays.stream(percent)
                            .map(value -> Math.rint(value * 1e3) / 1e3)
                            .toArray());
        }
        return Json.compact(object(
                "format",
                FORMAT,
                "version",
                Version.current(),
                "changes",
                run.source().changes(),
                "values",
                run.summary().values(),
                "arrived_percent",
                curves));
    }

    static String jsonOf(Throwable failure) {
        String error = failure instanceof SettingException ? String.valueOf(failure.getMessage()) : failure.toString();
        if (failure instanceof OutOfMemoryError) {
            error = "out of memory; allow more, as in JAVA_OPTS=-Xmx8g, or run fewer at once with --threads";
        }
        return Json.compact(object("format", FORMAT, "error", error));
    }

    static CaseResult parse(String json) throws IOException {
        if (Json.parse(json) instanceof Map<?, ?> stored && Long.valueOf(FORMAT).equals(stored.get("format"))) {
            return new CaseResult(stored);
        }
        throw new IOException("it is not a case of format " + FORMAT);
    }

    /** Why the run failed, if it did. */
    Optional<String> error() {
        return Optional.ofNullable(stored.get("error")).map(String::valueOf);
    }

    /** The version that ran it. */
    String version() {
        return String.valueOf(stored.get("version"));
    }

    boolean passed() {
        return figure("passed") == 1;
    }

    /** The paths in summary.json of its numbers and flags. */
    List<String> figures() {
        return values.entrySet().stream()
                .filter(entry -> !(entry.getValue() instanceof String))
                .map(entry -> entry.getKey().toString())
                .filter(path -> !path.equals("format") && !path.equals("seed"))
                .toList();
    }

    /** A number; 1 or 0 for a flag; NaN if the run has none. A count that is left out when it is zero is zero. */
    double figure(String path) {
        Object value = values.get(path);
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        if (value instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        boolean sparseCount =
                path.matches(".*\\.(causes|by_coverage_level)\\..*|flows\\..*\\.(generated|delivered|failed|pending)");
        return sparseCount && !values.isEmpty() ? 0 : Double.NaN;
    }

    Optional<String> text(String path) {
        return Optional.ofNullable(values.get(path)).map(String::valueOf);
    }

    /** A flow's {@link LatencyCurve}, if it had the flow. */
    Optional<double[]> arrivedPercent(String flow) {
        return stored.get("arrived_percent") instanceof Map<?, ?> curves && curves.get(flow) instanceof List<?> curve
                ? Optional.of(curve.stream()
                        .mapToDouble(value -> ((Number) value).doubleValue())
                        .toArray())
                : Optional.empty();
    }
}
