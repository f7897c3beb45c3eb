package org.meterwave.testbed.internal.verdict.audit;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.input.scenario.ObservedCause;
import org.meterwave.testbed.internal.input.stored.Kind;
import org.meterwave.testbed.internal.input.stored.Stored;
import org.meterwave.testbed.internal.input.stored.StoredSources;
import org.meterwave.testbed.internal.record.Fact;
import org.meterwave.testbed.internal.text.Format;

/** Makes one {@link Audit}. */
public final class Auditor {
    /** What was delivered this shortly before the end may not have been stored yet. */
    private static final Duration LAST_MOMENT = Duration.ofSeconds(1);

    /** How far an MDMS's clock may be behind. */
    private static final Duration SKEW = Duration.ofSeconds(2);

    /** As in a check, up to this share of a kind may still wait for the client at the end. */
    private static final double NEGLIGIBLE = 0.05;

    private final StoredSources sources;
    private final RunTimes times;
    private final Map<Kind, Counts> counts = new EnumMap<>(Kind.class);
    private final List<Fault> faults = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();

    /** Whether something was not stored that a working MDMS might have stored by now. */
    private boolean doubt;

    private Auditor(StoredSources sources, RunTimes times) {
        this.sources = sources;
        this.times = times;
    }

    /** Reads what was stored, or refuses it with a {@code SettingException}, and holds it against the facts. */
    public static Audit audit(List<Fact> facts, StoredSources sources, RunTimes times) {
        return new Auditor(sources, times).audit(facts, sources.read(times.start(), times.began()));
    }

