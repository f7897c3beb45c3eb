package org.meterwave.radio.nbiot;

import static org.meterwave.settings.SettingException.require;

import java.util.List;
import org.meterwave.radio.internal.threegpp.RandomAccess;
import org.meterwave.radio.internal.threegpp.Subframes;

/**
 * All that one coverage level sets.
 *
 * @param space the number of its search space among the cell's
 */
record Level(int index, int space, Nprach nprach, SearchSpace searchSpace, RandomAccess.Rules access) {
    static final int COUNT = 3;

    /** The cap on ra-ResponseWindowSize and mac-ContentionResolutionTimer: TS 36.331, RACH-ConfigCommon-NB. */
    private static final long LONGEST_WAIT = Subframes.start(10_240);

    static Level of(NbIotRadio radio, int index) {
        AccessSettings access = radio.randomAccess();
        SearchSpace space = radio.control().searchSpace(index);
        long period = Subframes.start(space.period());
        RandomAccess.Rules rules = new RandomAccess.Rules(
                access.attempts().get(index),
                access.backoffIn(index).toNanos(),
                Subframes.start(1),
                Math.min(LONGEST_WAIT, access.responseWindow().get(index) * period),
                Math.min(LONGEST_WAIT, access.contentionTimer().get(index) * period));
        return new Level(index, index, access.nprach(index), space, rules);
    }

    /** This level for a connected device, which may have a search space of its own. */
    Level connected(ControlSettings control) {
        SearchSpace own = control.connectedSpace(index);
        return own.equals(searchSpace) ? this : new Level(index, COUNT + index, nprach, own, access);
    }

    static void requireEach(List<?> values, String key) {
        require(values.size() == COUNT, key, "needs three values, one for each coverage level, not " + values.size());
    }
}
