/**
 * An LTE FDD cell. {@link org.meterwave.radio.lte.LteRadio} holds its settings. Each device's {@code LteLink} carries
 * the shared 3GPP procedures over LTE's channels; each subframe, {@code Mac} shares out the control channel and the
 * resource blocks among all that wait.
 */
@NullMarked
package org.meterwave.radio.lte;

import org.jspecify.annotations.NullMarked;
