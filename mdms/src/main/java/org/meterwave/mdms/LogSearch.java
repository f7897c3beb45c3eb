package org.meterwave.mdms;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.mms.data.Data;

/** Finds a load profile in one meter: of the logs with a register of active energy, the most frequent. */
final class LogSearch {
    private static final List<String> REGISTERS = List.of("TotWh", "DmdWh", "SupWh");

    private final Directory directory;
    private final NavigableMap<Long, Layout.Profile> byPeriod = new TreeMap<>();

    LogSearch(Directory directory) {
        this.directory = directory;
    }

    CompletableFuture<Optional<Layout.Profile>> any() {
        return directory
                .find("\\w+\\$LG\\$\\w+")
                .thenCompose(blocks -> Directory.each(
                        blocks, block -> Directory.unlessRefused(consider(block), CompletableFuture::allOf)))
                .thenApply(done -> Optional.ofNullable(byPeriod.firstEntry()).map(Map.Entry::getValue));
    }

    private CompletableFuture<Void> consider(Reference block) {
        return directory
                .connection
                .readAll(List.of(block.child("LogRef"), block.child("DatSet"), block.child("IntgPd")))
                .thenCompose(values -> {
                    Optional<String> log = Shapes.name(values.get(0));
                    Optional<String> dataSet = Shapes.name(values.get(1));
                    if (log.isEmpty() || dataSet.isEmpty()) {
                        return CompletableFuture.allOf();
                    }
                    long period = values.get(2) instanceof Data.Unsigned millis && millis.value() > 0
                            ? millis.value()
                            : Long.MAX_VALUE;
                    return directory
                            .members(dataSet.get())
                            .thenCompose(members -> register(members)
                                    .map(register -> whPerCount(register)
                                            .thenAccept(worth -> byPeriod.putIfAbsent(
                                                    period,
                                                    new Layout.Profile(
                                                            log.get(), block, Directory.item(register), worth))))
                                    .orElseGet(CompletableFuture::allOf));
                });
    }

    private static Optional<Reference> register(List<Reference> members) {
        return REGISTERS.stream()
                .flatMap(name -> members.stream()
                        .filter(member ->
                                Directory.item(member).matches("\\w*MMT[NR]\\d*\\$ST\\$" + name + "(\\$actVal)?")))
                .findFirst();
    }

    /** A counter's value is {@code actVal} times {@code pulsQty}, in its {@code units} (IEC 61850-7-3, class BCR). */
    private CompletableFuture<Double> whPerCount(Reference register) {
        Reference object = Reference.of(
                register.device(),
                Directory.item(register).replace("$actVal", "").replace("$ST$", "$CF$"));
        return directory
                .connection
                .readAll(List.of(object.child("pulsQty"), object.child("units").child("multiplier")))
                .thenApply(values -> {
                    double pulse = values.get(0) instanceof Data.Float32 quantity && quantity.value() > 0
                            ? Double.parseDouble(Float.toString(quantity.value()))
                            : 1;
                    return values.get(1) instanceof Data.Int power
                            ? pulse * StrictMath.pow(10, (double) power.value())
                            : pulse;
                });
    }
}
