/** What a run found, for programs. */
@NullMarked
package org.meterwave.testbed.result;

import org.jspecify.annotations.NullMarked;
