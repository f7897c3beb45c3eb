/** The cells with their commercial preset, held against measurements from real networks. */
@NullMarked
package org.meterwave.testbed.internal.study.paper.field;

import org.jspecify.annotations.NullMarked;
