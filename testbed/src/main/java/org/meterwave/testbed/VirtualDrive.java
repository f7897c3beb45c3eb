package org.meterwave.testbed;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.association.Platform;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.output.Findings;

/** Time passes only while the test waits, on the test's own thread. */
final class VirtualDrive implements Drive {
    private final Run run;
    private final World world;
    private @Nullable Findings findings;
    private @Nullable Platform platform;

    VirtualDrive(Run run) {
        this.run = run;
        world = run.world();
        try {
            run.publish(addresses());
        } catch (RuntimeException e) {
            run.close();
            throw e;
        }
    }

    @Override
    public Run run() {
        return run;
    }

    @Override
    public List<InetSocketAddress> addresses() {
        return IntStream.range(0, world.fleet().meters().size())
                .mapToObj(world.meters()::address)
                .toList();
    }

    @Override
    public Platform platform() {
        // A program that is restarted after it has shut its loop down needs a new one.
        if (platform == null || platform.group().isShuttingDown()) {
            Platform shared = run.platform();
            platform = new Platform(
                    world.network().newEventLoop(world.endsAt()),
                    shared.clock(),
                    shared.clientChannels(),
                    shared.serverChannels());
        }
        return platform;
    }

    @Override
    public <T> T call(Supplier<T> task) {
        return task.get();
    }

    @Override
    public void step(long limit) {
        world.network().runUntil(world.clock().now());
        world.network().runUntil(Math.min(limit, world.clock().nextEventAt()));
    }

    @Override
    public Findings finish() {
        if (findings == null) {
            try (run) {
                findings = run.finish();
            }
        }
        return findings;
    }
}
