/**
 * Real sockets around an emulated network, so that programs in other processes can use it. Start at
 * {@link org.meterwave.radio.relay.Shore}. Internal: not part of the library's API.
 */
@NullMarked
package org.meterwave.radio.relay;

import org.jspecify.annotations.NullMarked;
