package org.meterwave.radio.nbiot;

import static org.meterwave.settings.SettingException.require;

import java.util.List;

/** All that one coverage level sets. The backoff and the two windows are in subframes. */
record Level(
        int index,
        Nprach nprach,
        SearchSpace searchSpace,
        int attempts,
        int backoff,
        int responseWindow,
        int contentionTimer) {
    static final int COUNT = 3;

    static Level of(NbIotRadio radio, int index) {
        AccessSettings access = radio.randomAccess();
        SearchSpace space = radio.control().searchSpace(index);
        return new Level(
                index,
                access.nprach(index),
                space,
                access.attempts().get(index),
                (int) access.backoff().get(index).toMillis(),
                access.responseWindow().get(index) * space.period(),
                access.contentionTimer().get(index) * space.period());
    }

    static void requireEach(List<?> values, String key) {
        require(values.size() == COUNT, key, "needs three values, one for each coverage level, not " + values.size());
    }
}
