package org.meterwave.testbed.internal.input.outage;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.meterwave.testbed.internal.input.PowerEvent;
import org.meterwave.testbed.internal.input.file.Column;
import org.meterwave.testbed.internal.input.file.Row;
import org.meterwave.testbed.internal.input.time.Stamp;

/** Looks at what the columns that were not recognised hold, to tell the user which of them may matter. */
final class Survey {
    private static final int MAX_TIMES_TRIED = 200;
    private static final List<Level> LEVELS = List.of(Level.METER, Level.TRANSFORMER, Level.FEEDER, Level.SUBSTATION);

    /** A count or a flag may look like such a name. */
    private static final Pattern SMALL = Pattern.compile("[1-9]\\d{1,3}|.");

    private static final Pattern NUMBER = Pattern.compile("\\d.*");
    private static final Pattern ENDING = Pattern.compile("(?i)(?<![a-z])end|end$|restor|finish|clear|resol|clos|back");
    private static final Pattern BOOKKEEPING = Pattern.compile("snapshot|update|creat|receiv|insert|start");
    private static final Pattern COUNTING = Pattern.compile(
            "cust|consum|affect|impact|premises|meters|^(count|qty|quantity|out)$|homes|households|kunden|client");
    private static final Pattern OUT =
            Pattern.compile("out$|outagecount$|off(supply)?$|affected|impacted|interrupted|without|^ci$");
    private static final Pattern NOT_A_COUNT = Pattern.compile("percent|pct|kw|mw|load|time");
    private static final Pattern PART =
            Pattern.compile("^(fuse|lateral|section|phases?)(id|no|number|name|affected)?$|percent|pct");
    private static final Pattern ZONE = Pattern.compile("^(tz|timezone|(utc|gmt|tz)offset|(is)?dst(flag)?)$");
    private static final Pattern A_METER =
            Pattern.compile("meter(?!s)|serial|badge|endpoint|(account|acct|premises?|customer|consumer)"
                    + "(id|no|number|nbr|ref)|^(account|premise)$");
    private static final Pattern LIST = Pattern.compile("[;,|]");
    private static final Pattern LASTING = Pattern.compile("dur|min(s|utes)?$|h(ou)?rs$|sec(s|onds)$|dauer");
    private static final Pattern OF_A_METER = Pattern.compile("meter|serial|customer|account|premise|point|^id$");

    private final List<String> headings;
    private final Names names;
    private final List<Content> contents;

    private static final class Content {
        final int[] names = new int[LEVELS.size()];
        final int[] clearNames = new int[LEVELS.size()];
        int cells;
        int times;
        int numbers;
        int events;
        String first = "";
        boolean varies;
    }

    Survey(List<String> headings, Names names) {
        this.headings = headings;
        this.names = names;
        contents = headings.stream().map(heading -> new Content()).toList();
    }

    void see(Row row, List<Integer> places) {
        for (int place : places) {
            String cell = row.cell(place);
            if (!Row.isNoValue(cell)) {
                see(cell, contents.get(place));
            }
        }
    }

    private void see(String cell, Content content) {
        if (content.cells == 0) {
            content.first = cell;
        }
        content.varies |= !cell.equals(content.first);
        if (content.cells++ < MAX_TIMES_TRIED) {
            content.times += isTime(cell) ? 1 : 0;
            content.numbers += NUMBER.matcher(cell).matches() ? 1 : 0;
            content.events += PowerEvent.of(cell).isPresent() ? 1 : 0;
            String[] items = LIST.split(cell, 2);
            if (items.length > 1 && !SMALL.matcher(items[0]).matches() && names.has(Level.METER, items[0])) {
                content.clearNames[LEVELS.indexOf(Level.METER)]++;
            }
        }
        for (int i = 0; i < LEVELS.size(); i++) {
            if (names.has(LEVELS.get(i), cell)) {
                content.names[i]++;
                content.clearNames[i] += SMALL.matcher(cell).matches() ? 0 : 1;
            }
        }
    }

