/** The cells, the meters and the network of a scenario, standing ready at time zero. */
@NullMarked
package org.meterwave.testbed.internal.emulation.fleet;

import org.jspecify.annotations.NullMarked;
