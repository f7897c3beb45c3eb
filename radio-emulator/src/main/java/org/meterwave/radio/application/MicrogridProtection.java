package org.meterwave.radio.application;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Priority;
import org.meterwave.radio.cell.Reservation;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.traffic.Device;
import org.meterwave.radio.traffic.Requirement;
import org.meterwave.radio.traffic.Traffic;
import org.meterwave.radio.traffic.TrafficContext;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;

/**
 * Hybrid protection of microgrids (Khan's section 7.3). A relay reports each change of state to a central unit, which
 * sends new settings to all the microgrid's relays. Some lines also have differential protection, while their links
 * are good enough for it.
 */
record MicrogridProtection(
        @Setting(key = "name", fallback = "microgrid", doc = "The flow's name in the results.")
        String name,

        @Setting(key = "microgrids", fallback = "2", min = "1", max = "1000", doc = "How many microgrids there are.")
        int microgrids,

        @Setting(key = "relays", fallback = "15", min = "1", max = "100", doc = "How many relays each has.")
        int relays,

        @Setting(
                key = "event_interval",
                fallback = "1h",
                min = "100ms",
                max = "3660d",
                doc = "The mean time between one relay's changes of state.")
        Duration eventInterval,

        @Setting(
                key = "payload",
                fallback = "100B",
                unit = Unit.BYTE,
                min = "1B",
                max = "65507B",
                doc = "The size of a report, and of the settings, without UDP and IP headers.")
        int payloadBytes,

        @Setting(
                key = "differential_zones",
                fallback = "0",
                min = "0",
                doc = "How many pairs of each microgrid's relays also swap 20 bytes of measurements every 40 ms.")
        int differentialZones,

        @Setting(
                key = "fall_back_below",
                fallback = "10dB",
                unit = Unit.DECIBEL,
                doc = "A pair stops that while either link's SINR is lower. The default is where WiMAX comes down to "
                        + "QPSK 1/2.")
        double fallBackBelowDb,

        @Setting(key = "fades", doc = "Spells in which all the relays' links are degraded.")
        List<Fade> fades,

        @Setting(
                key = "deadline",
                fallback = "40ms",
                min = "1ms",
                doc = "The time from a change of state until a relay has its new settings, and for a measurement.")
        Duration deadline,

        @Setting(key = "on_time", fallback = "99%", unit = Unit.SHARE, doc = "The share that must meet the deadline.")
        double onTime)
        implements Traffic {

    private static final Duration MEASUREMENT_INTERVAL = Duration.ofMillis(40);
    private static final int MEASUREMENT_BYTES = 20;

    record Fade(
            @Setting(key = "at", doc = "When it begins.") Duration at,

            @Setting(key = "lasts", min = "1ms", doc = "How long it lasts.")
            Duration lasts,

            @Setting(key = "loss", unit = Unit.DECIBEL, min = "0dB", doc = "The further loss.")
            double lossDb) {}

    MicrogridProtection {
        SettingException.require(differentialZones <= relays / 2, "differential_zones", "need two relays each");
    }

    @Override
    public List<String> flows() {
        return Stream.of(name, differentialName())
                .flatMap(flow -> PeerSender.flows(flow).stream())
                .toList();
    }

    @Override
    public List<Requirement> requirements() {
        Requirement settings = new Requirement(name, deadline, onTime);
        return differentialZones == 0
                ? List.of(settings)
                : List.of(settings, new Requirement(differentialName(), deadline, onTime));
    }

    @Override
    public void start(TrafficContext context) {
        PeerSender events = new PeerSender(context, name, Priority.EXPEDITED, deadline, payloadBytes);
        PeerSender measurements =
                new PeerSender(context, differentialName(), Priority.EXPEDITED, deadline, MEASUREMENT_BYTES);
        List<FallBack> watchers = new ArrayList<>();
        for (int grid = 0; grid < microgrids; grid++) {
            List<Device> members = context.addDevices(name, relays, Terminal.Kind.GRID_DEVICE);
            Consumer<Device> report = relay -> events.send(relay, members, () -> {});
            for (Device relay : members) {
                RandomEvents.every(eventInterval, context, relay, () -> report.accept(relay));
                fades.forEach(fade -> schedule(context.clock(), fade, relay.link()));
            }
            for (int zone = 0; zone < differentialZones; zone++) {
                ProtectedLine line = new ProtectedLine(
                        measurements,
                        Reservation.Kind.SYNCHRONISED_GRANTS,
                        MEASUREMENT_INTERVAL,
                        members.get(2 * zone),
                        members.get(2 * zone + 1));
                watchers.add(new FallBack(context.clock(), line, fallBackBelowDb, MEASUREMENT_INTERVAL, report));
            }
        }
        context.total(
                name,
                "fall_backs",
                () -> watchers.stream().mapToInt(FallBack::count).sum());
    }

    private static void schedule(VirtualClock clock, Fade fade, Link link) {
        clock.at(fade.at().toNanos(), () -> link.setExtraLossDb(link.extraLossDb() + fade.lossDb()));
        clock.at(fade.at().plus(fade.lasts()).toNanos(), () -> link.setExtraLossDb(link.extraLossDb() - fade.lossDb()));
    }

    private String differentialName() {
        return name + "-differential";
    }
}
