package org.meterwave.mdms;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.iec61850.model.Reference;

/** Finds a meter's layout: from the meter list if its model is known, and otherwise with as few questions as it can. */
final class Surveyor {
    private static final Point MEASUREMENTS = new Point(BuiltIn.DEVICE, BuiltIn.MEASUREMENTS);

    /** A logical node's class is its last four letters, and those of group M measure (IEC 61850-7-4, 5.1). */
    private static final String MEASURING = "\\w*M[A-Z]{3}\\d*\\$MX";

    /** What a meter without those may have instead: energy registers, and the analogue values of other nodes. */
    private static final String OTHER_VALUES = "\\w*MMT[NR]\\d*\\$ST|\\w+\\$MX";

    private final List<Point> points;
    private final boolean anyMeasurements;
    private final Optional<Point> block;
    private final boolean builtInEvents;
    private final Notices notices;

    /** What the first built-in meter to be asked has told holds for all. */
    private final Map<Point, Decoder> builtInDecoders = new HashMap<>();

    private final Map<List<Decoder>, List<Decoder>> sharedDecoders = new HashMap<>();

    Surveyor(MdmsSettings settings, Notices notices) {
        this.notices = notices;
        points = settings.poll().stream()
                .map(text -> text.equals(MdmsSettings.MEASUREMENTS) ? MEASUREMENTS : Point.parse(text))
                .distinct()
                .toList();
        anyMeasurements = settings.poll().contains(MdmsSettings.MEASUREMENTS);
        block = settings.reports() ? Optional.of(Point.parse(settings.reportBlock())) : Optional.empty();
        builtInEvents = block.isEmpty() || !settings.namesReportBlock();
        builtInDecoders.put(MEASUREMENTS, new Decoder.Measurements());
    }

    /** The layout, if it takes no question. */
    Optional<Layout> known(MeterEntry meter) {
        if (!meter.builtInModel() || !builtInEvents || !builtInDecoders.keySet().containsAll(points)) {
            return Optional.empty();
        }
        return meter.iedName().map(ied -> {
            String device = ied + BuiltIn.DEVICE;
            Function<Point, Reference> place = point ->
                    Reference.of(point.device().equals(BuiltIn.DEVICE) ? device : ied + point.device(), point.item());
            return new Layout(
                    device,
                    List.copyOf(points.stream().map(place).toList()),
                    shared(points.stream().map(builtInDecoders::get).toList()),
                    block.map(place).map(Surveyor::builtInEventsAt).orElse(null),
                    null);
        });
    }

    CompletableFuture<Layout> survey(MeterEntry meter, IedConnection connection) {
        return connection
                .logicalDevices()
                .thenCompose(devices -> new Survey(meter, new Directory(meter, connection, devices)).run());
    }

    private List<Decoder> shared(List<Decoder> decoders) {
        return sharedDecoders.computeIfAbsent(List.copyOf(decoders), Function.identity());
    }

    /** The built-in meter's block is set up as the MDMS needs it. */
    private static Layout.Events builtInEventsAt(Reference block) {
        return new Layout.Events(List.of(new Layout.Instance(block, ReportSettings.unchanged())), EventSet.BUILT_IN);
    }

    /** The questions to one meter, one after another. */
    private final class Survey {
        private final MeterEntry meter;
        private final Directory directory;
        private final List<Reference> polled = new ArrayList<>();
        private final List<Decoder> decoders = new ArrayList<>();

        Survey(MeterEntry meter, Directory directory) {
            this.meter = meter;
            this.directory = directory;
        }

        CompletableFuture<Layout> run() {
            if (directory.ownDevices().isEmpty()) {
                notices.warn(
                        Notices.Kind.NO_DEVICE,
                        meter.id(),
                        "no logical device's name begins with its IED name, "
                                + meter.iedName().orElse("") + "; its address has " + directory.allDevices()
                                + ". Leave ied_name out to take them all");
            }
            return Directory.each(points, this::addPoint)
                    .thenCompose(done -> block.map(this::events).orElseGet(() -> completedFuture(Optional.empty())))
                    .thenCompose(events -> profile()
                            .thenApply(profile -> new Layout(
                                    directory.device(BuiltIn.DEVICE),
                                    List.copyOf(polled),
                                    shared(decoders),
                                    events.orElse(null),
                                    profile.orElse(null))));
        }

