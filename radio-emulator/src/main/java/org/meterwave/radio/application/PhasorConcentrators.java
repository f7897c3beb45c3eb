package org.meterwave.radio.application;

import java.time.Duration;
import java.util.List;
import org.meterwave.radio.cell.Reservation;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.concentrator.LocalLink;
import org.meterwave.radio.traffic.Datagram;
import org.meterwave.radio.traffic.Device;
import org.meterwave.radio.traffic.Requirement;
import org.meterwave.radio.traffic.Traffic;
import org.meterwave.radio.traffic.TrafficContext;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;

/** Substations whose phasor units report over a local network, and share one packet on the radio (section 6.3). */
record PhasorConcentrators(
        @Setting(key = "name", fallback = "concentrated-phasor", doc = "The flow's name in the results.")
        String name,

        @Setting(
                key = "concentrators",
                fallback = "2",
                min = "1",
                max = "10000",
                doc = "How many substations there are.")
        int concentrators,

        @Setting(key = "units", fallback = "10", min = "1", max = "1000", doc = "How many phasor units each has.")
        int units,

        @Setting(
                key = "rate",
                fallback = "25Hz",
                unit = Unit.PER_SECOND,
                min = "0.01Hz",
                max = "200Hz",
                doc = "How often each unit reports.")
        double perSecond,

        @Setting(
                key = "payload",
                fallback = "48B",
                unit = Unit.BYTE,
                min = "1B",
                max = "65507B",
                doc = "The size of one unit's data frame, without its UDP and IP headers.")
        int payloadBytes,

        @Setting(
                key = "reservation",
                fallback = "grants",
                doc = "What each concentrator asks of the cell. Only WiMAX honours it.")
        Reservation.Kind reservation,

        @Setting(key = "local_link", doc = "The network inside a substation.")
        LocalLink localLink,

        @Setting(
                key = "deadline",
                fallback = "100ms",
                min = "1ms",
                doc = "The time that a measurement may take from its unit to the utility.")
        Duration deadline,

        @Setting(key = "on_time", fallback = "99%", unit = Unit.SHARE, doc = "The share that must meet the deadline.")
        double onTime)
        implements Traffic {

    /** The header of a concentrator's data frame. */
    static final int FRAME_HEADER_BYTES = 16;

    PhasorConcentrators {
        SettingException.require(
                units * payloadBytes + FRAME_HEADER_BYTES + Datagram.HEADER_BYTES <= 65_535,
                "units",
                "with this payload do not fit in one packet");
        SettingException.require(
                reservation != Reservation.Kind.SYNCHRONISED_GRANTS,
                "reservation",
                "cannot be synchronised: a concentrator sends when its units have reported");
    }

    @Override
    public List<String> flows() {
        return List.of(name, name + "-uplink");
    }

    @Override
    public List<Requirement> requirements() {
        return List.of(new Requirement(name, deadline, onTime));
    }

    @Override
    public void start(TrafficContext context) {
        Duration period = Reporter.periodOf(perSecond);
        int packetBytes = Datagram.HEADER_BYTES + FRAME_HEADER_BYTES + units * payloadBytes;
        for (Device device : context.addDevices(name, concentrators, Terminal.Kind.GRID_DEVICE)) {
            Substation substation = new Substation(this, context, device);
            new Reporter(context.clock(), device.link(), reservation, packetBytes, substation::measure)
                    .start(period, period);
        }
    }
}
