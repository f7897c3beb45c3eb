package org.meterwave.mdms;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.iec61850.model.OptionalField;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.iec61850.model.Trigger;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.TypeSpec;

/** Finds the buffered reports to subscribe to in one meter, and what its control blocks need to have written. */
final class BlockSearch {
    private static final String ANY_BLOCK = "\\w+\\$BR\\$\\w+";
    private static final Pattern WHOLE_NODE = Pattern.compile("\\w*LPHD\\d*\\$ST");
    private static final List<String> FIELDS = List.of("DatSet", "TrgOps", "ResvTms");
    private static final Set<OptionalField> NEEDED =
            EnumSet.of(OptionalField.TIME, OptionalField.REASON, OptionalField.BUFFER_OVERFLOW, OptionalField.ENTRY_ID);

    /** Long enough to reconnect in, and short enough for an MDMS on another host to take over. */
    private static final Duration RESERVATION = Duration.ofSeconds(60);

    private final Directory directory;
    private final Map<String, EventSet> dataSets = new HashMap<>();

    /**
     * A block as it was found.
     *
     * @param triggers null if the server did not tell them
     * @param reservation its {@code ResvTms}, which Edition 1 does not have
     */
    private record Block(
            Reference reference,
            String dataSet,
            @Nullable Set<Trigger> triggers,
            @Nullable Long reservation) {
        boolean reportsChanges() {
            return triggers == null || triggers.contains(Trigger.DATA_CHANGE);
        }

        /** The configuration keeps it for one client, which may not be us (IEC 61850-7-2, 17.2.2). */
        boolean isAssigned() {
            return reservation != null && reservation < 0;
        }
    }

    BlockSearch(Directory directory) {
        this.directory = directory;
    }

    /** The block of a name or, if there is none, its numbered instances. */
    CompletableFuture<Optional<Layout.Events>> named(Point point) {
        if (!directory.has(point)) {
            return completedFuture(Optional.empty());
        }
        Reference block = directory.locate(point);
        return bestOf(List.of(block), found -> true)
                .thenCompose(exact -> exact.isPresent()
                        ? completedFuture(exact)
                        : directory
                                .find(List.of(block.device()), Pattern.quote(point.item()) + "\\d\\d")
                                .thenCompose(instances -> bestOf(instances, found -> true)));
    }

    /** The blocks that carry {@code PwrDn} or, failing that, the first that report some status. */
    CompletableFuture<Optional<Layout.Events>> any() {
        return directory
                .find(ANY_BLOCK)
                .thenCompose(blocks -> bestOf(
                        blocks,
                        block -> set(block).powerFlag() != null
                                || set(block).members().stream().anyMatch(member -> member.matches("\\w+\\$ST\\b.*"))));
    }

    private CompletableFuture<Optional<Layout.Events>> bestOf(List<Reference> references, Predicate<Block> eligible) {
        Comparator<Block> bestFirst = Comparator.<Block, Boolean>comparing(
                        block -> set(block).powerFlag() == null)
                .thenComparing(block -> !set(block).hasPowerUp())
                .thenComparing(Block::isAssigned)
                .thenComparing(block -> !block.reportsChanges());
        return describe(references).thenApply(blocks -> {
            List<Block> ranked = blocks.stream()
                    .filter(block -> !set(block).members().isEmpty())
                    .filter(eligible)
                    .sorted(bestFirst)
                    .toList();
            return ranked.stream()
                    .findFirst()
                    .map(best -> new Layout.Events(
                            ranked.stream()
                                    .filter(block -> block.dataSet.equals(best.dataSet))
                                    .flatMap(BlockSearch::waysToTake)
                                    .toList(),
                            set(best)));
        });
    }

    /** Edition 2.1 demands a reservation even of a block that is assigned, and Edition 2 refuses one there. */
    private static Stream<Layout.Instance> waysToTake(Block block) {
        ReportSettings settings = ReportSettings.unchanged().withOptionalFields(NEEDED);
        if (block.triggers != null && !block.reportsChanges()) {
            Set<Trigger> more = EnumSet.of(Trigger.DATA_CHANGE);
            more.addAll(block.triggers);
            settings = settings.withTriggers(more);
        }
        Layout.Instance plain = new Layout.Instance(block.reference, settings);
        Layout.Instance reserving = new Layout.Instance(block.reference, settings.withReservation(RESERVATION));
        return block.isAssigned()
                ? Stream.of(plain, reserving)
                : Stream.of(block.reservation == null ? plain : reserving);
    }

    private EventSet set(Block block) {
        return Objects.requireNonNull(dataSets.get(block.dataSet));
    }

    /** Those that exist and have a data set, whose members are then known. */
    private CompletableFuture<List<Block>> describe(List<Reference> references) {
        List<Reference> fields = references.stream()
                .flatMap(block -> FIELDS.stream().map(block::child))
                .toList();
        return Directory.unlessRefused(directory.connection.readAll(fields), () -> completedFuture(List.of()))
                .thenCompose(values -> {
                    List<Block> blocks = new ArrayList<>();
                    for (int i = 0; i < values.size(); i += FIELDS.size()) {
                        Reference reference = references.get(i / FIELDS.size());
                        Set<Trigger> triggers =
                                values.get(i + 1) instanceof Data.BitString bits ? Trigger.decode(bits) : null;
                        Long reservation = values.get(i + 2) instanceof Data.Int seconds ? seconds.value() : null;
                        Shapes.name(values.get(i))
                                .ifPresent(name -> blocks.add(new Block(reference, name, triggers, reservation)));
                    }
                    return Directory.each(blocks, block -> learn(block.dataSet)).thenApply(done -> blocks);
                });
    }

    private CompletableFuture<Void> learn(String dataSet) {
        if (dataSets.containsKey(dataSet)) {
            return CompletableFuture.allOf();
        }
        return directory.members(dataSet).thenCompose(members -> {
            List<String> items = members.stream().map(Directory::item).toList();
            Map<Integer, Integer> places = new HashMap<>();
            List<Integer> all = IntStream.range(0, items.size()).boxed().toList();
            return Directory.each(
                            all.stream()
                                    .filter(i ->
                                            WHOLE_NODE.matcher(items.get(i)).matches())
                                    .toList(),
                            i -> placeOfFlag(members.get(i))
                                    .thenAccept(place -> place.ifPresent(at -> places.put(i, at))))
                    .thenRun(() -> {
                        Reference flag = all.stream()
                                .filter(i -> places.containsKey(i) || EventSet.isStatusOf("PwrDn", items.get(i)))
                                .findFirst()
                                .map(i -> Reference.of(
                                        members.get(i).device(),
                                        items.get(i).replaceFirst("\\$.*", "") + "$ST$PwrDn$stVal"))
                                .orElse(null);
                        dataSets.put(
                                dataSet,
                                new EventSet(
                                        items.equals(BuiltIn.EVENT_MEMBERS) ? BuiltIn.EVENT_MEMBERS : items,
                                        Map.copyOf(places),
                                        flag));
                    });
        });
    }

    private CompletableFuture<OptionalInt> placeOfFlag(Reference node) {
        return Directory.unlessRefused(
                directory.connection.type(node).thenApply(type -> {
                    List<TypeSpec.Component> objects =
                            type instanceof TypeSpec.Structure structure ? structure.components() : List.of();
                    return IntStream.range(0, objects.size())
                            .filter(i -> objects.get(i).name().equals("PwrDn"))
                            .findFirst();
                }),
                () -> completedFuture(OptionalInt.empty()));
    }
}
