package org.meterwave.testbed.internal.emulation;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.meterwave.iec61850.model.LogicalDevice;
import org.meterwave.mdms.Database;
import org.meterwave.mdms.Mdms;
import org.meterwave.mdms.MdmsException;
import org.meterwave.mdms.MdmsSettings;
import org.meterwave.mdms.MeterEntry;
import org.meterwave.meters.MeterType;
import org.meterwave.mms.tls.Tls;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.emulation.fleet.Meters;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.input.scenario.OutsideDevice;

/** The bundled MDMS on the utility's host. It is told what a utility knows of its meters, and nothing of the run. */
final class Utility implements Closeable {
    private final Mdms mdms;
    private final Optional<Path> file;

    /** Starts the MDMS and the scenario's use cases. */
    Utility(World world, MdmsSettings settings, Witness witness, Optional<Path> file) {
        this.file = file;
        Meters meters = world.meters();
        Optional<Tls> tls = meters.security().clientTls();
        mdms = Mdms.start(
                world.platform(witness.mdmsChannels()),
                settings,
                world.fleet().meters().stream()
                        .filter(meter -> world.fleet()
                                .outside(meter.index())
                                .map(OutsideDevice::polled)
                                .orElse(true))
                        .map(meter -> world.fleet().outside(meter.index()).isPresent()
                                ? MeterEntry.of(meter.id(), meters.address(meter.index()))
                                : entry(meter, meters, tls))
                        .toList(),
                file.map(Database::fresh).orElseGet(Database::none),
                world.seed().child("mdms").value(),
                witness.mdmsListener());
        // A task that throws ends the run.
        mdms.failure()
                .thenAccept(fault -> world.network().eventLoop().execute(() -> {
                    if (fault instanceof UncheckedIOException ofListener) {
                        throw ofListener;
                    }
                    throw fault instanceof MdmsException e
                            ? new UncheckedIOException(asIo(e))
                            : new IllegalStateException(fault);
                }));
        if (meters.lastGasp().usesGoose()) {
            mdms.listen(
                            world.network().utility().datagramChannels(),
                            new InetSocketAddress(Meters.PORT),
                            meters.lastGasp().gooseKey())
                    .exceptionally(failure -> {
                        world.network().eventLoop().execute(() -> {
                            throw new IllegalStateException("the MDMS cannot listen", failure);
                        });
                        return null;
                    });
        }
        new UseCases(world, mdms).start();
    }

    private static MeterEntry entry(FleetMeter meter, Meters meters, Optional<Tls> tls) {
        MeterEntry entry = MeterEntry.of(meter.id(), meters.address(meter.index()))
                .withIedName(meters.meter(meter.index()).ied().name())
                .withGridPlace(meter.substation(), meter.feeder())
                .withTransformer(meter.place().transformer());
        entry = meters.isBuiltIn(meter.index())
                ? entry.withBuiltInModel()
                : entry.withDeviceNames(fixedNames(meters.type(meter.index())));
        entry = meters.meter(meter.index())
                .gooseBlock()
                .map(entry::withGooseBlock)
                .orElse(entry);
        entry = meters.security().namesMeters() ? entry.withCertificateName(meter.id()) : entry;
        entry = meters.security().password().map(entry::withPassword).orElse(entry);
        return tls.map(entry::withTls).orElse(entry);
    }

    /** The logical devices that have an {@code ldName}, which says nothing of their instance or their IED. */
    private static Map<String, String> fixedNames(MeterType type) {
        return type.model().devices().stream()
                .filter(device -> device.name("").equals(device.name("any")))
                .collect(Collectors.toUnmodifiableMap(LogicalDevice::inst, device -> device.name("")));
    }

    /** See {@link Mdms#reconnectDatabase}. */
    void reconnectDatabase(Consumer<Path> meanwhile) {
        mdms.reconnectDatabase(() -> file.ifPresent(meanwhile));
    }

    @Override
    public void close() throws IOException {
        try {
            mdms.close();
        } catch (MdmsException e) {
            throw asIo(e);
        }
    }

    private static IOException asIo(MdmsException cause) {
        return new IOException(cause.getMessage(), cause);
    }
}
