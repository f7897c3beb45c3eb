/**
 * Routed GOOSE (IEC 61850-8-1 edition 2.1, and IEC 61850-90-5): a data set's values in UDP datagrams, which a
 * publisher repeats and nobody acknowledges.
 */
@NullMarked
package org.meterwave.iec61850.goose;

import org.jspecify.annotations.NullMarked;
