/**
 * Reads interval data, for meters to play as their load. Start at {@link
 * org.meterwave.testbed.internal.input.load.LoadFile}.
 */
@NullMarked
package org.meterwave.testbed.internal.input.load;

import org.jspecify.annotations.NullMarked;
