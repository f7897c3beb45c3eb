package org.meterwave.meters.supply;

import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import org.meterwave.iec61850.goose.GooseKey;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;

/** When and how a meter that has noticed an outage says so. */
public record LastGaspSettings(
        @Setting(
                key = "by",
                fallback = "report",
                doc = "Whether it goes as a buffered report, as routed GOOSE, or as both. With GOOSE, a meter also"
                        + " announces that power is back, as soon as it has booted.")
        By by,

        @Setting(
                key = "delay",
                fallback = "0s",
                max = "1d",
                doc = "How long it first waits. If power returns meanwhile, it reports neither the"
                        + " outage nor the restoration. The last gasp's latency includes the wait.")
        Duration delay,

        @Setting(key = "spread", fallback = "0s", max = "1d", doc = "It then sends at a random time within this span.")
        Duration spread,

        @Setting(
                key = "copies",
                fallback = "1",
                min = "1",
                max = "100",
                doc = "How often it sends a last gasp that is a datagram, once in each further spread."
                        + " A report goes once, as TCP repeats it.")
        int copies,

        @Setting(
                key = "key",
                doc = "The secret, of 32 or more hexadecimal digits, with which GOOSE is signed. Results quote the"
                        + " scenario, so use one made for tests.")
        Optional<String> key,

        @Setting(key = "key_id", fallback = "1", min = "1", doc = "The number by which datagrams name that key.")
        int keyId) {

    /** The ways in which a last gasp can travel. */
    public enum By {
        REPORT,
        GOOSE,
        BOTH
    }

    public LastGaspSettings {
        SettingException.require(
                key.isEmpty() || by != By.REPORT, "key", "signs GOOSE, so it needs by: goose or by: both");
        SettingException.require(
                key.isEmpty() || key.get().matches("(?:\\p{XDigit}{2}){16,512}"),
                "key",
                "should be an even number of hexadecimal digits, from 32 to 1024");
    }

    /** Whether meters send routed GOOSE. */
    public boolean usesGoose() {
        return by != By.REPORT;
    }

    /** What signs it, if anything does. */
    public Optional<GooseKey> gooseKey() {
        return key.map(digits -> GooseKey.of(keyId, HexFormat.of().parseHex(digits)));
    }

    /** Never the key. */
    @Override
    public String toString() {
        return "by " + by + ", delay " + delay + ", spread " + spread + ", copies " + copies;
    }
}
