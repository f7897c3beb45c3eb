/**
 * The HTTP API of {@code serve}, its metrics and its live page. openapi.yaml, beside these classes, describes it.
 * Internal: not part of the library's API.
 */
@NullMarked
package org.meterwave.testbed.internal.driver.api;

import org.jspecify.annotations.NullMarked;
