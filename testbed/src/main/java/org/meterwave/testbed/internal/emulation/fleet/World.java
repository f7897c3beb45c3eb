package org.meterwave.testbed.internal.emulation.fleet;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.association.Platform;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.network.Network;
import org.meterwave.radio.network.Transport;
import org.meterwave.radio.random.Seed;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.scenario.Scenario;

/**
 * A scenario's clock, fleet and network, before anything has happened. A meter has one index throughout: in the fleet,
 * among the network's devices, among the ledger's parties and in the MDMS's list.
 *
 * @param open whether programs from outside may connect
 */
public record World(Scenario scenario, boolean open, VirtualClock clock, Fleet fleet, Network network, Meters meters) {
    /** Deploys the fleet, with the clock at zero. The caller closes the network. */
    public static World of(Scenario scenario, Transport wanted, boolean open) {
        SettingException.require(
                open || scenario.devices().isEmpty(),
                "devices",
                "are real servers, which live in real time: use serve");
        VirtualClock clock = new VirtualClock();
        Fleet fleet = Fleet.deploy(scenario, clock);
        Network network = new Network(
                clock, Descriptors.affordable(wanted, fleet.meters().size()), scenario.tcp(), scenario.carrier());
        try {
            InstantSource dates = () -> scenario.start().plusNanos(clock.now());
            return new World(scenario, open, clock, fleet, network, new Meters(scenario, fleet, network, dates));
        } catch (RuntimeException e) {
            network.close();
            throw e;
        }
    }

    /** Whether anybody may speak MMS to the meters. */
    public boolean hasClients() {
        return open || scenario.bundledMdms().isPresent();
    }

    /** The root of every random stream. */
    public Seed seed() {
        return new Seed(scenario.seed());
    }

    /** What a program at the utility's host is handed, to connect through these channels. */
    public Platform platform(ChannelFactory<Channel> channels) {
        return new Platform(
                network.eventLoop(), this::instant, channels, network.utility().serverChannels());
    }

    /** The date and time now. */
    public Instant instant() {
        return scenario.start().plusNanos(clock.now());
    }

    /** The clock's reading at a date and time. */
    public long timeOf(Instant instant) {
        return scenario.start().until(instant, ChronoUnit.NANOS);
    }

    /** The last instant of the scenario: what falls due at exactly its duration belongs to the time after it. */
    public long endsAt() {
        return scenario.duration().toNanos() - 1;
    }

    /** What cuts a meter off from the utility just now, if anything does. */
    public @Nullable DropCause obstacle(int meter) {
        DropCause cause = fleet.meters().get(meter).device().link().obstacle();
        return cause == null && !meters.host(meter).isPowered() ? DropCause.NO_POWER : cause;
    }
}
