/**
 * The third wing: one recorder for every client. A message is made of ranges of bytes on connections, or is a
 * datagram, and carries its own account.
 */
@NullMarked
package org.meterwave.testbed.internal.record;

import org.jspecify.annotations.NullMarked;
