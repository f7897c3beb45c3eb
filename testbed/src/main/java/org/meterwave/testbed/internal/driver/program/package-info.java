/**
 * Somebody else's program under test: starting and ending it, and keeping it on the virtual clock. Start at {@link
 * org.meterwave.testbed.internal.driver.program.ProgramClock}. The C library that is preloaded into the program is
 * among this package's resources. Internal.
 */
@NullMarked
package org.meterwave.testbed.internal.driver.program;

import org.jspecify.annotations.NullMarked;
