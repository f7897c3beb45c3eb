/** The published studies of LTE. Internal: not part of the library's API. */
@NullMarked
package org.meterwave.testbed.internal.study.paper.lte;

import org.jspecify.annotations.NullMarked;
