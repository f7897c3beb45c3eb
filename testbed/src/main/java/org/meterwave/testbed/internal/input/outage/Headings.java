package org.meterwave.testbed.internal.input.outage;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.meterwave.testbed.internal.input.GridColumns;
import org.meterwave.testbed.internal.input.file.Column;
import org.meterwave.testbed.internal.input.scenario.Replay;

/** The columns of an outage record, and the headings that are recognised for them. */
final class Headings {
    private static final String ZONE = "(utc|gmt|local|localtime)?";
    private static final String CLOCK = "((date(and)?)?time(stamp)?|ts|dt|dttm)";
    private static final String OF = "(outage|incident|event|fault|interruption|actual|power|supply|service)?";
    private static final String BEGAN = OF
            + "(start|started|begin|began|onset)|(fault|outage)(detected|occurred)|deenergi[sz]ed"
            + "|interrupted|(power|supply)(off|out|down|lost|loss)";
    private static final String ENDED = OF
            + "(end|ended|finish|finished|restored?|restoration|restoral)|(re)?energi[sz]ed|(power|supply)(on|up|back)";
    private static final String UNIT = "(ms|s|secs?|seconds|m|mins?|minutes|h|hrs?|hours|days)";
    private static final String CUSTOMER = "(customers?|custs?|consumers|meters|premises|accounts|properties)";
    private static final String HOW_MANY = "(total|est|estimated|max|peak|n|num|no|number|nbr)?(of)?";

    /** The time at which a whole table of counts was taken. */
    static final String SNAPSHOT =
            "(snapshot|runstart|scraped?|polled|fetched|retrieved|asof)(" + CLOCK + "|at)?" + ZONE;

    static final Column TIME = Column.optional(
                    "time",
                    "timestamp",
                    "date_time",
                    "date/time",
                    "event_time",
                    "time_utc",
                    "timestamp_utc",
                    "at",
                    "offset")
            .or(
                    "(event|meter|alarm|log|record)?" + CLOCK + ZONE,
                    SNAPSHOT,
                    "(occurred|occurrence|recorded)(" + CLOCK + "|at)?" + ZONE,
                    "createddatetime");
    static final Column DATE = Column.optional("date", "event_date");
    static final Column SECONDS = Column.optional("time_s", "offset_s", "seconds");
    static final Column MILLIS = Column.optional("time_ms", "offset_ms");
    static final Column START =
            Column.optional("start").or(moment(BEGAN, "off|out|down|outage|incident|interruption|fault"), "from");
    static final Column START_DATE =
            Column.optional("start_date").or(day(BEGAN + "|off|out|outage|incident|interruption|fault"));
    static final Column END = Column.optional("end").or(moment(ENDED, "on|up|in|back"), "to|until");
    static final Column END_DATE = Column.optional("end_date").or(day(ENDED + "|on|in"));
    static final Column DURATION = Column.optional("duration")
            .or(
                    "(" + OF + "(duration|dur)|outagelength|downtime)(in)?" + UNIT + "?",
                    "(minutes|mins|hours)(out|off)|outage(minutes|mins|hours)");
    static final Column EVENT = Column.optional("event", "event_type", "event_name")
            .or(
                    "(enddevice|meter|power)?(event|alarm)(type|name|code|kind|category|text|description"
                            + "|desc)?|enddeviceeventtype(id|ref)",
                    "(power|supply)(status|state)|action|type|kind|status");
    static final Column CUSTOMERS = Column.optional("customers")
            .or(
                    HOW_MANY + "(" + CUSTOMER
                            + "(out|off|affected|impacted|interrupted|withoutpower|offsupply)|(affected"
                            + "|impacted|interrupted)"
                            + CUSTOMER + ")(count)?",
                    "(est|estimated|n|num|no|number|nbr)(of)?" + CUSTOMER + "|(customer|cust|meter)count|ci",
                    "sum");
    static final Column METER =
            Column.optional("meter_id", "meter", "device_id", "device").or(GridColumns.METER, GridColumns.SUPPLY_POINT);
    static final Column ELEMENT = Column.optional("element", "grid_element", "target", "asset");
    static final Column AREA = Column.optional("area")
            .or(
                    "area(affected|name)|affectedarea",
                    "(county|lga|district|municipality)(name)?",
                    "(region|zone|city|town)(name)?");
    static final Column INCIDENT = Column.optional("incident")
            .or("f?(outage|incident|event|fault|job|ticket)(id|key|number|no|ref|reference)");

    static final List<Column> ALL = List.of(
            TIME,
            DATE,
            SECONDS,
            MILLIS,
            START,
            START_DATE,
            END,
            END_DATE,
            DURATION,
            EVENT,
            CUSTOMERS,
            METER,
            GridColumns.TRANSFORMER,
            GridColumns.FEEDER,
            GridColumns.SUBSTATION,
            ELEMENT,
            AREA,
            INCIDENT);

    private Headings() {}

    /** The headings that the user has named. */
    static Map<Column, String> given(Replay.Columns columns) {
        Map<Column, String> given = new LinkedHashMap<>();
        columns.time().ifPresent(heading -> given.put(TIME, heading));
        columns.date().ifPresent(heading -> given.put(DATE, heading));
        columns.timeS().ifPresent(heading -> given.put(SECONDS, heading));
        columns.timeMs().ifPresent(heading -> given.put(MILLIS, heading));
        columns.start().ifPresent(heading -> given.put(START, heading));
        columns.startDate().ifPresent(heading -> given.put(START_DATE, heading));
        columns.end().ifPresent(heading -> given.put(END, heading));
        columns.endDate().ifPresent(heading -> given.put(END_DATE, heading));
        columns.duration().ifPresent(heading -> given.put(DURATION, heading));
        columns.event().ifPresent(heading -> given.put(EVENT, heading));
        columns.customers().ifPresent(heading -> given.put(CUSTOMERS, heading));
        columns.meterId().ifPresent(heading -> given.put(METER, heading));
        columns.transformer().ifPresent(heading -> given.put(GridColumns.TRANSFORMER, heading));
        columns.feeder().ifPresent(heading -> given.put(GridColumns.FEEDER, heading));
        columns.substation().ifPresent(heading -> given.put(GridColumns.SUBSTATION, heading));
        columns.element().ifPresent(heading -> given.put(ELEMENT, heading));
        columns.area().ifPresent(heading -> given.put(AREA, heading));
        columns.incident().ifPresent(heading -> given.put(INCIDENT, heading));

        return given;
    }

    /** Words that name a moment by themselves, and words that do so only beside "time". */
    private static String moment(String alone, String withTime) {
        String any = "(" + alone + "|" + withTime + ")";
        return "(" + alone + "|" + any + "(" + CLOCK + "|at)|" + CLOCK + "(of)?" + any + ")" + ZONE;
    }

    private static String day(String words) {
        return "((" + words + ")date|date(of)?(" + words + "))" + ZONE;
    }
}
