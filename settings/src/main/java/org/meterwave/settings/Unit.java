package org.meterwave.settings;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What a number measures, with the symbols that users may write. Each constant is named for its base unit.
 *
 * <p>Internal: not part of the library's API.
 */
public enum Unit {
    /** A plain number, such as a count. */
    NONE(""),
    /** A share, written in percent and held as a fraction of one. */
    SHARE("%=0.01 percent=0.01"),
    SECOND("s=1 ms=1e-3 us=1e-6 µs=1e-6 μs=1e-6 ns=1e-9 min=60 h=3600 d=86400 m=60 msec=1e-3 sec=1 secs=1 second=1"
            + " seconds=1 mins=60 minute=60 minutes=60 hr=3600 hrs=3600 hour=3600 hours=3600 day=86400 days=86400"),
    METRE("m=1 km=1e3 metre=1 metres=1 meter=1 meters=1"),
    HERTZ("Hz=1 kHz=1e3 MHz=1e6 GHz=1e9"),
    DECIBEL("dB=1 dBi=1"),
    DBM("dBm=1"),
    DEGREE("deg=1 °=1 degrees=1"),
    BYTE("B=1 kB=1e3 MB=1e6 KiB=1024 MiB=1048576 KB=1e3 byte=1 bytes=1"),
    BIT_PER_SECOND("bit/s=1 kbit/s=1e3 Mbit/s=1e6 Gbit/s=1e9 bps=1 kbps=1e3 Kbps=1e3 Mbps=1e6 Gbps=1e9"),
    PER_SECOND("/s=1 /min=1/60 /h=1/3600 /d=1/86400 /day=1/86400 Hz=1"),
    PER_SQUARE_KM("/km2=1 /km²=1"),
    WATT("W=1 kW=1e3 MW=1e6 mW=1e-3 uW=1e-6 µW=1e-6 μW=1e-6"),
    JOULE("J=1 mJ=1e-3 kJ=1e3 Ws=1 mWh=3.6 Wh=3600"),
    WATT_HOUR("Wh=1 kWh=1e3 MWh=1e6"),
    VOLT("V=1 kV=1e3"),
    AMPERE("A=1");

    private final String table;

    Unit(String table) {
        this.table = table;
    }

    /** The symbol to suggest in a message. */
    public String usualSymbol() {
        return table.substring(0, Math.max(0, table.indexOf('=')));
    }

    /** Up to nine symbols, for messages. */
    String symbols() {
        return String.join(", ", factors().keySet().stream().limit(9).toList());
    }

    /** Converts a number written with a symbol to the base unit; empty if the symbol is not one of this unit's. */
    Optional<Double> toBase(BigDecimal number, String symbol) {
        // Letter case tells bits from bytes, and milliwatts from megawatts.
        boolean caseMatters =
                this == BYTE || this == BIT_PER_SECOND || this == WATT || this == JOULE || this == WATT_HOUR;
        return factors().entrySet().stream()
                .filter(entry -> caseMatters
                        ? entry.getKey().equals(symbol)
                        : entry.getKey().equalsIgnoreCase(symbol))
                .findFirst()
                .map(entry -> scale(number, entry.getValue()));
    }

    private static double scale(BigDecimal number, String factor) {
        return factor.startsWith("1/")
                ? number.doubleValue() / Integer.parseInt(factor.substring(2))
                : number.multiply(new BigDecimal(factor)).doubleValue();
    }

    private Map<String, String> factors() {
        Map<String, String> factors = new LinkedHashMap<>();
        for (String entry : table.split(" ", -1)) {
            int equals = entry.indexOf('=');
            if (equals > 0) {
                factors.put(entry.substring(0, equals), entry.substring(equals + 1));
            }
        }
        return factors;
    }
}
