/** The fourth wing: holds the record against the checks. */
@NullMarked
package org.meterwave.testbed.internal.verdict;

import org.jspecify.annotations.NullMarked;
