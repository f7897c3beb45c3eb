package org.meterwave.testbed.internal.input.outage;

import org.meterwave.testbed.internal.input.GridColumns;
import org.meterwave.testbed.internal.input.file.Column;

/** The ways in which a row can say where, from the smallest to the largest. */
public enum Level {
    METER,
    ELEMENT,
    TRANSFORMER,
    FEEDER,
    SUBSTATION,
    AREA;

    Column column() {
        return switch (this) {
            case METER -> Headings.METER;
            case ELEMENT -> Headings.ELEMENT;
            case TRANSFORMER -> GridColumns.TRANSFORMER;
            case FEEDER -> GridColumns.FEEDER;
            case SUBSTATION -> GridColumns.SUBSTATION;
            case AREA -> Headings.AREA;
        };
    }
}
