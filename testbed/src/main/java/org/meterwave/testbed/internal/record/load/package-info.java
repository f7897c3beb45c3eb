/**
 * Watches the cells as a run goes on: how full each resource was, and when. Internal: not part of the library's API.
 */
@NullMarked
package org.meterwave.testbed.internal.record.load;

import org.jspecify.annotations.NullMarked;
