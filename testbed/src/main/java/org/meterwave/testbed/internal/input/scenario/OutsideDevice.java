package org.meterwave.testbed.internal.input.scenario;

import java.util.Optional;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;

/** One item of a scenario's {@code devices}: a real server that {@code serve} puts behind the radio. */
public record OutsideDevice(
        @Setting(key = "id", doc = "Its name in the results, beside the meters' ids.")
        String id,

        @Setting(key = "host", fallback = "127.0.0.1", doc = "Where the server really is.")
        String host,

        @Setting(key = "port", fallback = "102", min = "1", max = "65535", doc = "Its real port.")
        int port,

        @Setting(key = "protocol", fallback = "tcp", doc = "What it listens on. A UDP server is never polled.")
        Protocol protocol,

        @Setting(
                key = "polled",
                fallback = "true",
                doc = "Whether the bundled MDMS, if it runs, polls it. Say false for a server that does not speak MMS.")
        boolean polled,

        @Setting(key = "cell", doc = "Its cell, by name; by default the first.")
        Optional<String> cell,

        @Setting(
                key = "coupling_loss",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "300dB",
                doc = "The loss between it and the base station. Without this it is placed at random, like a meter.")
        Optional<Double> couplingLossDb) {

    /** How a server is reached. */
    public enum Protocol {
        TCP,
        UDP
    }

    /** Checks the id. */
    public OutsideDevice {
        SettingException.require(!id.isBlank(), "id", "must not be empty");
        polled &= protocol == Protocol.TCP;
    }

    /** Whether it speaks UDP. */
    public boolean takesDatagrams() {
        return protocol == Protocol.UDP;
    }
}
