/**
 * The account of every message of a run, from when it falls due until it is delivered, fails or is left pending.
 * Internal: not part of the library's API.
 */
@NullMarked
package org.meterwave.testbed.internal.record.ledger;

import org.jspecify.annotations.NullMarked;
