/**
 * The second wing: brings a scenario to life, with its events, its traffic and the bundled MDMS. It keeps no books,
 * and tells a witness what happens.
 */
@NullMarked
package org.meterwave.testbed.internal.emulation;

import org.jspecify.annotations.NullMarked;
