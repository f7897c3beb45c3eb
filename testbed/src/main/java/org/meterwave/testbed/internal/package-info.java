/**
 * All of the testbed that is no promise to users. Data passes through its wings one way: input, emulation, record,
 * verdict, output. A driver moves the clock, and sweeps, studies and the command line stand on top. Internal: not part
 * of the library's API.
 */
@NullMarked
package org.meterwave.testbed.internal;

import org.jspecify.annotations.NullMarked;
