package org.meterwave.radio.nbiot;

import java.util.Locale;
import org.meterwave.radio.table.Table;

/** A device category of TS 36.306 clause 4.1C. */
enum Category {
    NB1,
    NB2;

    /** Bits by I_TBS and by the index of the number of subframes or resource units; 0 is not allowed. */
    int[][] blockSizes(String reception) {
        return Table.load(Category.class, reception + "_tbs_" + name().toLowerCase(Locale.ROOT) + ".csv")
                .body();
    }
}
