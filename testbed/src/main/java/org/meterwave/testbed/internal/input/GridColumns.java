package org.meterwave.testbed.internal.input;

import org.meterwave.testbed.internal.input.file.Column;

/** How meter lists and outage records head a meter and its place in the grid. */
public final class GridColumns {
    /** A pattern for the usual headings of a meter's id. */
    public static final String METER =
            "(ami|smart|electric)?meter(id|number|no|num|nbr|nr|nb|ref|name|mrid|badge|serial(number|no)?)"
                    + "|serial(number|no|num|nbr)?|msn|enddevice(id|mrid)?|deviceserial(number)?";

    /** The same for the point that a meter supplies, which many systems go by instead. */
    public static final String SUPPLY_POINT = "mpan|nmi|esiid|(usage|service|metering)point(id)?";

    private static final String ID = "(id|code|number|no|num|nbr|nr|nb|ref)?";

    public static final Column SUBSTATION = level("substation", "substation|sub|primarysubstation|zonesubstation");
    public static final Column FEEDER = level("feeder", "(outage|hv|mv)?(feeder|fdr|circuit|ckt)");
    public static final Column TRANSFORMER =
            level("transformer", "(distribution|service)?transformer|xfmr|xfrm|trafo|trsf");

    private GridColumns() {}

    /** An id is more likely than a name to be what other files use. */
    private static Column level(String name, String words) {
        return Column.optional(name).or(name + "id", "(" + words + ")" + ID, "(" + words + ")name");
    }
}
