package org.meterwave.testbed.internal.emulation;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.meterwave.testbed.internal.emulation.event.Controls;
import org.meterwave.testbed.internal.emulation.event.Events;
import org.meterwave.testbed.internal.emulation.fleet.World;

/** A world brought to life: its events are scheduled, its traffic is started, and its meters and the MDMS run. */
public final class Emulation implements Closeable {
    private final Controls controls;
    private final SyntheticTraffic traffic;
    private final Optional<Utility> utility;

    /**
     * Starts all that the scenario asks for, or refuses it with a {@code SettingException}.
     *
     * @param database where the bundled MDMS keeps its data, if that is wanted
     */
    public Emulation(World world, Witness witness, Optional<Path> database) {
        controls = new Controls(new Events(world));
        traffic = new SyntheticTraffic(world, witness);
        if (world.hasClients()) {
            world.meters().listen();
        }
        utility = world.scenario().bundledMdms().map(settings -> new Utility(world, settings, witness, database));
    }

    /** The switches for power and radio. */
    public Controls controls() {
        return controls;
    }

    /** What the synthetic applications have counted for themselves, by flow. */
    public Map<String, Object> trafficFigures() {
        return traffic.figures();
    }

    /** Has the bundled MDMS let go of its database, runs a step that may replace the file, and has it connect again. */
    public void reconnectDatabase(Consumer<Path> meanwhile) {
        utility.orElseThrow().reconnectDatabase(meanwhile);
    }

    /** Stops the MDMS, which commits what it has received. */
    @Override
    public void close() throws IOException {
        if (utility.isPresent()) {
            utility.get().close();
        }
    }
}
