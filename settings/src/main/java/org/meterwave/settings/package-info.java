/**
 * Settings as records. A component marked with {@code @Setting} is the one definition of a scenario key: its name,
 * unit, default, range and documentation.
 *
 * <p>Programs use {@link org.meterwave.settings.Binder#of} and catch {@link org.meterwave.settings.SettingException}.
 * All else here is marked as internal, and is public only for the other modules.
 */
@NullMarked
package org.meterwave.settings;

import org.jspecify.annotations.NullMarked;
