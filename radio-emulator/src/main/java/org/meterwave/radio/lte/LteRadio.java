package org.meterwave.radio.lte;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.IntStream;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Radio;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.sib.SystemInformation;
import org.meterwave.radio.internal.threegpp.ConnectionSettings;
import org.meterwave.radio.internal.threegpp.ModemSettings;
import org.meterwave.radio.internal.threegpp.Preset;
import org.meterwave.radio.lte.phy.Carrier;
import org.meterwave.radio.lte.phy.Environment;
import org.meterwave.radio.lte.phy.PrachPattern;
import org.meterwave.radio.random.Seed;
import org.meterwave.settings.Node;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Underlay;
import org.meterwave.settings.Unit;

/** The settings of an LTE FDD cell. Build them with {@code Binder.of(LteRadio.class, "bandwidth=1.4MHz")}. */
public record LteRadio(
        @Setting(key = "system_information", lays = LteInformation.class, doc = SystemInformation.DOC)
        Optional<Path> systemInformation,

        @Setting(
                key = "preset",
                lays = Presets.class,
                doc = "With commercial, the cell has the values that real cells broadcast, and devices"
                        + " take the time that real ones do. Keys that are given win over it. Without it,"
                        + " the cell is that of the published studies.")
        Optional<Preset> preset,

        @Setting(
                key = "bandwidth",
                fallback = "5MHz",
                unit = Unit.HERTZ,
                doc = "1.4, 3, 5, 10, 15 or 20 MHz in each direction.")
        double bandwidthHz,

        @Setting(key = "environment", fallback = "urban", doc = "Picks the path loss model (TR 36.942 clause 4.5).")
        Environment environment,

        @Setting(
                key = "cell_radius",
                unit = Unit.METRE,
                min = "50m",
                max = "100km",
                doc = "Devices are spread evenly up to this distance. By default 800m urban, 1.5km"
                        + " suburban, 5km rural.")
        Optional<Double> cellRadiusM,

        @Setting(
                key = "core_delay",
                fallback = "10ms",
                max = "1min",
                doc = "One way, between the base station and the utility's host.")
        Duration coreDelay,

        @Setting(
                key = "scheduler",
                fallback = "round-robin",
                doc = "The order in which waiting data is served. With priority, each class has a bearer of"
                        + " its own, as with QCIs."
                        + " Signalling goes ahead of data, except with oldest-first.")
        Scheduler scheduler,

        @Setting(
                key = "queue_limit",
                fallback = "256kB",
                unit = Unit.BYTE,
                min = "1B",
                max = "1000MB",
                doc = "What one bearer may hold in each direction. A packet that does not fit is dropped.")
        int queueLimitBytes,

        @Setting(
                key = "discard_timer",
                min = "1ms",
                max = "1d",
                doc = "A packet this old is dropped when its turn comes (TS 36.323 clause 5.4). By default none is.")
        Optional<Duration> discardTimer,

        @Setting(
                key = "inactivity_timer",
                fallback = "10s",
                max = "365d",
                doc = "A connection that has carried nothing for this long is released.")
        Duration inactivityTimer,

        @Setting(
                key = "cell_search",
                min = "0s",
                max = "1h",
                doc = "A device that regains power or coverage takes a random time up to this to find"
                        + " the cell. Then it attaches. Without it, the device is still registered, and only"
                        + " connects.")
        Optional<Duration> cellSearch,

        @Setting(
                key = "signalling",
                fallback = "full",
                doc = "Full sets up security and a bearer after random access. Light sends the data"
                        + " straight after Msg4.")
        Signalling signalling,

        @Setting(
                key = "signalling_delay",
                fallback = "10ms",
                max = "1min",
                doc = "What either end takes to answer a message of full signalling, once it is decoded.")
        Duration signallingDelay,

        @Setting(key = "link", doc = "Powers, gains, losses and link adaptation.")
        LinkSettings link,

        @Setting(key = "grants", doc = "How devices ask for resource blocks and are given them.")
        GrantSettings grants,

        @Setting(key = "retransmission", doc = "What repairs a block error.")
        RetransmissionSettings retransmission,

        @Setting(key = "random_access", doc = "The four-step procedure of TS 36.321 clause 5.1.")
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

    /** Refuses a cell that could carry nothing. */
    public LteRadio {
        Carrier carrier = Carrier.of(bandwidthHz);
        int shared = carrier.blocks() - grants.pucchBlocks(carrier);
        int needed = LinkModel.MAX_REQUEST_BLOCKS;
        SettingException.require(
                shared >= needed, "grants.pucch_blocks", "leaves too few resource blocks for uplink data");
        SettingException.require(
                shared - PrachPattern.BLOCKS >= needed
                        || !IntStream.range(0, PrachPattern.PERIOD).allMatch(randomAccess.pattern(carrier)::covers),
                "random_access",
                "takes every uplink resource block; space the opportunities out, or widen the bandwidth");
        SettingException.require(
                grants.controlElements().orElse(1) <= carrier.controlElements(),
                "grants.control_elements",
                "is more than the " + carrier.controlElements() + " that a subframe has");
    }

    /** The presets of this radio. */
    static final class Presets implements Underlay {
        @Override
        public Node.Section values(Node.Text name) {
            return Preset.section(LteRadio.class, name);
        }
    }

    @Override
    public Cell open(VirtualClock clock, Seed seed) {
        return new LteCell(this, clock, seed);
    }

    Carrier carrier() {
        return Carrier.of(bandwidthHz);
    }
}
