package org.meterwave.meters;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.LogControl;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Trigger;
import org.meterwave.iec61850.model.Values;
import org.meterwave.iec61850.server.LogSource;
import org.meterwave.meters.load.Household;

/**
 * A log of the energy registers, computed when it is asked for. It gains an entry whenever the meter's clock runs over
 * the end of a period. Until that clock first jumps, entry n ends the n-th period since 1970; after that the numbers
 * carry on, while the dates skip or repeat.
 */
record LoadProfile(Meter meter, Plan plan) implements LogSource {
    /** What one log of a model holds, and how often. */
    record Plan(String log, List<Node> members, long periodS, Set<Trigger> reasons) {
        private static final Pattern REGISTER =
                Pattern.compile(Parts.ofClass("MMT[NR]") + "\\$ST\\$(Tot|Sup|Dmd)(Wh|VArh|VAh).*");

        /** The logs that only take registers at whole intervals. The server fills any other as time passes. */
        static List<Plan> of(IedModel model) {
            List<Plan> plans = new ArrayList<>();
            model.logControls().forEach((block, control) -> {
                List<Node> members = block.device().dataSets().getOrDefault(control.dataSet(), List.of());
                if (isPeriodic(control)
                        && !members.isEmpty()
                        && members.stream().allMatch(Plan::isRegister)) {
                    plans.add(new Plan(
                            control.logDevice() + "/" + control.log(),
                            members,
                            control.integrityPeriod().toSeconds(),
                            control.reasons() ? Set.of(Trigger.INTEGRITY) : Set.of()));
                }
            });
            return List.copyOf(plans);
        }

        /** The count of its register of active energy. Of several, a net one is preferred, and then demand. */
        Optional<Node> activeCount() {
            return Stream.of("TotWh", "DmdWh", "SupWh")
                    .flatMap(name -> members.stream()
                            .map(member -> member.name().equals(name) ? member.child("actVal") : member)
                            .filter(Objects::nonNull)
                            .filter(count -> itemOf(count).endsWith("$" + name + "$actVal")))
                    .findFirst();
        }

        /** The logs that have a register, and yet are no load profile. */
        static List<String> passedOver(IedModel model, List<Plan> plans) {
            List<String> logs = new ArrayList<>();
            model.logControls().forEach((block, control) -> {
                if (block.device().dataSets().getOrDefault(control.dataSet(), List.of()).stream()
                        .anyMatch(Plan::isRegister)) {
                    logs.add(control.logDevice() + "/" + control.log());
                }
            });
            plans.forEach(plan -> logs.remove(plan.log));
            return logs;
        }

        private static boolean isPeriodic(LogControl control) {
            long periodMs = control.integrityPeriod().toMillis();
            return control.enabled()
                    && control.triggers().contains(Trigger.INTEGRITY)
                    && periodMs > 0
                    && periodMs % Household.INTERVAL.toMillis() == 0;
        }

        private static boolean isRegister(Node member) {
            return REGISTER.matcher(itemOf(member)).matches();
        }

        private static String itemOf(Node node) {
            return node.reference().variable().name().item();
        }
    }

    /** The log of that name, if it is a load profile. */
    static @Nullable LoadProfile of(Meter meter, String log) {
        for (Plan plan : meter.type.profiles) {
            if (plan.log().equals(log)) {
                return new LoadProfile(meter, plan);
            }
        }
        return null;
    }

    /** The entries that one stretch of the clock made: from a number on, for so many periods from one on. */
    private record Series(MeterClock.Stretch stretch, long firstEntry, long firstPeriod, long periods) {
        long lastEntry() {
            return firstEntry + periods - 1;
        }
    }

    @Override
    public long first() {
        long oldest = series().get(0).firstEntry;
        return Math.max(1, Math.max(oldest, last() - Household.MEMORY.toSeconds() / plan.periodS() + 1));
    }

    @Override
    public long last() {
        List<Series> all = series();
        return all.get(all.size() - 1).lastEntry();
    }

    @Override
    public Instant time(long entry) {
        Series series = seriesOf(entry);
        return Instant.ofEpochSecond((series.firstPeriod + entry - series.firstEntry) * plan.periodS());
    }

    @Override
    public List<Item> items(long entry) {
        Snapshot then = new Snapshot(meter, time(entry), trueTime(entry));
        return plan.members().stream()
                .map(member ->
                        new Item(member, member.assemble(leaf -> meter.type.sources.read(leaf, then)), plan.reasons()))
                .toList();
    }

    /** The active energy that an entry shows. */
    Optional<Long> energyWh(long entry) {
        Snapshot then = new Snapshot(meter, time(entry), trueTime(entry));
        return plan.activeCount()
                .map(count -> Math.round((double) Values.integer(meter.type.sources.read(count, then), 0)
                        * Sources.worthOfCount(Objects.requireNonNull(count.parent()))));
    }

    Instant trueTime(long entry) {
        return meter.clock.trueTimeIn(seriesOf(entry).stretch, time(entry));
    }

    private Series seriesOf(long entry) {
        List<Series> all = series();
        return all.stream()
                .filter(series -> entry <= series.lastEntry())
                .findFirst()
                .orElse(all.get(all.size() - 1));
    }

    /** Oldest first. */
    private List<Series> series() {
        List<MeterClock.Stretch> stretches = new ArrayList<>(1);
        for (MeterClock.Stretch each = meter.clock.stretch(); each != null; each = each.earlier()) {
            stretches.add(0, each);
        }
        List<Series> all = new ArrayList<>(stretches.size());
        for (int i = 0; i < stretches.size(); i++) {
            MeterClock.Stretch stretch = stretches.get(i);
            Instant end = i + 1 < stretches.size() ? stretches.get(i + 1).from() : meter.clock.trueTime();
            Instant from = meter.clock.readingIn(stretch, stretch.from());
            // A meter that is installed just as a period ends logs that end.
            long first = Math.floorDiv((i == 0 ? from.minusNanos(1) : from).getEpochSecond(), plan.periodS()) + 1;
            long last = Math.floorDiv(meter.clock.readingIn(stretch, end).getEpochSecond(), plan.periodS());
            all.add(new Series(stretch, i == 0 ? first : all.get(i - 1).lastEntry() + 1, first, last - first + 1));
        }
        return all;
    }
}
