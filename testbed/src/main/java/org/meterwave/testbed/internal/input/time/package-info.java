/** Reads dates and times as people, databases and spreadsheets write them. */
@NullMarked
package org.meterwave.testbed.internal.input.time;

import org.jspecify.annotations.NullMarked;
