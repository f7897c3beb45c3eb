package org.meterwave.radio.ltem;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Radio;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.sib.SystemInformation;
import org.meterwave.radio.internal.threegpp.ConnectionSettings;
import org.meterwave.radio.internal.threegpp.ModemSettings;
import org.meterwave.radio.internal.threegpp.Preset;
import org.meterwave.radio.lte.BarringSettings;
import org.meterwave.radio.lte.Signalling;
import org.meterwave.radio.lte.phy.Carrier;
import org.meterwave.radio.lte.phy.Environment;
import org.meterwave.radio.random.Seed;
import org.meterwave.settings.Node;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Underlay;
import org.meterwave.settings.Unit;

/** An LTE-M cell's settings. The defaults are those of a commercial cell, where its broadcast gives them. */
public record LteMRadio(
        @Setting(key = "system_information", lays = LteMInformation.class, doc = SystemInformation.DOC)
        Optional<Path> systemInformation,

        @Setting(
                key = "preset",
                fallback = "commercial",
                lays = Presets.class,
                doc = "LTE-M always starts from a commercial cell. Beside the defaults below, that sets"
                        + " connection.t300 to 5s, link.p0 to -67dBm, link.alpha to 0.7, modem.reads_broadcast to"
                        + " true and paging.psm_wake_every to 54min.")
        Preset preset,

        @Setting(
                key = "bandwidth",
                fallback = "10MHz",
                unit = Unit.HERTZ,
                doc = "Of the LTE carrier: 1.4, 3, 5, 10, 15 or 20 MHz, which hold 1, 2, 4, 8, 12 or 16"
                        + " narrowbands.")
        double bandwidthHz,

        @Setting(
                key = "narrowbands",
                fallback = "1",
                min = "1",
                max = "16",
                doc = "How many narrowbands of six resource blocks carry LTE-M's data. Paging and random access"
                        + " use the first.")
        int narrowbands,

        @Setting(
                key = "host_load",
                fallback = "0%",
                unit = Unit.SHARE,
                max = "95%",
                doc = "The share of those narrowbands' subframes that ordinary LTE users take.")
        double hostLoad,

        @Setting(key = "environment", fallback = "urban", doc = "Picks the path loss model, as for LTE.")
        Environment environment,

        @Setting(
                key = "cell_radius",
                unit = Unit.METRE,
                min = "50m",
                max = "100km",
                doc = "Devices are spread evenly up to this distance. By default 800m urban, 1.5km suburban,"
                        + " 5km rural.")
        Optional<Double> cellRadiusM,

        @Setting(
                key = "core_delay",
                fallback = "10ms",
                max = "1min",
                doc = "One way, between the base station and the utility's host.")
        Duration coreDelay,

        @Setting(
                key = "queue_limit",
                fallback = "64kB",
                unit = Unit.BYTE,
                min = "100B",
                max = "1000MB",
                doc = "Each device's buffer in each direction.")
        int queueLimitBytes,

        @Setting(
                key = "inactivity_timer",
                fallback = "10s",
                max = "365d",
                doc = "A connection that has carried nothing for this long is released.")
        Duration inactivityTimer,

        @Setting(
                key = "cell_search",
                fallback = "2s",
                min = "0s",
                max = "1h",
                doc = "A device that regains power or coverage takes a random time up to this to find the cell."
                        + " Then it attaches.")
        Duration cellSearch,

        @Setting(
                key = "signalling",
                fallback = "full",
                doc = "Full sets up security and a bearer after random access. Light sends the data straight"
                        + " after Msg4.")
        Signalling signalling,

        @Setting(
                key = "signalling_delay",
                fallback = "10ms",
                max = "1min",
                doc = "What either end takes to answer a message of full signalling, once it is decoded.")
        Duration signallingDelay,

        @Setting(key = "link", doc = "Powers, gains and losses.")
        LinkSettings link,

        @Setting(key = "grants", doc = "How data is asked for, repeated and repaired.")
        GrantSettings grants,

        @Setting(
                key = "random_access",
                doc = "The four-step procedure. Each list has one value for each coverage level, best coverage"
                        + " first. There are one to four: 0 and 1 use mode A, 2 and 3 mode B.")
        AccessSettings randomAccess,

        @Setting(key = "barring", doc = "Access class barring (TS 36.331 clause 5.3.3.11).")
        BarringSettings barring,

        @Setting(key = "paging", doc = "How idle devices are called (TS 36.304 clause 7).")
        PagingSettings paging,

        @Setting(key = "connection", doc = "How a connection is asked for, kept and ended.")
        ConnectionSettings connection,

        @Setting(key = "modem", doc = "The time and the power that a device's modem takes.")
        ModemSettings modem)
        implements Radio {

    /** Refuses narrowbands that the carrier does not have, or that could carry nothing. */
    public LteMRadio {
        int most = narrowbandsIn(bandwidthHz);
        SettingException.require(
                narrowbands <= most, "narrowbands", "is more than the " + most + " that this bandwidth holds");
        SettingException.require(
                narrowbands < most || randomAccess.uplinkShare() < 1,
                "random_access",
                "takes every uplink subframe; space the opportunities out, or widen the bandwidth");
    }

    /** The presets of this radio. */
    static final class Presets implements Underlay {
        @Override
        public Node.Section values(Node.Text name) {
            return Preset.section(LteMRadio.class, name);
        }
    }

    @Override
    public Cell open(VirtualClock clock, Seed seed) {
        return new LteMCell(this, clock, seed);
    }

    /** Whether no narrowband is left over for the broadcast and the preambles. */
    boolean fillsCarrier() {
        return narrowbands == narrowbandsIn(bandwidthHz);
    }

    /** TS 36.211 clause 6.2.7. */
    private static int narrowbandsIn(double bandwidthHz) {
        return Carrier.of(bandwidthHz).blocks() / Lane.BLOCKS;
    }
}
