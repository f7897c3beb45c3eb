package org.meterwave.mdms;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.mms.data.ObjectName;
import org.meterwave.mms.pdu.GetNameList;

/** The names in one meter's server, each list fetched once and only when it is needed. */
final class Directory {
    final IedConnection connection;

    private final MeterEntry meter;
    private final List<String> devices;
    private final Map<String, List<String>> variables = new HashMap<>();

    Directory(MeterEntry meter, IedConnection connection, List<String> devices) {
        this.meter = meter;
        this.connection = connection;
        this.devices = devices;
    }

    /** All logical devices at the meter's address. */
    List<String> allDevices() {
        return devices;
    }

    /** Those that are this meter's, as the same address may serve others. */
    List<String> ownDevices() {
        return devices.stream()
                .filter(name -> name.startsWith(meter.iedName().orElse(""))
                        || meter.deviceNames().containsValue(name))
                .toList();
    }

    boolean has(Point point) {
        return devices.contains(device(point.device()));
    }

    /** A logical device's name is the IED's followed by its own, unless it has been given another outright. */
    String device(String instance) {
        String whole =
                meter.deviceNames().getOrDefault(instance, meter.iedName().orElse("") + instance);
        if (devices.contains(whole) || (meter.iedName().isPresent() && !devices.contains(instance))) {
            return whole;
        }
        return devices.stream()
                .filter(name -> name.endsWith(instance))
                .min(Comparator.comparingInt(String::length))
                .orElse(whole);
    }

    Reference locate(Point point) {
        return Reference.of(device(point.device()), point.item());
    }

    /** Whether any list of variables has been needed so far. */
    boolean wasSearched() {
        return !variables.isEmpty();
    }

    /** The meter's variables whose MMS items match a pattern. */
    CompletableFuture<List<Reference>> find(String pattern) {
        return find(ownDevices(), pattern);
    }

    CompletableFuture<List<Reference>> find(List<String> within, String pattern) {
        Predicate<String> wanted = Pattern.compile(pattern).asMatchPredicate();
        return each(within, this::list)
                .thenApply(done -> within.stream()
                        .flatMap(device -> variables.getOrDefault(device, List.of()).stream()
                                .filter(wanted)
                                .map(item -> Reference.of(device, item)))
                        .toList());
    }

    /** The members of a data set; none if the server will not tell them. */
    CompletableFuture<List<Reference>> members(String dataSet) {
        return unlessRefused(connection.dataSets().members(dataSet), () -> completedFuture(List.of()));
    }

    private CompletableFuture<Void> list(String device) {
        if (variables.containsKey(device)) {
            return CompletableFuture.allOf();
        }
        CompletableFuture<List<String>> names =
                connection.association().names(GetNameList.ObjectClass.NAMED_VARIABLE, ObjectName.Scope.DOMAIN, device);
        return unlessRefused(names, () -> completedFuture(List.of())).thenAccept(all -> variables.put(device, all));
    }

    /** A reference without its logical device. */
    static String item(Reference reference) {
        return reference.toMmsString().replaceFirst("^[^/]*/", "");
    }

    /** Falls back if the meter says no, but not if the link fails. */
    static <T> CompletableFuture<T> unlessRefused(
            CompletableFuture<T> answer, Supplier<CompletableFuture<T>> fallback) {
        return answer.exceptionallyCompose(
                thrown -> Failure.of(thrown).cause() == Cause.REFUSED ? fallback.get() : failedFuture(thrown));
    }

    /** Takes one step after another. */
    static <T> CompletableFuture<Void> each(List<T> items, Function<T, CompletableFuture<Void>> step) {
        CompletableFuture<Void> done = CompletableFuture.allOf();
        for (T item : items) {
            done = done.thenCompose(before -> step.apply(item));
        }
        return done;
    }
}
