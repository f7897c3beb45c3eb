package org.meterwave.meters;

import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.LogicalDevice;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Quality;
import org.meterwave.iec61850.model.Values;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.TypeSpec;

/** For each attribute of a model that a meter computes when it is read, how it does so. */
final class Sources {
    private static final Data GOOD = Quality.GOOD.toData();
    private static final Data INVALID = new Quality(Quality.Validity.INVALID, Set.of()).toData();

    @FunctionalInterface
    private interface Source {
        Data read(Snapshot snapshot);
    }

    private final @Nullable Source[] byLeaf;

    Sources(IedModel model, Parts parts) {
        byLeaf = new Source[model.leafCount()];
        for (Quantity quantity : Quantity.all()) {
            Pattern names = Pattern.compile(Parts.ofClass(quantity.logicalNodeClass()));
            for (LogicalDevice device : model.devices()) {
                for (Node logicalNode : device.logicalNodes()) {
                    Node object = device.variable(logicalNode.name() + "$" + quantity.object());
                    if (object != null && names.matcher(logicalNode.name()).matches()) {
                        bind(object, quantity);
                    }
                }
            }
        }
        put(parts.serialNumber, at -> new Data.VisibleString(at.meter.id()));
        put(parts.controlPosition.value(), at -> ServiceSwitch.position(at.meter));
        put(parts.switchPosition.value(), at -> ServiceSwitch.position(at.meter));
        if (parts.priceInForce != null) {
            put(parts.priceInForce, at -> Prices.inForce(at.meter, at.time));
            put(new Status(parts.priceInForce.parent()).time(), Snapshot::timestamp);
        }
    }

    boolean computes(Node leaf) {
        return byLeaf[leaf.index()] != null;
    }

    /** The value of an attribute; the model's own if it is not computed. */
    Data read(Node leaf, Snapshot snapshot) {
        Source source = byLeaf[leaf.index()];
        return source == null ? leaf.initialValue() : source.read(snapshot);
    }

    /** Binds whichever attributes of the classes MV, CMV and BCR the object has (IEC 61850-7-3, 7.3 and 7.4). */
    private void bind(Node object, Quantity quantity) {
        double unit = unit(object);
        ToDoubleFunction<Snapshot> value = at -> quantity.magnitude().applyAsDouble(at) / unit;
        for (String analogue : List.of("mag", "instMag")) {
            bindAnalogue(object, below(object, analogue), "sVC", value);
        }
        for (String vector : List.of("cVal", "instCVal")) {
            bindAnalogue(object, below(object, vector, "mag"), "magSVC", value);
            bindAnalogue(object, below(object, vector, "ang"), "angSVC", quantity.angleDeg());
        }
        double pulse = scale(object, "pulsQty");
        bindNumber(below(object, "actVal"), at -> Math.floor(value.applyAsDouble(at) / pulse));
        put(new Status(object.children().isEmpty() ? null : object.children().get(0)).time(), Snapshot::timestamp);
        Node quality = below(object, "q");
        if (quantity.needsLoad() && quality != null && quality.type() instanceof TypeSpec.BitString) {
            put(quality, at -> at.measurements().isLoaded() ? GOOD : INVALID);
        }
    }

    private void bindAnalogue(Node object, @Nullable Node analogue, String scaling, ToDoubleFunction<Snapshot> value) {
        double factor = scale(object, scaling, "scaleFactor");
        double offset = configured(object, 0, scaling, "offset");
        bindNumber(below(analogue, "f"), value);
        bindNumber(below(analogue, "i"), at -> (value.applyAsDouble(at) - offset) / factor);
    }

    private void bindNumber(@Nullable Node leaf, ToDoubleFunction<Snapshot> value) {
        TypeSpec type = leaf == null ? null : leaf.type();
        if (type instanceof TypeSpec.Float32) {
            put(leaf, at -> new Data.Float32((float) value.applyAsDouble(at)));
        } else if (type instanceof TypeSpec.Float64) {
            put(leaf, at -> new Data.Float64(value.applyAsDouble(at)));
        } else if (type instanceof TypeSpec.Int integer) {
            // A narrow counter rolls over.
            int spare = Math.max(0, Long.SIZE - integer.bits());
            put(leaf, at -> new Data.Int(Math.round(value.applyAsDouble(at)) << spare >> spare));
        } else if (type instanceof TypeSpec.Unsigned integer) {
            long mask = -1L >>> Math.max(1, Long.SIZE - integer.bits());
            put(leaf, at -> new Data.Unsigned(Math.round(value.applyAsDouble(at)) & mask));
        }
    }

    private void put(@Nullable Node leaf, Source source) {
        if (leaf != null) {
            byLeaf[leaf.index()] = source;
        }
    }

    /** What one step of a counter is worth, in its unit without a multiplier. */
    static double worthOfCount(Node counter) {
        // A client takes the quantity for the decimal that the file gave.
        return Double.parseDouble(Float.toString((float) scale(counter, "pulsQty"))) * unit(counter);
    }

    private static double unit(Node object) {
        return StrictMath.pow(10, configured(object, 0, "units", "multiplier"));
    }

    /** A factor that a file leaves unset reads as zero, and means one. */
    private static double scale(Node object, String... path) {
        double factor = configured(object, 1, path);
        return factor == 0 ? 1 : factor;
    }

    private static double configured(Node object, long otherwise, String... path) {
        Node leaf = below(object.under(Fc.CF), path);
        if (leaf == null) {
            return (double) otherwise;
        }
        Data value = leaf.initialValue();
        return value instanceof Data.Float32 number ? number.value() : (double) Values.integer(value, otherwise);
    }

    private static @Nullable Node below(@Nullable Node from, String... path) {
        Node node = from;
        for (String name : path) {
            node = node == null ? null : node.child(name);
        }
        return node;
    }
}
