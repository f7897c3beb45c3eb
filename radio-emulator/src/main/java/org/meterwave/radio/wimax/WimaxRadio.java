package org.meterwave.radio.wimax;

import java.time.Duration;
import java.util.Optional;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Radio;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.threegpp.Preset;
import org.meterwave.radio.random.Seed;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;

/** The settings of a WiMAX cell. Build them with {@code Binder.of(WimaxRadio.class, "bandwidth=10MHz")}. */
public record WimaxRadio(
        @Setting(
                key = "preset",
                doc = "Changes nothing, as no commercial WiMAX cell is known. With it, one scenario can"
                        + " be swept over all radios.")
        Optional<Preset> preset,

        @Setting(key = "bandwidth", fallback = "5MHz", unit = Unit.HERTZ, doc = "The channel's width: 5MHz or 10MHz.")
        double bandwidthHz,

        @Setting(
                key = "environment",
                fallback = "suburban",
                doc = "Picks Erceg's terrain (urban A, suburban B, rural C), its shadowing, and 2000, 800 or 100 "
                        + "households per square kilometre.")
        Terrain environment,

        @Setting(
                key = "cell_radius",
                unit = Unit.METRE,
                min = "35m",
                max = "100km",
                doc = "Devices with no position of their own are spread evenly over a disc of this "
                        + "radius. Without it, the disc ends where 95% of meters still have their fade "
                        + "margin.")
        Optional<Double> cellRadiusM,

        @Setting(
                key = "core_delay",
                fallback = "1ms",
                max = "10s",
                doc = "One way, between the base station and the utility's host, which a private network has nearby.")
        Duration coreDelay,

        @Setting(
                key = "scheduler",
                fallback = "round-robin",
                doc = "Whether requests take turns, or are served strictly by their packets' class. Retransmissions, "
                        + "signalling and reserved streams go first either way.")
        Scheduler.Policy scheduler,

        @Setting(
                key = "queue_limit",
                fallback = "64kB",
                unit = Unit.BYTE,
                min = "100B",
                max = "100MB",
                doc = "What may wait for one device, in each direction and class.")
        int queueLimitBytes,

        @Setting(
                key = "inactivity_timer",
                min = "5ms",
                max = "365d",
                doc = "After this long without traffic a device enters idle mode, and must be paged and range again. "
                        + "Without this, devices stay connected.")
        Optional<Duration> inactivityTimer,

        @Setting(
                key = "header_compression",
                fallback = "false",
                doc = "Whether ROHC takes 22 bytes off every packet, as it does from 28 bytes of UDP and IP.")
        boolean headerCompression,

        @Setting(
                key = "persistent_scheduling",
                fallback = "false",
                doc = "Whether unsolicited grants, and downlink bursts of up to their size to the same device, go "
                        + "without an entry in the MAP.")
        boolean persistentScheduling,

        @Setting(key = "frame", doc = "How the 5 ms frame is divided.")
        Framing frame,

        @Setting(key = "link", doc = "Powers, gains, losses and modulation.")
        LinkSettings link,

        @Setting(key = "retransmission", doc = "What repairs a lost burst.")
        Retransmission retransmission,

        @Setting(key = "random_access", doc = "Contention with CDMA codes, for bandwidth and for network entry.")
        AccessSettings randomAccess,

        @Setting(key = "paging", doc = "How idle devices are called.")
        Paging paging)
        implements Radio {

    record Framing(
            @Setting(
                    key = "uplink_symbols",
                    fallback = "24",
                    min = "12",
                    max = "30",
                    doc = "How many of the 47 symbols go to the uplink; a multiple of 3.")
            int uplinkSymbols,

            @Setting(
                    key = "map_repetition",
                    fallback = "4",
                    min = "1",
                    max = "6",
                    doc = "How many times the DL-MAP and UL-MAP are repeated, at QPSK 1/2.")
            int mapRepetition) {
        Framing {
            SettingException.require(uplinkSymbols % 3 == 0, "uplink_symbols", "should be a multiple of 3");
        }
    }

    record Paging(
            @Setting(
                    key = "cycle",
                    fallback = "1.28s",
                    min = "5ms",
                    max = "1h",
                    doc = "How often an idle device listens.")
            Duration cycle) {}

    record Retransmission(
            @Setting(
                    key = "harq_transmissions",
                    fallback = "5",
                    min = "1",
                    max = "17",
                    doc = "How often HARQ sends a burst, a frame apart, the first time included.")
            int harqTransmissions,

            @Setting(
                    key = "arq_retries",
                    fallback = "2",
                    min = "0",
                    max = "16",
                    doc = "How often ARQ starts HARQ anew for a burst. 0 turns ARQ off.")
            int arqRetries,

            @Setting(
                    key = "arq_delay",
                    fallback = "100ms",
                    min = "5ms",
                    max = "10s",
                    doc = "The wait before it does (ARQ_RETRY_TIMEOUT).")
            Duration arqDelay) {}

    /** Refuses a width that is not modelled, and an uplink that is all request channels. */
    public WimaxRadio {
        SettingException.require(bandwidthHz == 5e6 || bandwidthHz == 10e6, "bandwidth", "should be 5MHz or 10MHz");
        SettingException.require(
                FrameLayout.of(bandwidthHz, frame, randomAccess.channels()).uplinkDataSlots() >= 16,
                "random_access.channels",
                "leave too little of the uplink for data");
    }

    @Override
    public Cell open(VirtualClock clock, Seed seed) {
        return new WimaxCell(this, clock, seed);
    }

    @Override
    public Optional<String> caveat() {
        return preset.map(unused -> "radio.preset has no values for WiMAX, so this cell keeps its defaults");
    }

    double shadowingDb() {
        return link.shadowingDb().orElse(environment.shadowingDb);
    }

    FrameLayout layout() {
        return FrameLayout.of(bandwidthHz, frame, randomAccess.channels());
    }
}
