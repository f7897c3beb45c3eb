package org.meterwave.mdms;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;

/** How the MDMS behaves: a scenario's {@code mdms} section. Build it with {@code Binder.of(MdmsSettings.class)}. */
public record MdmsSettings(
        @Setting(key = "enabled", fallback = "true", doc = "Whether the bundled MDMS runs at all.")
        boolean enabled,

        @Setting(
                key = "poll_interval",
                fallback = "1min",
                min = "10ms",
                max = "366d",
                doc = "How often each meter is polled. The fleet's polls are spread evenly over the interval. A"
                        + " meter's polls begin when the first attempt to associate with it has ended.")
        Duration pollInterval,

        @Setting(
                key = "shuffle",
                doc = "Whether meters are first called, and then polled, in an order drawn from the seed and not in"
                        + " that of the list. A list that goes cell by cell would put the whole fleet's load on one"
                        + " cell at a time. By default they are if the scenario has several cells.")
        Optional<Boolean> shuffle,

        @Setting(
                key = "poll",
                fallback = MdmsSettings.MEASUREMENTS,
                doc = "What a poll reads, in one request: logical nodes, data objects or attributes, without the IED"
                        + " name, as MET/MMXN1$MX$Watt or MET/MMXN1.Watt[MX]. The word measurements stands for"
                        + " MET/MMXN1$MX or, where there is none, the MX of every logical node of group M. An empty"
                        + " list turns polling off.")
        List<String> poll,

        @Setting(
                key = "poll_singly",
                fallback = "false",
                doc = "Gives each entry of poll a request of its own, one after another, as simple head-ends do.")
        boolean pollSingly,

        @Setting(
                key = "timeout",
                fallback = "60s",
                min = "1ms",
                max = "7d",
                doc = "How long a request waits for its answer.")
        Duration timeout,

        @Setting(
                key = "reports",
                fallback = "true",
                doc = "Whether to subscribe to each meter's buffered reports: last gasps, restorations and events.")
        boolean reports,

        @Setting(
                key = "report_block",
                fallback = BuiltIn.EVENT_BLOCK,
                doc = "The buffered report control block to subscribe to, without the IED name. Without its instance"
                        + " number, any free instance. Left as it is, a meter that lacks this block is searched for the"
                        + " one that carries PwrDn.")
        String reportBlock,

        @Setting(
                key = "interval_reads",
                min = "10ms",
                max = "366d",
                doc = "How often each meter's load profile is read from its log, which is then also read after each"
                        + " gap in the association. By default never, or every 4 h with use_cases.")
        Optional<Duration> intervalReads,

        @Setting(
                key = "log_timeout",
                fallback = "30min",
                min = "1ms",
                max = "7d",
                doc = "How long a page of a log may take. At the edge of NB-IoT coverage it takes many minutes,"
                        + " and asking again would only add to the queue.")
        Duration logTimeout,

        @Setting(
                key = "store_queue",
                fallback = "100000",
                min = "1",
                max = "100000000",
                doc = "How many rows may wait for the database. Beyond that a run waits, which takes no virtual"
                        + " time, and an MDMS in real time stops asking for data.")
        int storeQueue,

        @Setting(key = "association", doc = "How the MDMS connects and reconnects.")
        Association association,

        @Setting(key = "outages", doc = "How the MDMS infers from last gasps which feeder or substation is out.")
        Outages outages,

        @Setting(key = "validation", doc = "What the load profile is held to.")
        Validation validation,

        @Setting(key = "commands", doc = "Commands, on-demand reads and firmware.")
        Commands commands) {
    static final String MEASUREMENTS = "measurements";

    public MdmsSettings {
        for (int i = 0; i < poll.size(); i++) {
            if (!poll.get(i).equals(MEASUREMENTS)) {
                point("poll[" + i + "]", poll.get(i));
            }
        }
        SettingException.require(
                point("report_block", reportBlock).item().matches("\\w+\\$BR\\$\\w+"),
                "report_block",
                "should be a buffered report control block, such as " + BuiltIn.EVENT_BLOCK);
    }

    private static Point point(String key, String text) {
        try {
            return Point.parse(text);
        } catch (IllegalArgumentException e) {
            throw new SettingException(key, String.valueOf(e.getMessage()));
        }
    }

    /**
     * These settings, with interval reads at this rate unless they name one. Internal: not part of the library's API.
     */
    public MdmsSettings withDefaultIntervalReads(Duration interval) {
        return with(shuffle, intervalReads.or(() -> Optional.of(interval)), validation);
    }

    /** These settings, with the meters shuffled unless they say otherwise. Internal: not part of the library's API. */
    public MdmsSettings shuffledByDefault() {
        return with(shuffle.or(() -> Optional.of(true)), intervalReads, validation);
    }

    /** These settings, with export believed unless they say otherwise. Internal: not part of the library's API. */
    public MdmsSettings netMeteredByDefault() {
        Optional<Double> maxExportWatts = validation.maxExportWatts().or(() -> Optional.of(validation.maxWatts()));
        return with(shuffle, intervalReads, new Validation(validation.period(), validation.maxWatts(), maxExportWatts));
    }

    /** Whether {@code report_block} is another than the built-in meter's. Internal: not part of the library's API. */
    public boolean namesReportBlock() {
        return !Point.parse(reportBlock).toString().equals(BuiltIn.EVENT_BLOCK);
    }

    private MdmsSettings with(
            Optional<Boolean> newShuffle, Optional<Duration> newIntervalReads, Validation newValidation) {
        return new MdmsSettings(
                enabled,
                pollInterval,
                newShuffle,
                poll,
                pollSingly,
                timeout,
                reports,
                reportBlock,
                newIntervalReads,
                logTimeout,
                storeQueue,
                association,
                outages,
                newValidation,
                commands);
    }

    record Association(
            @Setting(
                    key = "timeout",
                    fallback = "5min",
                    min = "1ms",
                    max = "7d",
                    doc = "How long one attempt may take, from the TCP handshake to the MMS initiate response."
                            + " At the edge of NB-IoT coverage that is over two minutes.")
            Duration timeout,

            @Setting(
                    key = "limit",
                    min = "1",
                    doc = "The most attempts in progress at once; other meters wait their turn. By default a"
                            + " twentieth of the fleet, and at least 100.")
            Optional<Integer> limit,

            @Setting(
                    key = "backoff",
                    fallback = "10s",
                    min = "1ms",
                    max = "7d",
                    doc = "The pause before reconnecting. It doubles with each failed attempt, and each pause is"
                            + " drawn from between half of that and all of it.")
            Duration backoff,

            @Setting(key = "max_backoff", fallback = "5min", min = "1ms", max = "7d", doc = "Where the doubling stops.")
            Duration maxBackoff,

            @Setting(
                    key = "max_timeouts",
                    fallback = "2",
                    min = "1",
                    doc = "After this many requests in a row have timed out, the association is made anew.")
            int maxTimeouts,

            @Setting(
                    key = "max_pdu_size",
                    fallback = "8KiB",
                    unit = Unit.BYTE,
                    min = "128B",
                    max = "8MiB",
                    doc = "The MMS PDU size to propose. Each page of a log and each piece of a file is at most this"
                            + " large, and must cross the link within its timeout.")
            int maxPduBytes) {
        Association {
            SettingException.require(backoff.compareTo(maxBackoff) <= 0, "backoff", "is longer than max_backoff");
        }

        int limitFor(int meters) {
            return limit.orElse(Math.max(100, meters / 20));
        }
    }

    record Outages(
            @Setting(
                    key = "window",
                    fallback = "2min",
                    min = "1s",
                    max = "1d",
                    doc = "Last gasps count towards one outage if the meters lost power within this time.")
            Duration window,

            @Setting(
                    key = "min_reports",
                    fallback = "3",
                    min = "1",
                    doc = "The fewest last gasps from which a feeder or substation is held to be out. A smaller one"
                            + " needs a last gasp from every meter.")
            int minReports,

            @Setting(
                    key = "min_share",
                    fallback = "5%",
                    unit = Unit.SHARE,
                    doc = "The smallest share of its meters from which a feeder or substation is held to be out.")
            double minShare,

            @Setting(
                    key = "check_after",
                    fallback = "1min",
                    min = "1ms",
                    max = "7d",
                    doc = "How long after a last gasp, and up to twice as long, the MDMS begins to look for the meter"
                            + " or its feeder. Until then it leaves the air to the other last gasps.")
            Duration checkAfter,

            @Setting(
                    key = "probe_interval",
                    fallback = "1min",
                    min = "1ms",
                    max = "7d",
                    doc = "While a feeder is held to be out, one of its meters is tried this often, each in turn, and"
                            + " the MDMS does not reconnect to the others.")
            Duration probeInterval) {}

    record Validation(
            @Setting(
                    key = "period",
                    fallback = "15min",
                    min = "1min",
                    max = "1d",
                    doc = "The length of an interval of the meters' load profile.")
            Duration period,

            @Setting(
                    key = "max_power",
                    fallback = "50kW",
                    unit = Unit.WATT,
                    min = "1W",
                    doc = "A rise of the register that would take a higher mean load than this is a spike.")
            double maxWatts,

            @Setting(
                    key = "max_export",
                    unit = Unit.WATT,
                    min = "0W",
                    doc = "A net register falls while its household exports. A fall that would take a higher"
                            + " mean export than this is backwards. By default any fall is, but with"
                            + " meters.load.file this is max_power.")
            Optional<Double> maxExportWatts) {}

    record Commands(
            @Setting(
                    key = "expiry",
                    fallback = "15min",
                    min = "1ms",
                    max = "366d",
                    doc = "How long a command or an on-demand read waits for its meter before it fails.")
            Duration expiry,

            @Setting(
                    key = "firmware_limit",
                    fallback = "4",
                    min = "1",
                    doc = "The most firmware transfers in progress at once.")
            int firmwareLimit,

            @Setting(
                    key = "firmware_attempts",
                    fallback = "5",
                    min = "1",
                    doc = "How often a firmware update is begun, if the link keeps failing under it.")
            int firmwareAttempts,

            @Setting(
                    key = "firmware_expiry",
                    fallback = "24h",
                    min = "1ms",
                    max = "366d",
                    doc = "How long a firmware update may take, with its wait for a turn, before it fails.")
            Duration firmwareExpiry) {}
}
