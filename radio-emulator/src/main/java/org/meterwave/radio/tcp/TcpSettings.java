package org.meterwave.radio.tcp;

import java.time.Duration;
import java.util.Optional;
import org.meterwave.settings.Node;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.settings.Underlay;
import org.meterwave.settings.Unit;

/** How TCP behaves at both ends of every connection. Build one with {@code Binder.of(TcpSettings.class, ...)}. */
public record TcpSettings(
        @Setting(
                key = "preset",
                lays = Presets.class,
                doc = "With linux: timestamps, Linux's rto_estimator, and a min_rto of 200ms. Keys that are"
                        + " given win over it. By default linux where a radio has a preset, and otherwise plain.")
        Optional<Preset> preset,

        @Setting(
                key = "mss",
                fallback = "1460B",
                unit = Unit.BYTE,
                min = "64B",
                max = "9000B",
                doc = "The most data in one segment. Each segment adds 40 bytes of headers. Timestamps take"
                        + " 12 of these bytes.")
        int mssBytes,

        @Setting(
                key = "initial_window",
                fallback = "10",
                min = "1",
                max = "100",
                doc = "The congestion window of a new or idle connection, in segments (RFC 6928).")
        int initialWindow,

        @Setting(
                key = "send_buffer",
                fallback = "64KiB",
                unit = Unit.BYTE,
                max = "16MiB",
                doc = "How much unacknowledged data a connection holds before it pushes back on its program.")
        int sendBufferBytes,

        @Setting(
                key = "receive_buffer",
                fallback = "65535B",
                unit = Unit.BYTE,
                max = "65535B",
                doc = "How much unread data a connection holds, and so its largest window.")
        int receiveBufferBytes,

        @Setting(
                key = "delayed_ack",
                fallback = "200ms",
                min = "0s",
                max = "500ms",
                doc = "How long an acknowledgement waits for data to ride on (RFC 9293, 3.8.6.3).")
        Duration delayedAck,

        @Setting(
                key = "initial_rto",
                fallback = "1s",
                min = "1ms",
                max = "1h",
                doc = "The retransmission timeout before a round trip has been measured (RFC 6298, 2.1).")
        Duration initialRto,

        @Setting(
                key = "min_rto",
                fallback = "1s",
                min = "1ms",
                max = "1h",
                doc = "The shortest retransmission timeout (RFC 6298, 2.4), in the way that rto_estimator says.")
        Duration minRto,

        @Setting(
                key = "rto_estimator",
                fallback = "rfc-6298",
                doc = "How round trips give the timeout. With linux, min_rto is the least margin above the"
                        + " smoothed round trip, and the margin shrinks slowly.")
        Estimator estimator,

        @Setting(
                key = "timestamps",
                fallback = "false",
                doc = "Whether segments carry timestamps (RFC 7323). A sender then sees that a timeout was"
                        + " spurious, undoes it (RFC 3522), and measures round trips even when it has"
                        + " retransmitted.")
        boolean timestamps,

        @Setting(
                key = "max_rto",
                fallback = "120s",
                min = "1ms",
                max = "1h",
                doc = "The longest retransmission timeout (RFC 6298, 2.5).")
        Duration maxRto,

        @Setting(
                key = "syn_retries",
                fallback = "6",
                min = "0",
                max = "100",
                doc = "How often a SYN or SYN-ACK is sent again before the handshake fails.")
        int synRetries,

        @Setting(
                key = "retries",
                fallback = "15",
                min = "0",
                max = "100",
                doc = "How many timeouts in a row a connection survives.")
        int retries,

        @Setting(key = "keep_alive", doc = "Probing of idle connections (RFC 9293, 3.8.4).")
        KeepAlive keepAlive) {

    /** Checks the rules that span keys. */
    public TcpSettings {
        SettingException.require(sendBufferBytes >= 2 * mssBytes, "send_buffer", "must hold two segments of mss");
        SettingException.require(receiveBufferBytes >= 2 * mssBytes, "receive_buffer", "must hold two segments of mss");
        SettingException.require(minRto.compareTo(maxRto) <= 0, "min_rto", "must not be above max_rto");
        SettingException.require(initialRto.compareTo(maxRto) <= 0, "initial_rto", "must not be above max_rto");
    }

    /** Whose TCP the keys describe. */
    enum Preset {
        PLAIN,
        LINUX
    }

    /** What a preset sets. */
    static final class Presets implements Underlay {
        @Override
        public Node.Section values(Node.Text name) {
            if (!Spelling.same(name.text().strip(), "linux")) {
                return Node.Section.EMPTY;
            }
            return Node.Section.EMPTY
                    .with("timestamps", new Node.Text("true", name.origin()))
                    .with("rto_estimator", new Node.Text("linux", name.origin()))
                    .with("min_rto", new Node.Text("200ms", name.origin()));
        }
    }

    /** How round trips give the retransmission timeout. */
    enum Estimator {
        RFC_6298,
        LINUX
    }

    /** Probing of idle connections. */
    record KeepAlive(
            @Setting(
                    key = "always",
                    fallback = "false",
                    doc = "Whether every connection probes, and not only those whose program sets SO_KEEPALIVE.")
            boolean always,

            @Setting(
                    key = "idle",
                    fallback = "2h",
                    min = "1s",
                    max = "365d",
                    doc = "The silence before the first probe.")
            Duration idle,

            @Setting(key = "interval", fallback = "75s", min = "1s", max = "1d", doc = "The time between probes.")
            Duration interval,

            @Setting(
                    key = "probes",
                    fallback = "9",
                    min = "1",
                    max = "100",
                    doc = "How many unanswered probes end the connection.")
            int probes) {}
}
