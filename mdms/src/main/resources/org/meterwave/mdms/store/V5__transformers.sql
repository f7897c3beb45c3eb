-- A table of its own, so that a row of grid_outage still means a whole feeder or substation.
CREATE TABLE transformer_outage (
    substation     TEXT NOT NULL,
    feeder         TEXT NOT NULL,
    transformer    TEXT NOT NULL,
    started_at_ms  BIGINT NOT NULL,
    detected_at_ms BIGINT NOT NULL,
    last_gasps     INTEGER NOT NULL,
    verdict        TEXT NOT NULL,
    closed_at_ms   BIGINT,
    PRIMARY KEY (substation, feeder, transformer, started_at_ms)
) ${clustered};
