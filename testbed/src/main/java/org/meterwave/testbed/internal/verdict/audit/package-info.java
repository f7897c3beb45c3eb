/** Holds what an MDMS stored against what truly happened. */
@NullMarked
package org.meterwave.testbed.internal.verdict.audit;

import org.jspecify.annotations.NullMarked;
