/** The first wing: what users write or export, such as scenarios, meter lists and outage records. */
@NullMarked
package org.meterwave.testbed.internal.input;

import org.jspecify.annotations.NullMarked;
