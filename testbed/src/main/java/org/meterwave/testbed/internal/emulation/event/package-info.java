/** Cuts and restores power, weakens links and fails cells, on schedule or on request. */
@NullMarked
package org.meterwave.testbed.internal.emulation.event;

import org.jspecify.annotations.NullMarked;
