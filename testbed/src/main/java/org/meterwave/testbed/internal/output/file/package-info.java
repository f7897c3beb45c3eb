/** Folders, CSV and tables as Meterwave writes them. */
@NullMarked
package org.meterwave.testbed.internal.output.file;

import org.jspecify.annotations.NullMarked;