    private Audit audit(List<Fact> facts, Stored stored) {
        notes.addAll(stored.notes());
        List<String> unseen = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            List<Fact> own = facts.stream().filter(fact -> fact.kind() == kind).toList();
            List<Stored.Item> rows =
                    stored.items().stream().filter(row -> row.kind() == kind).toList();
            boolean wanted = sources.only().isEmpty() || sources.only().contains(kind);
            if (wanted && stored.kinds().contains(kind)) {
                if (kind == Kind.LAST_GASP || kind == Kind.RESTORATION || !own.isEmpty() || !rows.isEmpty()) {
                    judge(kind, own, rows);
                }
            } else if (own.stream()
                    .anyMatch(fact -> fact.fate() == Fact.Fate.DELIVERED || fact.fate() == Fact.Fate.UNCOLLECTED)) {
                notes.add("Not audited: " + kind.label() + (wanted ? ", for which no table was given" : ", as asked"));
                if (wanted && (kind != Kind.INTERVAL_READING || !sources.only().isEmpty())) {
                    unseen.add(kind.label());
                }
            }
        }
        faults.sort(Comparator.comparing(Fault::meter).thenComparing(Fault::time));
        return conclude(unseen);
    }

    private Audit conclude(List<String> unseen) {
        if (!faults.isEmpty()) {
            long meters = faults.stream().map(Fault::meter).distinct().count();
            return result(
                    Audit.Result.FAIL,
                    counts.entrySet().stream()
                                    .flatMap(kind -> kind.getValue().faults.entrySet().stream()
                                            .map(type -> type.getValue() + " "
                                                    + kind.getKey().label() + " " + Spelling.label(type.getKey())))
                                    .collect(Collectors.joining(", "))
                            + ", on " + meters + (meters == 1 ? " meter" : " meters"));
        } else if (!unseen.isEmpty()) {
            return result(
                    Audit.Result.UNDECIDED,
                    "no table was given for " + String.join(", ", unseen)
                            + "; add one, or name what to judge with --audit-only");
        } else if (total(each -> each.stored) > 0) {
            String awaiting = awaitingClient();
            if (!awaiting.isEmpty()) {
                return result(
                        Audit.Result.UNDECIDED,
                        awaiting + " still waited at the end for the client to connect and subscribe. To see whether"
                                + " it does, run longer: after about an hour at most, they count as missing");
            }
            long lost = total(Counts::lostInNetwork);
            long pending = counts.entrySet().stream()
                    .filter(kind -> kind.getKey() != Kind.INTERVAL_READING)
                    .mapToLong(kind -> kind.getValue().pending)
                    .sum();
            return result(
                    Audit.Result.PASS,
                    "the MDMS stored "
                            + counts.entrySet().stream()
                                    .filter(kind -> kind.getValue().stored > 0)
                                    .map(kind -> kind.getValue().stored + " "
                                            + kind.getKey().label())
                                    .collect(Collectors.joining(", "))
                            + ", with no fault"
                            + (lost > 0 ? "; " + lost + " lost in the network" : "")
                            + (pending > 0 ? "; " + pending + " pending at the end, and not judged" : ""));
        }
        return doubt
                ? result(
                        Audit.Result.UNDECIDED,
                        "nothing was stored, but the MDMS had little time: start the events later, or run for longer")
                : result(Audit.Result.EMPTY, "nothing reached the MDMS for it to store, so this shows nothing of it");
    }

    /** The kinds of which the client has yet to fetch too much for a pass, in words. */
    private String awaitingClient() {
        return counts.entrySet().stream()
                .filter(kind ->
                        (double) kind.getValue().awaitingClient > NEGLIGIBLE * (double) kind.getValue().happened)
                .map(kind -> kind.getValue().awaitingClient + " of " + kind.getValue().happened + " "
                        + kind.getKey().label())
                .collect(Collectors.joining(", "));
    }

    private Audit result(Audit.Result result, String finding) {
        return new Audit(result, finding, counts, faults, List.copyOf(notes));
    }

    private long total(ToLongFunction<Counts> count) {
        return counts.values().stream().mapToLong(count).sum();
    }

    private void judge(Kind kind, List<Fact> facts, List<Stored.Item> rows) {
        Counts count = new Counts();
        counts.put(kind, count);
        Pairing pairing = new Pairing(
                kind, facts, rows, (fact, row) -> impossibility(fact, row).isEmpty());
        Instant settled = times.end().minus(timeToStore(pairing));
        for (List<Pairing.Pair> own : pairing.byMeter()) {
            int[] got = IntStream.range(0, own.size())
                    .filter(i -> !own.get(i).rows().isEmpty()
                            || own.get(i).fact().deliveredAt().isPresent())
                    .toArray();
            for (int i = 0; i < own.size(); i++) {
                Pairing.Pair pair = own.get(i);
                count.happened++;
                count.delivered += pair.fact().deliveredAt().isPresent() ? 1 : 0;
                if (pair.rows().isEmpty()) {
                    judgeAbsent(pair.fact(), count, settled, got.length > 0 && got[0] < i && i < got[got.length - 1]);
                } else {
                    count.stored++;
                    judgeRows(pair);
                }
            }
        }
        for (Stored.Item row : pairing.unpaired()) {
            add(new Fault(
                    row.meter(),
                    kind,
                    Fault.Type.INVENTED,
                    row.time(),
                    row.place() + ": " + whyInvented(pairing, row)));
        }
        if (kind != Kind.INTERVAL_READING) {
            pairing.shift()
                    .ifPresent(shift -> notes.add("The invented times are true ones, moved by " + shift
                            + ". If they are local times that name no zone, give it with --stored-zone"));
        }
    }

    private void judgeAbsent(Fact fact, Counts count, Instant settled, boolean inGap) {
        if (fact.deliveredAt().filter(at -> !at.isAfter(settled)).isPresent()) {
            add(
                    fact,
                    Fault.Type.MISSING,
                    "reached the client at " + shown(fact.deliveredAt().get()) + ", and was not stored");
        } else if (fact.fate() == Fact.Fate.UNCOLLECTED) {
            count.uncollected++;
            add(
                    fact,
                    Fault.Type.MISSING,
                    "never collected: "
                            + switch (fact.cause()) {
                                case "not-subscribed" ->
                                    "the client was connected, but had not subscribed (not-subscribed)";
                                case Fact.NO_LISTENER ->
                                    "it came by GOOSE, but the client had named no --goose-port (no-listener)";
                                case "no-association" ->
                                    "the meter could be reached, but the client had not connected and"
                                            + " subscribed (no-association)";
                                default ->
                                    "the client subscribed, but purged or passed over the buffer (" + fact.cause()
                                            + ")";
                            });
        } else if (fact.kind() == Kind.INTERVAL_READING && fact.fate() == Fact.Fate.PENDING && inGap) {
            count.uncollected++;
            add(fact, Fault.Type.MISSING, "a gap: the client has readings from before and after it");
        } else if (fact.fate() == Fact.Fate.LOST) {
            count.lost.merge(fact.cause(), 1L, Long::sum);
            doubt |= fact.cause().equals(ObservedCause.NO_ASSOCIATION.label())
                    || fact.cause().equals(ObservedCause.NOT_SUBSCRIBED.label());
        } else {
            count.pending++;
            count.awaitingClient +=
                    fact.kind() != Kind.INTERVAL_READING && fact.cause().equals(Fact.AWAITS_CLIENT) ? 1 : 0;
            doubt |= fact.fate() == Fact.Fate.DELIVERED || fact.cause().equals(Fact.AWAITS_CLIENT);
        }
    }

    private void judgeRows(Pairing.Pair pair) {
        Fact fact = pair.fact();
        Stored.Item first = pair.rows().get(0);
        for (Stored.Item row : pair.rows().subList(1, pair.rows().size())) {
            add(fact, Fault.Type.DUPLICATED, row.place() + ": repeats " + first.place());
        }
        for (Stored.Item row : pair.rows()) {
            if (fact.value().isPresent()
                    && row.value().isPresent()
                    && !(Math.abs(row.value().get() - (double) fact.value().get()) < 0.5)) {
                add(
                        fact,
                        Fault.Type.WRONG,
                        row.place() + ": has " + Format.number(row.value().get(), 12) + " in place of "
                                + fact.value().get());
            }
        }
        Optional<Duration> lag = lag(pair);
        if (lag.isEmpty() && first.storedAt().isPresent() && fact.deliveredAt().isPresent()) {
            notes.add("Lateness was not judged: stored_at is on the wall clock, and the run was in virtual time");
        }
        lag.filter(time -> time.compareTo(sources.within()) > 0)
                .ifPresent(time -> add(
                        fact,
                        Fault.Type.LATE,
                        first.place() + ": stored " + inWords(time)
                                + " after it reached the client; --stored-within is "
                                + Format.duration(sources.within())));
    }

    /** From a fact's delivery until it was first stored. */
    private Optional<Duration> lag(Pairing.Pair pair) {
        return pair.fact()
                .deliveredAt()
                .flatMap(deliveredAt -> pair.rows().stream()
                        .flatMap(row -> row.storedAt().flatMap(at -> times.since(deliveredAt, at)).stream())
                        .min(Comparator.naturalOrder()));
    }

    /** An MDMS that writes in batches shows by its other rows how long it takes. */
    private Duration timeToStore(Pairing pairing) {
        return pairing.byMeter().stream()
                .flatMap(List::stream)
                .flatMap(pair -> lag(pair).stream())
                .filter(lag -> !lag.isNegative() && lag.compareTo(sources.within()) <= 0)
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO)
                .plus(LAST_MOMENT);
    }

    /** Why a row cannot have come of a fact in this run, although their times agree. */
    private Optional<String> impossibility(Fact fact, Stored.Item row) {
        if (!fact.knowable()) {
            return Optional.of(
                    "it happened, but no client has heard from the meter since. Is the row from another run?");
        }

        return row.storedAt()
                .flatMap(at -> times.since(fact.trueTime(), at)
                        .filter(lag -> lag.plus(SKEW)
                                .plusSeconds(at.getEpochSecond() % 60 == 0 && at.getNano() == 0 ? 60 : 0)
                                .isNegative()))
                .map(lag -> "stored " + inWords(lag.negated()) + " before it happened. Is the row from another run?");
    }

    private String whyInvented(Pairing pairing, Stored.Item row) {
        return pairing.nearest(row)
                .map(fact -> {
                    Duration apart = Duration.between(fact.time(), row.time());
                    return impossibility(fact, row)
                            .filter(why -> Pairing.distance(fact, row.time()).compareTo(pairing.precision()) <= 0)
                            .orElse("nothing happened then; the meter's nearest is " + inWords(apart.abs())
                                    + (apart.isNegative() ? " later" : " earlier"));
                })
                .orElse("this run has no " + row.kind().label() + " of that meter");
    }

    private void add(Fact fact, Fault.Type type, String detail) {
        add(new Fault(fact.meter(), fact.kind(), type, fact.time(), detail));
    }

    private void add(Fault fault) {
        faults.add(fault);
        Objects.requireNonNull(counts.get(fault.kind())).faults.merge(fault.type(), 1L, Long::sum);
    }

    private static Instant shown(Instant time) {
        return time.truncatedTo(ChronoUnit.MILLIS);
    }

    private static String inWords(Duration time) {
        return Format.millis((double) time.toMillis());
    }
}
