/** Text files as people and spreadsheets save them. */
@NullMarked
package org.meterwave.testbed.internal.input.file;

import org.jspecify.annotations.NullMarked;
