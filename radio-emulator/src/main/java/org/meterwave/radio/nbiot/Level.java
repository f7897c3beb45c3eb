package org.meterwave.radio.nbiot;

import static org.meterwave.settings.SettingException.require;

import java.util.List;
import org.meterwave.radio.internal.threegpp.RandomAccess;
import org.meterwave.radio.internal.threegpp.Subframes;

/** All that one coverage level sets. */
record Level(int index, Nprach nprach, SearchSpace searchSpace, RandomAccess.Rules access) {
    static final int COUNT = 3;

    static Level of(NbIotRadio radio, int index) {
        AccessSettings access = radio.randomAccess();
        SearchSpace space = radio.control().searchSpace(index);
        long period = Subframes.start(space.period());
        RandomAccess.Rules rules = new RandomAccess.Rules(
                access.attempts().get(index),
                access.backoff().get(index).toNanos(),
                Subframes.start(1),
                access.responseWindow().get(index) * period,
                access.contentionTimer().get(index) * period);
        return new Level(index, access.nprach(index), space, rules);
    }

    static void requireEach(List<?> values, String key) {
        require(values.size() == COUNT, key, "needs three values, one for each coverage level, not " + values.size());
    }
}
