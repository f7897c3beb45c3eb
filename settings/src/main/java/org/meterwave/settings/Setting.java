package org.meterwave.settings;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a record component a key that users can set.
 *
 * <p>The component's type says what the key takes: {@code int}, {@code long}, {@code double}, {@code boolean},
 * {@code String}, {@code Duration}, {@code Instant}, {@code Path}, an enum, another record of settings (a section), an
 * interface registered as a {@link Choice}, or a {@code List} or {@code Optional} of one of these. A key with no
 * {@link #fallback} is required, unless it is a section, a list or optional.
 *
 * <p>Rules that span keys belong in the record's constructor: see {@link SettingException#require}.
 *
 * <p>Internal: not part of the library's API.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Setting {
    /** The name that users write, in snake case. */
    String key();

    /** The default, as a user would write it. The items of a list are separated by commas. */
    String fallback() default "";

    /** What a number measures. The component receives it in the unit's base. */
    Unit unit() default Unit.NONE;

    /** The smallest value allowed, as a user would write it. */
    String min() default "";

    /** The largest value allowed, as a user would write it. */
    String max() default "";

    /** What gives the values that this key lays under the others of its section, if it does. */
    Class<? extends Underlay> lays() default Underlay.class;

    /** A key beside this one that says the same in another way. If this one is set, that one is not laid under it. */
    String replaces() default "";

    /** A sentence or two for the reference page. */
    String doc();
}
