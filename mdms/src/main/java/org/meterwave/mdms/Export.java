package org.meterwave.mdms;

import org.meterwave.mdms.store.Query;

/** What can be exported from a database. */
public enum Export {
    /** The polls of built-in meters. */
    READINGS("reading", "due_at_ms, meter_id"),
    /** Every other attribute that was polled or read on demand. */
    POINTS("point_value", "due_at_ms, meter_id, reference"),
    /** The register at the end of each interval, measured or estimated. */
    LOAD_PROFILE("load_profile", "meter_id, at_ms"),
    /** The meters' log entries as they came, with the findings of validation. */
    LOG_ENTRIES("log_entry", "meter_id, at_ms, entry_id"),
    /** Everything that meters reported. */
    EVENTS("meter_event", "occurred_at_ms, meter_id, entry_id, reference"),
    /** Each meter's own outages. */
    OUTAGES("meter_outage", "started_at_ms, meter_id"),
    /** The outages of feeders and substations that the MDMS inferred. */
    GRID_OUTAGES("grid_outage", "started_at_ms, substation, feeder"),
    /** Commands and their outcomes. */
    COMMANDS("command", "issued_at_ms, serial"),
    /** The outages of transformers that the MDMS inferred. */
    TRANSFORMER_OUTAGES("transformer_outage", "started_at_ms, substation, feeder, transformer") {
        @Override
        String query(Query database) {
            return database.hasTable("transformer_outage")
                    ? super.query(database)
                    : "SELECT substation, feeder, '' AS transformer, started_at_ms, detected_at_ms, last_gasps,"
                            + " verdict, closed_at_ms FROM grid_outage WHERE 1 = 0";
        }
    };

    private final String query;

    Export(String table, String order) {
        query = "SELECT * FROM " + table + " ORDER BY " + order;
    }

    /** A database that is older than the table gives the columns, and no rows. */
    String query(Query database) {
        return query;
    }
}
