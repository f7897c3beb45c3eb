/**
 * The carrier's firewall, between the core network and the utility, which forgets silent flows. Internal: not part of
 * the library's API.
 */
@NullMarked
package org.meterwave.radio.internal.firewall;

import org.jspecify.annotations.NullMarked;
