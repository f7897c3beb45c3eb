/** Runs a scenario over a grid of values and seeds, and sums the runs up. Internal: not part of the library's API. */
@NullMarked
package org.meterwave.testbed.internal.sweep;

import org.jspecify.annotations.NullMarked;