        private CompletableFuture<Void> addPoint(Point point) {
            Reference reference = directory.locate(point);
            Decoder known = meter.builtInModel() ? builtInDecoders.get(point) : null;
            if (known != null) {
                return add(reference, known);
            }
            // What the meter lacks is polled all the same, so that each poll fails with the meter's own reason.
            Supplier<CompletableFuture<Void>> otherwise = () -> anyMeasurements && point.equals(MEASUREMENTS)
                    ? addMeasuringNodes(reference)
                    : addUnknown(reference);
            if (!directory.has(point)) {
                return otherwise.get();
            }
            CompletableFuture<Void> added = directory.connection.type(reference).thenCompose(type -> {
                Decoder decoder = Decoder.of(point.toString(), type);
                if (meter.builtInModel()) {
                    builtInDecoders.put(point, decoder);
                }
                return add(reference, decoder);
            });
            return Directory.unlessRefused(added, otherwise);
        }

        private CompletableFuture<Void> addMeasuringNodes(Reference lacking) {
            return directory
                    .find(MEASURING)
                    .thenCompose(nodes -> nodes.isEmpty() ? directory.find(OTHER_VALUES) : completedFuture(nodes))
                    .thenCompose(nodes -> Directory.each(
                            nodes,
                            node -> directory
                                    .connection
                                    .type(node)
                                    .thenCompose(type -> add(node, Decoder.of(node.toMmsString(), type)))))
                    .thenCompose(done -> {
                        if (!polled.isEmpty()) {
                            return CompletableFuture.allOf();
                        }
                        notices.warn(
                                Notices.Kind.NO_MEASUREMENTS,
                                meter.id(),
                                "it has no measurements, so polls will be refused; say in"
                                        + " mdms.poll what to read, or [] for nothing");
                        return addUnknown(lacking);
                    });
        }

        private CompletableFuture<Void> addUnknown(Reference reference) {
            return add(reference, new Decoder.Attributes(reference.toMmsString(), List.of("")));
        }

        private CompletableFuture<Void> add(Reference reference, Decoder decoder) {
            polled.add(reference);
            decoders.add(decoder);
            return CompletableFuture.allOf();
        }

        private CompletableFuture<Optional<Layout.Events>> events(Point point) {
            if (meter.builtInModel() && builtInEvents) {
                return completedFuture(Optional.of(builtInEventsAt(directory.locate(point))));
            }
            BlockSearch search = new BlockSearch(directory);
            return search.named(point)
                    .thenCompose(found -> found.isEmpty() && builtInEvents ? search.any() : completedFuture(found))
                    .thenApply(found -> {
                        warnOfLack(found, point);
                        return found;
                    });
        }

        private void warnOfLack(Optional<Layout.Events> found, Point point) {
            if (found.isEmpty()) {
                notices.warn(
                        Notices.Kind.NO_REPORTS,
                        meter.id(),
                        "it has no buffered report " + (builtInEvents ? "of any status" : "block " + point)
                                + ", so it is only polled");
            } else if (found.get().members().powerFlag() == null) {
                notices.warn(
                        Notices.Kind.NO_REPORTS,
                        meter.id(),
                        "its events come from "
                                + found.get().instances().get(0).block().toMmsString()
                                + ", which does not carry PwrDn, so no last gasp will be heard");
            }
        }

        /** A meter that has had all else where the built-in meter has it is not searched for this alone. */
        private CompletableFuture<Optional<Layout.Profile>> profile() {
            boolean foreign = !meter.builtInModel() && (directory.wasSearched() || !directory.has(MEASUREMENTS));
            return foreign ? new LogSearch(directory).any() : completedFuture(Optional.empty());
        }
    }
}
