/**
 * Reads records of outages as utilities export them: event logs, lists of incidents, and series of customers out.
 * Start at {@link org.meterwave.testbed.internal.input.outage.Recording}.
 */
@NullMarked
package org.meterwave.testbed.internal.input.outage;

import org.jspecify.annotations.NullMarked;
