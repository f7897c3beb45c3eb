package org.meterwave.radio.lte;

import java.time.Duration;
import java.util.Optional;
import org.meterwave.radio.internal.threegpp.BackoffIndicator;
import org.meterwave.radio.internal.threegpp.RandomAccess;
import org.meterwave.radio.lte.phy.Carrier;
import org.meterwave.radio.lte.phy.PrachPattern;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;

/** The {@code random_access} section. */
record AccessSettings(
        @Setting(
                key = "interval",
                replaces = "configuration",
                doc = "Between opportunities: 1, 2, 5, 10 or 20 ms. By default 5ms, or 20ms in a cell of 1.4MHz.")
        Optional<Duration> interval,

        @Setting(
                key = "configuration",
                replaces = "interval",
                min = "0",
                max = "63",
                doc = "Any prach-ConfigIndex of TS 36.211 Table 5.7.1-2, in place of an interval.")
        Optional<Integer> configuration,

        @Setting(key = "preambles", fallback = "54", min = "1", max = "64", doc = "How many are open to contention.")
        int preambles,

        @Setting(
                key = "attempts",
                fallback = "10",
                min = "1",
                max = "200",
                doc = "The preambles that a device sends before it drops what it holds. While connection.t300"
                        + " runs, it goes on.")
        int attempts,

        @Setting(
                key = "backoff",
                fallback = "20ms",
                max = "1h",
                doc = "After a failed attempt a device waits a random time up to this.")
        Duration backoff,

        @Setting(key = "backoff_indicator", fallback = "always", doc = BackoffIndicator.DOC)
        BackoffIndicator backoffIndicator,

        @Setting(
                key = "response_window",
                fallback = "10ms",
                min = "1ms",
                max = "1s",
                doc = "How long a device listens for Msg2.")
        Duration responseWindow,

        @Setting(
                key = "responses_per_subframe",
                fallback = "64",
                min = "1",
                max = "64",
                doc = "The most preambles that the cell answers in a subframe, if it has the resource blocks.")
        int responsesPerSubframe,

        @Setting(
                key = "contention_timer",
                fallback = "48ms",
                min = "8ms",
                max = "1min",
                doc = "How long a device waits for Msg4 after each Msg3.")
        Duration contentionTimer,

        @Setting(
                key = "collisions",
                fallback = "answered",
                doc = "A preamble that several devices chose is answered, so that their Msg3s collide, or"
                        + " goes undetected.")
        Collisions collisions,

        @Setting(
                key = "detection",
                fallback = "certain",
                doc = "With ramping, a device's i-th preamble is detected with probability 1 - exp(-i), as"
                        + " in TR 37.868.")
        Detection detection) {

    enum Collisions {
        ANSWERED,
        UNDETECTED
    }

    enum Detection {
        CERTAIN,
        RAMPING
    }

    AccessSettings {
        SettingException.require(
                interval.isEmpty() || configuration.isEmpty(), "configuration", "cannot be set together with interval");
        backoffIndicator.inForce(backoff, BackoffIndicator.LTE_MS);
        interval.ifPresent(PrachPattern::every);
        configuration.ifPresent(PrachPattern::of);
        Fdd.requireWhole(responseWindow, "response_window");
    }

    PrachPattern pattern(Carrier carrier) {
        Duration usual = Duration.ofMillis(carrier.blocks() == PrachPattern.BLOCKS ? 20 : 5);
        return configuration.map(PrachPattern::of).orElseGet(() -> PrachPattern.every(interval.orElse(usual)));
    }

    RandomAccess.Retries retries() {
        return new RandomAccess.Retries(Optional.empty(), backoffIndicator, true);
    }

    RandomAccess.Rules rules() {
        return new RandomAccess.Rules(
                attempts,
                backoffIndicator.inForce(backoff, BackoffIndicator.LTE_MS).toNanos(),
                1,
                responseWindow.toNanos(),
                contentionTimer.toNanos());
    }
}
