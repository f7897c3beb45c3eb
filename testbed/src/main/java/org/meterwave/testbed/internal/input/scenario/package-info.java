/**
 * What a scenario file says. The records here and the sections they hold are the one definition of its keys. Internal:
 * not part of the library's API. The keys are a promise; these classes are not.
 */
@NullMarked
package org.meterwave.testbed.internal.input.scenario;

import org.jspecify.annotations.NullMarked;
