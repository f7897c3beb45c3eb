/** Numbers, durations and trees as text, for every wing. */
@NullMarked
package org.meterwave.testbed.internal.text;

import org.jspecify.annotations.NullMarked;
