/** Last gasps over NB-IoT, after Nair (2017). Internal: not part of the library's API. */
@NullMarked
package org.meterwave.testbed.internal.study.paper.nair;

import org.jspecify.annotations.NullMarked;
