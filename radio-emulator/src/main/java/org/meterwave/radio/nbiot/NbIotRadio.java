package org.meterwave.radio.nbiot;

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
import org.meterwave.radio.random.Seed;
import org.meterwave.settings.Node;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Underlay;
import org.meterwave.settings.Unit;

/** An NB-IoT cell's settings. The defaults are the baseline of Nair's Table 6-1, with real headers added. */
public record NbIotRadio(
        @Setting(key = "system_information", lays = NbIotInformation.class, doc = SystemInformation.DOC)
        Optional<Path> systemInformation,

        @Setting(
                key = "preset",
                lays = Presets.class,
                doc = "With commercial, the cell has the values that real cells broadcast, and devices"
                        + " take the time that real ones do. Keys that are given win over it. Without it,"
                        + " the cell is that of Nair's thesis, with 16 times the preambles.")
        Optional<Preset> preset,

        @Setting(
                key = "environment",
                fallback = "urban",
                doc = "Sets the cell's size, path loss, shadowing, walls and density of households.")
        Environment environment,

        @Setting(
                key = "cell_radius",
                unit = Unit.METRE,
                min = "100m",
                max = "35km",
                doc = "Two thirds of the distance between sites. Without it: 333 m dense urban, 1,155 m"
                        + " urban, 2,133 m suburban, 5 km rural.")
        Optional<Double> cellRadiusM,

        @Setting(
                key = "deployment",
                fallback = "in-band",
                doc = "Where the carrier lies: inside an LTE carrier, in its guard band, or alone. Sets the"
                        + " base station's power and the highest downlink MCS.")
        Deployment deployment,

        @Setting(
                key = "carriers",
                fallback = "1",
                min = "1",
                max = "2",
                doc = "With 2, devices move to a non-anchor carrier after Msg4. Paging and random access"
                        + " stay on the anchor.")
        int carriers,

        @Setting(
                key = "category",
                fallback = "nb1",
                doc = "The devices' category, which limits transport blocks: 680 bits down and 1,000 up for"
                        + " NB1, 2,536 for NB2.")
        Category category,

        @Setting(
                key = "scheduler",
                fallback = "eddf-sptf",
                doc = "Who is served first: earliest due date, shortest processing time, or the product of the two.")
        Ranking scheduler,

        @Setting(
                key = "allocation",
                fallback = "mga",
                doc = "Uplink tones for a grant: as many as are free (lga), the fewest that are as fast"
                        + " (mma), or one of 3.75 kHz (mga).")
        Allocation allocation,

        @Setting(
                key = "delay_budget",
                fallback = "20s",
                min = "1ms",
                max = "1d",
                doc = "The due date that the scheduler gives to data that has no deadline of its own.")
        Duration delayBudget,

        @Setting(
                key = "block_overhead",
                fallback = "5B",
                unit = Unit.BYTE,
                min = "0B",
                max = "20B",
                doc = "MAC and RLC headers in each transport block of data.")
        int blockOverheadBytes,

        @Setting(
                key = "setup_overhead",
                fallback = "20B",
                unit = Unit.BYTE,
                min = "0B",
                max = "200B",
                doc = "The RRC and NAS part of Msg5, which goes ahead of a connection's first data.")
        int setupOverheadBytes,

        @Setting(
                key = "inactivity_timer",
                fallback = "20s",
                min = "0s",
                max = "365d",
                doc = "The silence after which a connected device goes idle, and must be paged.")
        Duration inactivityTimer,

        @Setting(
                key = "cell_search",
                fallback = "5s",
                min = "0s",
                max = "1h",
                doc = "A device that regains power or coverage takes a random time up to this to find the"
                        + " cell. Then it attaches.")
        Duration cellSearch,

        @Setting(
                key = "core_delay",
                fallback = "10ms",
                min = "0s",
                max = "1min",
                doc = "One way between the base station and the utility's host.")
        Duration coreDelay,

        @Setting(
                key = "queue_limit",
                fallback = "16kB",
                unit = Unit.BYTE,
                min = "100B",
                max = "1000MB",
                doc = "Each device's buffer in each direction.")
        int queueLimitBytes,

        @Setting(key = "link", doc = "Powers, noise and interference.")
        LinkSettings link,

        @Setting(key = "retransmission", doc = "What repairs a block error.")
        RetransmissionSettings retransmission,

        @Setting(
                key = "random_access",
                doc = "NPRACH and the random access procedure. Each list has one value for each of the"
                        + " three coverage levels, best coverage first.")
        AccessSettings randomAccess,

        @Setting(key = "barring", doc = "Access barring by class (TS 36.331 clause 5.3.3.14).")
        BarringSettings barring,

        @Setting(
                key = "control",
                doc = "The NPDCCH search spaces. Each list has one value for each of the three coverage levels.")
        ControlSettings control,

        @Setting(key = "paging", doc = "How an idle device is reached.")
        PagingSettings paging,

        @Setting(key = "connection", doc = "How a connection is asked for, kept and ended.")
        ConnectionSettings connection,

        @Setting(key = "modem", doc = "The time and the power that a device's modem takes.")
        ModemSettings modem)
        implements Radio {

    /** The presets of this radio. */
    static final class Presets implements Underlay {
        @Override
        public Node.Section values(Node.Text name) {
            return Preset.section(NbIotRadio.class, name);
        }
    }

    @Override
    public Cell open(VirtualClock clock, Seed seed) {
        return new NbIotCell(this, clock, seed, (request, grant) -> {});
    }

    int harqProcesses() {
        return category == Category.NB2 ? retransmission.harqProcesses() : 1;
    }

    @Override
    public Optional<String> caveat() {
        long perSecond = Math.round(
                randomAccess.preambles(0) * 1000.0 / randomAccess.nprach(0).period());
        // Twice the most that a commercial cell was seen to offer.
        return preset.isPresent() || perSecond <= 76
                ? Optional.empty()
                : Optional.of("this NB-IoT cell is far roomier than commercial ones (" + perSecond
                        + " preambles a second, not 19 to 38); set radio.preset: commercial");
    }

    double siteDistanceM() {
        return cellRadiusM.map(radius -> 1.5 * radius).orElse(environment.siteDistanceM);
    }
}
