package org.meterwave.testbed.internal.emulation;

import java.time.Duration;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.meterwave.mdms.Firmware;
import org.meterwave.mdms.Mdms;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.radio.random.Seed;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.input.scenario.Event;
import org.meterwave.testbed.internal.input.scenario.UseCase;
import org.meterwave.testbed.internal.input.scenario.UseCaseEvent;

/** Plays the utility's operators: gives the MDMS the work of the metering mix and of the scenario's events. */
final class UseCases {
    private static final int FIRMWARE_BYTES = 400_000;
    private static final int SWITCHING_FROM_HOUR = 8;
    private static final int SWITCHING_TO_HOUR = 20;

    private final World world;
    private final Mdms mdms;

    private final int meters;
    private int releases;

    UseCases(World world, Mdms mdms) {
        this.world = world;
        this.mdms = mdms;

        meters = world.fleet().meters().size() - world.fleet().devices().size();
    }

    void start() {
        if (meters == 0) {
            return;
        }
        Seed seed = world.seed().child("use-cases");
        for (UseCase useCase : UseCase.values()) {
            // The MDMS has a schedule of its own for interval reads.
            if (world.scenario().useCases() && useCase != UseCase.INTERVAL_READ) {
                startMix(useCase, seed.stream(useCase.flow()));
            }
        }
        List<Event> events = world.scenario().events();
        for (int i = 0; i < events.size(); i++) {
            RandomStream random = seed.stream("event " + i);
            long at = events.get(i).at().toNanos();
            events.get(i).useCase().ifPresent(event -> world.clock().at(at, () -> fire(event, random)));
        }
    }

    /** Every other switching or shedding undoes the one before, so that the fleet's load stays as it is. */
    private void startMix(UseCase useCase, RandomStream random) {
        boolean switching = useCase == UseCase.SERVICE_SWITCH;
        boolean lasting = switching || useCase == UseCase.LOAD_CONTROL;
        Runnable occurrence = new Runnable() {
            private int toUndo = -1;

            @Override
            public void run() {
                if (toUndo >= 0) {
                    undo(useCase, toUndo);
                    toUndo = -1;
                } else {
                    int meter = random.nextInt(meters);
                    action(useCase, FIRMWARE_BYTES, random).accept(meter);
                    toUndo = lasting ? meter : -1;
                }
            }
        };
        Arrivals.start(
                world,
                random,
                useCase.perMeterADay() * meters,
                switching ? SWITCHING_FROM_HOUR : 0,
                switching ? SWITCHING_TO_HOUR : 24,
                occurrence);
    }

    private void fire(UseCaseEvent event, RandomStream random) {
        IntConsumer action = action(event.useCase(), event.sizeBytes().orElse(FIRMWARE_BYTES), random);
        int count = (int) Math.max(1, Math.round(event.share() * meters));
        int[] undrawn = IntStream.range(0, meters).toArray();
        for (int i = 0; i < count; i++) {
            int place = i + random.nextInt(meters - i);
            int meter = undrawn[place];
            undrawn[place] = undrawn[i];
            long delay = event.over().toNanos() / count * i;
            world.clock().after(delay, () -> action.accept(meter));
            event.lasts()
                    .map(Duration::toNanos)
                    .ifPresent(lasts -> world.clock().after(delay + lasts, () -> undo(event.useCase(), meter)));
        }
    }

    private IntConsumer action(UseCase useCase, int firmwareBytes, RandomStream random) {
        float price = (float) (10 + random.nextInt(40)) / 100;
        return switch (useCase) {
            case ON_DEMAND_READ -> mdms::readRegisters;
            case INTERVAL_READ -> mdms::readLoadProfile;
            case METER_EVENT -> world.meters()::tamperWith;
            case REAL_TIME_PRICE -> meter -> mdms.setRealTimePrice(meter, price);
            case TIME_OF_USE_PRICE -> meter -> mdms.setTimeOfUsePrices(meter, price, price / 2);
            case SERVICE_SWITCH -> meter -> mdms.switchService(meter, false);
            case LOAD_CONTROL -> meter -> mdms.controlLoad(meter, true);
            case FIRMWARE -> {
                Firmware firmware = Firmware.of("2.0." + releases++, new byte[firmwareBytes]);
                yield meter -> mdms.updateFirmware(meter, firmware);
            }
        };
    }

    private void undo(UseCase useCase, int meter) {
        if (useCase == UseCase.SERVICE_SWITCH) {
            mdms.switchService(meter, true);
        } else {
            mdms.controlLoad(meter, false);
        }
    }
}
