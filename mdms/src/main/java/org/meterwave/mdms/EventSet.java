package org.meterwave.mdms;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.acsi.Report;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.iec61850.model.Trigger;
import org.meterwave.mms.data.Data;

/**
 * The data set of a meter's reports, and what a report of it says.
 *
 * @param members its MMS items, in order
 * @param places for each member that is all the status of an {@code LPHD}, the place of {@code PwrDn} in it
 * @param powerFlag the {@code PwrDn.stVal} that it includes; null if there is none, or it is the built-in meter's
 */
record EventSet(
        List<String> members,
        Map<Integer, Integer> places,
        @Nullable Reference powerFlag) {
    static final EventSet BUILT_IN = new EventSet(BuiltIn.EVENT_MEMBERS, Map.of(), null);

    private static final Set<Trigger> NO_EVENT = EnumSet.of(Trigger.INTEGRITY, Trigger.GENERAL_INTERROGATION);
    private static final Set<Trigger> OF_VALUE = EnumSet.of(Trigger.DATA_CHANGE, Trigger.DATA_UPDATE);

    /**
     * One thing that a report says.
     *
     * @param code the value of a meter event, if it is a number or a flag
     * @param stamp the time stamp of a power flag in milliseconds since 1970, if the report has it; otherwise zero
     */
    record News(
            MeterEvent.Kind kind, String member, @Nullable Long code, long stamp) {}

    static boolean isStatusOf(String object, String member) {
        return member.endsWith("$ST$" + object) || member.endsWith("$ST$" + object + "$stVal");
    }

    boolean hasPowerUp() {
        return !places.isEmpty() || members.stream().anyMatch(member -> isStatusOf("PwrUp", member));
    }

    /** Several logical devices may each tell of one change of power, which counts once. */
    List<News> newsIn(Report report) {
        List<News> all = new ArrayList<>(1);
        for (Report.Item item : report.items()) {
            if (item.reasons().isEmpty() || !NO_EVENT.containsAll(item.reasons())) {
                newsIn(item, report.time())
                        .filter(news -> news.kind == MeterEvent.Kind.METER_EVENT
                                || all.stream().noneMatch(other -> other.kind == news.kind))
                        .ifPresent(all::add);
            }
        }
        return all;
    }

    /** A power flag that turns false is no event if the other is there to turn true. */
    private Optional<News> newsIn(Report.Item item, @Nullable Instant enteredAt) {
        String member = item.member() < members.size() ? members.get(item.member()) : "#" + item.member();
        boolean ofValue = item.reasons().isEmpty() || !Collections.disjoint(item.reasons(), OF_VALUE);
        Data inNode = changedFlagIn(item, enteredAt);
        Long code = code(inNode != null ? inNode : item.value());
        long stamp = Shapes.latestStamp(inNode != null ? inNode : item.value());
        boolean set = code != null && code != 0;
        if (ofValue && (inNode != null || isStatusOf("PwrDn", member))) {
            return Optional.of(new News(
                            set ? MeterEvent.Kind.LAST_GASP : MeterEvent.Kind.RESTORATION, member, null, stamp))
                    .filter(news -> set || inNode != null || !hasPowerUp());
        } else if (ofValue && isStatusOf("PwrUp", member)) {
            return Optional.of(new News(MeterEvent.Kind.RESTORATION, member, null, stamp))
                    .filter(news -> set);
        }
        return Optional.of(new News(MeterEvent.Kind.METER_EVENT, member, code, 0));
    }

    /**
     * A whole logical node is sent for any change in it. It is {@code PwrDn} that changed if nothing is newer, apart
     * from what is dated after the report, and so is from before the clock was put back.
     */
    private @Nullable Data changedFlagIn(Report.Item item, @Nullable Instant enteredAt) {
        Integer place = places.get(item.member());
        if (place != null
                && item.value() instanceof Data.Structure node
                && place < node.components().size()) {
            Data flag = node.components().get(place);
            long stamp = Shapes.latestStamp(flag);
            // The two times are of different types, which round differently.
            long upTo = enteredAt == null ? Long.MAX_VALUE : enteredAt.toEpochMilli() + 1;
            return stamp == Shapes.latestStamp(node, stamp <= upTo ? upTo : Long.MAX_VALUE) ? flag : null;
        }
        return null;
    }

    /** A status as a number. In a whole data object, the status comes first. */
    private static @Nullable Long code(Data value) {
        if (value instanceof Data.Structure object && !object.components().isEmpty()) {
            return code(object.components().get(0));
        } else if (value instanceof Data.Bool flag) {
            return flag.value() ? 1L : 0L;
        } else if (value instanceof Data.Int || value instanceof Data.Unsigned) {
            return Shapes.integer(value);
        }
        return null;
    }
}
