/**
 * The command line. Results go to standard output, and progress and logs to standard error. Internal: not part of the
 * library's API. The commands and their flags are a promise; these classes are not.
 */
@NullMarked
package org.meterwave.testbed.internal.cli;

import org.jspecify.annotations.NullMarked;
