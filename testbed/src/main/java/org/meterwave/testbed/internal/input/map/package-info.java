/** Places on the earth, and the lists of cells that have them. */
@NullMarked
package org.meterwave.testbed.internal.input.map;

import org.jspecify.annotations.NullMarked;
