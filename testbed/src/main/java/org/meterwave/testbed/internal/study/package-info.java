/** The frame for reproducing a published study from ordinary scenarios. Internal: not part of the library's API. */
@NullMarked
package org.meterwave.testbed.internal.study;

import org.jspecify.annotations.NullMarked;
