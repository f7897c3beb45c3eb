/** The last wing: files, the terminal and pages, all made from the findings of a run. */
@NullMarked
package org.meterwave.testbed.internal.output;

import org.jspecify.annotations.NullMarked;
