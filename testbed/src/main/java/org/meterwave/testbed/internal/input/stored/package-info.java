/** Reads what an MDMS stored: CSV files, and queries on SQLite and PostgreSQL. */
@NullMarked
package org.meterwave.testbed.internal.input.stored;

import org.jspecify.annotations.NullMarked;
