package org.meterwave.testbed.check;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;
import org.meterwave.testbed.internal.text.Format;

/** One item of a scenario's {@code checks}. */
public record Check(
        @Setting(key = "of", fallback = "poll", doc = "The flow to judge.")
        String flow,

        @Setting(
                key = "class",
                doc = "An IEC 61850-5 class. Each transfer of a message, request and response alike,"
                        + " must meet it by itself.")
        Optional<TransferClass> transferClass,

        @Setting(key = "within", min = "1us", doc = "A deadline for the whole message, counted from when it was due.")
        Optional<Duration> within,

        @Setting(
                key = "share",
                fallback = "100%",
                unit = Unit.SHARE,
                doc = "The share of messages that must meet it." + " Lost and skipped messages count against it.")
        double share,

        @Setting(
                key = "from",
                fallback = "0s",
                doc = "Judges only messages that fall due at this time of the run or later.")
        Duration from,

        @Setting(key = "until", doc = "Judges only messages that fall due before this time of the run.")
        Optional<Duration> until,

        @Setting(key = "except", doc = "Leaves out messages that failed for these causes, such as no-power.")
        List<String> except,

        @Setting(
                key = "meters",
                fallback = "0%",
                unit = Unit.SHARE,
                doc = "The share of the meters in coverage that must have had a message judged.")
        double meters) {

    public Check {
        SettingException.require(until.isEmpty() || until.get().compareTo(from) > 0, "until", "must lie after from");
        except = List.copyOf(except);
        SettingException.require(
                transferClass.isPresent() || within.isPresent(),
                "class",
                "a check needs a class, such as TT1, or a deadline, such as within: 20s");
        SettingException.require(
                transferClass.isEmpty() || within.isEmpty(),
                "within",
                "a check takes class or within, not both; write two checks");
    }

    /** A check of all of a flow's messages. */
    public Check(String flow, Optional<TransferClass> transferClass, Optional<Duration> within, double share) {
        this(flow, transferClass, within, share, Duration.ZERO, Optional.empty(), List.of(), 0);
    }

    /** A check of whole latency. */
    public static Check within(String flow, Duration deadline, double share) {
        return new Check(flow, Optional.empty(), Optional.of(deadline), share);
    }

    /** A check of one-way transfer times. */
    public static Check ofClass(String flow, TransferClass transferClass, double share) {
        return new Check(flow, Optional.of(transferClass), Optional.empty(), share);
    }

    /** The time that is allowed: each way for a class, else in all. */
    public Duration limit() {
        return within.orElseGet(() -> transferClass.orElseThrow().limit());
    }

    /** The share in percent, as it was written. */
    public String shareInWords() {
        return Format.number(share * 100, 12) + "%";
    }

    /** Which messages it is about, such as {@code poll from 1min except no-power}. Internal: not API. */
    public String subjectInWords() {
        return flow
                + (from.isZero() ? "" : " from " + Format.duration(from))
                + until.map(time -> " until " + Format.duration(time)).orElse("")
                + (except.isEmpty() ? "" : " except " + String.join(", ", except));
    }

    /** The limit in words, such as {@code TT1 (1s each way)}. */
    public String limitInWords() {
        String limit = Format.duration(limit());
        return transferClass.map(name -> name + " (" + limit + " each way)").orElse(limit);
    }
}
