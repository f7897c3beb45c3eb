/** Estimates from repeated runs. Internal: not part of the library's API. */
@NullMarked
package org.meterwave.testbed.internal.verdict.statistics;

import org.jspecify.annotations.NullMarked;
