package org.meterwave.testbed.internal.emulation.fleet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.meterwave.iec61850.scl.SclException;
import org.meterwave.meters.MeterSettings;
import org.meterwave.meters.MeterType;
import org.meterwave.meters.random.Draws;
import org.meterwave.radio.random.Seed;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.input.scenario.ModelShare;
import org.meterwave.testbed.internal.input.scenario.Scenario;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The models of a fleet, and which meter has which. */
final class Models {
    private static final Logger LOG = LoggerFactory.getLogger(Models.class);

    /** The first is that of {@code meters.model}, and those of {@code meters.mix} follow. */
    private final List<Model> models = new ArrayList<>();

    private final int[] modelOfMeter;

    /**
     * One model.
     *
     * @param file the name of its SCL file; empty for the built-in meter
     */
    record Model(MeterType type, String file) {
        boolean isBuiltIn() {
            return file.isEmpty();
        }
    }

    /** Loads the models and deals them out, or refuses with a {@link SettingException}. */
    Models(Scenario scenario, Fleet fleet) {
        MeterSettings settings = scenario.meters().meter();
        List<ModelShare> mix = scenario.meters().mix();
        models.add(load("meters.model", settings, settings.model(), settings.ied()));
        for (int i = 0; i < mix.size(); i++) {
            models.add(load(
                    "meters.mix[" + i + "].model",
                    settings,
                    Optional.of(mix.get(i).model()),
                    mix.get(i).ied()));
        }
        modelOfMeter = new int[fleet.meters().size()];
        if (!mix.isEmpty()) {
            List<FleetMeter> emulated = fleet.meters()
                    .subList(0, fleet.meters().size() - fleet.devices().size());
            dealById(mix, emulated);
            dealShares(mix, emulated, new Seed(scenario.seed()).child("models").value());
        }
        inUse().forEach(Models::introduce);
    }

    Model of(int meter) {
        return models.get(modelOfMeter[meter]);
    }

    /** The models that some meter has; in an empty fleet, the first. */
    List<Model> inUse() {
        return modelOfMeter.length == 0
                ? models.subList(0, 1)
                : Arrays.stream(modelOfMeter)
                        .distinct()
                        .sorted()
                        .mapToObj(models::get)
                        .toList();
    }

    private static Model load(String key, MeterSettings settings, Optional<Path> file, Optional<String> ied) {
        try {
            return file.isPresent()
                    ? new Model(
                            MeterType.of(settings, file.get(), ied),
                            String.valueOf(file.get().getFileName()))
                    : new Model(MeterType.of(settings), "");
        } catch (SclException e) {
            throw new SettingException(key, String.valueOf(e.getMessage()));
        }
    }

    private static void introduce(Model model) {
        model.type.warnings().forEach(warning -> LOG.warn("{}", warning));
        List<String> still = model.isBuiltIn() ? List.of() : model.type.staticPoints();
        if (!still.isEmpty()) {
            LOG.warn(
                    "{}: nothing drives these points, which stay at the file's values: {}",
                    model.file,
                    ModelCheck.some(still));
        }
    }

    private void dealById(List<ModelShare> mix, List<FleetMeter> meters) {
        Map<String, Integer> indexes = meters.stream().collect(Collectors.toMap(FleetMeter::id, FleetMeter::index));
        for (int i = 0; i < mix.size(); i++) {
            String key = "meters.mix[" + i + "].meters";
            for (String id : mix.get(i).meters()) {
                Integer index = indexes.get(id);
                if (index == null) {
                    throw new SettingException(
                            key,
                            "the fleet has no meter '" + id + "'"
                                    + Spelling.nearest(id, indexes.keySet())
                                            .map(near -> "; the nearest is " + near)
                                            .orElse(""));
                }
                SettingException.require(modelOfMeter[index] == 0, key, id + " is named twice");
                modelOfMeter[index] = i + 1;
            }
        }
    }

    private void dealShares(List<ModelShare> mix, List<FleetMeter> meters, long seed) {
        List<FleetMeter> drawn = meters.stream()
                .filter(meter -> modelOfMeter[meter.index()] == 0)
                .sorted(Comparator.comparingLong(meter -> Draws.child(seed, meter.id())))
                .toList();
        double dealt = 0;
        for (int i = 0; i < mix.size(); i++) {
            int from = (int) Math.round(dealt * drawn.size());
            dealt = Math.min(1, dealt + mix.get(i).share().orElse(0.0));
            int to = (int) Math.round(dealt * drawn.size());
            if (from == to && mix.get(i).meters().isEmpty()) {
                LOG.warn("meters.mix[{}].share is too small for any meter to have that model", i);
            }
            for (FleetMeter meter : drawn.subList(from, to)) {
                modelOfMeter[meter.index()] = i + 1;
            }
        }
    }
}
