package org.meterwave.testbed.internal.input;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a row of an event log says of the supply, in the words or the codes of whoever wrote it. */
public enum PowerEvent {
    OUTAGE(
            "outage|out|off|down|dn|loss|lost|fail|failed|failure|cut|interrupted|interruption|blackout"
                    + "|lossof(power|supply)|no(power|supply)|(last|dying)gasp|trip|tripped|deenergi[sz]ed"
                    + "|(sustained|unplanned|planned)outage|outage(start|started|begin)|pon",
            "85|185|47"),
    RESTORATION(
            "restoration|restore|restored|restoral|on|up|return|returned|back|recovery|recovered|resumed"
                    + "|firstbreath|(re)?energi[sz]ed"
                    + "|(outage|failure|fail|loss)(end|ended|restored|restoration|cleared)|prn",
            "216");

    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\d]");
    private static final int MAX_LENGTH = 80;

    private final Pattern words;
    private final Pattern codes;

    /**
     * An IEC 61968-9 code is device, domain, subdomain and event. Device 3 is an electric meter and domain 26 is power.
     * Subdomains that are left out, such as single phases, do not concern the whole supply.
     */
    PowerEvent(String words, String events) {
        this.words = Pattern.compile("(meter)?(primary|ac)?(power|pwr|supply|mains|service)?(" + words
                + ")(event|alarm|notification|detected|occurred)?");
        this.codes = Pattern.compile("[03]\\.26\\.(0|9|17|136)\\.(" + events + ")");
    }

    /** What a word such as {@code Power Down} or a code such as {@code 3.26.0.85} means; empty for any other event. */
    public static Optional<PowerEvent> of(String text) {
        if (text.length() <= MAX_LENGTH) {
            String word = NOT_A_LETTER.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("");
            for (PowerEvent event : values()) {
                if (event.words.matcher(word).matches()
                        || event.codes.matcher(text.strip()).matches()) {
                    return Optional.of(event);
                }
            }
        }
        return Optional.empty();
    }
}
