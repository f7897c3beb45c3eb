package org.meterwave.mdms;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.mms.data.Data;

/** Finds a load profile in one meter: the first log whose data set has a register of active energy. */
final class LogSearch {
    private static final List<String> REGISTERS = List.of("TotWh", "DmdWh", "SupWh");

    private final Directory directory;

    LogSearch(Directory directory) {
        this.directory = directory;
    }

    CompletableFuture<Optional<Layout.Profile>> any() {
        return directory.find("\\w+\\$LG\\$\\w+").thenCompose(blocks -> {
            CompletableFuture<Optional<Layout.Profile>> found = completedFuture(Optional.empty());
            for (Reference block : blocks) {
                found = found.thenCompose(earlier -> earlier.isPresent()
                        ? completedFuture(earlier)
                        : Directory.unlessRefused(of(block), () -> completedFuture(Optional.empty())));
            }
            return found;
        });
    }

    private CompletableFuture<Optional<Layout.Profile>> of(Reference block) {
        return directory
                .connection
                .readAll(List.of(block.child("LogRef"), block.child("DatSet")))
                .thenCompose(values -> {
                    Optional<String> log = Shapes.name(values.get(0));
                    Optional<String> dataSet = Shapes.name(values.get(1));
                    if (log.isEmpty() || dataSet.isEmpty()) {
                        return completedFuture(Optional.empty());
                    }
                    return directory
                            .members(dataSet.get())
                            .thenCompose(members -> register(members)
                                    .map(register -> whPerCount(register)
                                            .thenApply(worth -> Optional.of(new Layout.Profile(
                                                    log.get(), block, Directory.item(register), worth))))
                                    .orElseGet(() -> completedFuture(Optional.empty())));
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
