/**
 * Self-contained HTML pages of text, tables and charts. They ask nothing of the network. Internal: not part of the
 * library's API.
 */
@NullMarked
package org.meterwave.testbed.internal.output.page;

import org.jspecify.annotations.NullMarked;