    /** Whether a column plainly holds the fleet's names of a level. A fleet may be a sample of the record's meters. */
    boolean holds(int place, Level level) {
        Content content = contents.get(place);
        int i = LEVELS.indexOf(level);
        return level == Level.METER
                ? content.clearNames[i] > 0 || (mayHold(place, level) && is(OF_A_METER, place))
                : i >= 0 && content.clearNames[i] * 2 > content.cells;
    }

    boolean holdsTimes(int place) {
        return isMost(contents.get(place).times, place);
    }

    /** Whether a heading is that of those who are out, and not of all customers. */
    static boolean saysOut(String heading) {
        return OUT.matcher(Column.letters(heading)).find();
    }

    /** The first of some places that counts those who are out as plausibly as the heading that was taken. */
    Optional<Integer> countOfThoseOut(List<Integer> places, String taken) {
        return first(
                places,
                place -> isMost(contents.get(place).numbers, place)
                        && is(OUT, place)
                        && (is(COUNTING, place) || !saysOut(taken))
                        && !holdsTimes(place)
                        && !is(LASTING, place)
                        && !is(NOT_A_COUNT, place));
    }

    /** The first that may name a part of an element, or a share of it. */
    Optional<Integer> part(List<Integer> places) {
        return first(places, place -> contents.get(place).cells > 0 && is(PART, place));
    }

    /** The first that gives rows different time zones. */
    Optional<Integer> zones(List<Integer> places) {
        return first(places, place -> contents.get(place).varies && is(ZONE, place));
    }

    private static Optional<Integer> first(List<Integer> places, IntPredicate sign) {
        return places.stream().filter(sign::test).findFirst();
    }

    /** For each column that is wanted, the first of some places that looks like it. No place is given twice. */
    Map<Column, Integer> suggest(List<Integer> places, Predicate<Column> wanted) {
        Map<Column, IntPredicate> signs = new LinkedHashMap<>();
        LEVELS.forEach(level -> signs.put(level.column(), place -> holds(place, level)));
        signs.put(
                Headings.START,
                place -> holdsTimes(place)
                        && !ENDING.matcher(headings.get(place)).find());
        signs.put(Headings.END, place -> holdsTimes(place) && !is(BOOKKEEPING, place));
        signs.put(
                Headings.DURATION,
                place -> isMost(contents.get(place).numbers, place) && is(LASTING, place) && !is(COUNTING, place));
        signs.put(
                Headings.CUSTOMERS,
                place -> isMost(contents.get(place).numbers, place)
                        && is(COUNTING, place)
                        && !is(LASTING, place)
                        && !is(A_METER, place));
        signs.put(Headings.EVENT, place -> contents.get(place).events > 0);
        Map<Column, Integer> found = new LinkedHashMap<>();
        BiConsumer<Column, IntPredicate> look = (column, sign) -> places.stream()
                .filter(place -> wanted.test(column) && !found.containsValue(place) && sign.test(place))
                .findFirst()
                .ifPresent(place -> found.putIfAbsent(column, place));
        signs.forEach(look);
        LEVELS.forEach(level -> look.accept(level.column(), place -> mayHold(place, level)));
        look.accept(Headings.METER, place -> contents.get(place).cells > 0 && is(A_METER, place));
        return found;
    }

    private boolean mayHold(int place, Level level) {
        return contents.get(place).names[LEVELS.indexOf(level)] * 2 > contents.get(place).cells;
    }

    private boolean isMost(int count, int place) {
        return count * 2 > Math.min(contents.get(place).cells, MAX_TIMES_TRIED);
    }

    private boolean is(Pattern heading, int place) {
        return heading.matcher(Column.letters(headings.get(place))).find();
    }

    /** A whole number of five digits is more often a postcode than a serial date. */
    private static boolean isTime(String cell) {
        try {
            return !cell.matches("\\d{5}")
                    && Stamp.parseDateOrTime(cell.matches("\\d\\d?:\\d\\d") ? cell + ":00" : cell)
                                    .kind()
                            != Stamp.Kind.DURATION;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }
}
