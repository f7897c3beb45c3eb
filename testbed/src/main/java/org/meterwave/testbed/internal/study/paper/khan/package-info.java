/** Khan's thesis on WiMAX in the smart grid. Internal: not part of the library's API. */
@NullMarked
package org.meterwave.testbed.internal.study.paper.khan;

import org.jspecify.annotations.NullMarked;
