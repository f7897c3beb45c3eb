/** Starts a run, moves its clock, as fast as possible or with the wall clock, and finishes it. */
@NullMarked
package org.meterwave.testbed.internal.driver;

import org.jspecify.annotations.NullMarked;
