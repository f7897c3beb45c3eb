-- An EntryID belongs to one instance of a report control block. Older cursors name none, and have no date.
ALTER TABLE report_cursor ADD COLUMN block TEXT NOT NULL DEFAULT '';
ALTER TABLE report_cursor ADD COLUMN at_ms BIGINT NOT NULL DEFAULT 0;

-- What is known of jumps of the meter's clock.
ALTER TABLE log_cursor ADD COLUMN shift_ms BIGINT NOT NULL DEFAULT 0;
ALTER TABLE log_cursor ADD COLUMN gap_from_ms BIGINT NOT NULL DEFAULT 0;
ALTER TABLE log_cursor ADD COLUMN gap_from_wh BIGINT NOT NULL DEFAULT 0;
ALTER TABLE log_cursor ADD COLUMN gap_to_ms BIGINT NOT NULL DEFAULT 0;

-- Rows that the database would not take, in ASCII, which every encoding has.
CREATE TABLE refused_row (
    digest TEXT NOT NULL PRIMARY KEY,
    table_name TEXT NOT NULL,
    row_values TEXT NOT NULL,
    reason TEXT NOT NULL
) ${clustered};
