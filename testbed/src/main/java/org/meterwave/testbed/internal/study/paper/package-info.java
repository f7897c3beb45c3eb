/**
 * The published studies that Meterwave reproduces, each in a package below this one with its scenarios. Internal: not
 * part of the library's API.
 */
@NullMarked
package org.meterwave.testbed.internal.study.paper;

import org.jspecify.annotations.NullMarked;
