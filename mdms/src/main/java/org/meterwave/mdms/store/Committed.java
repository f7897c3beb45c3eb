package org.meterwave.mdms.store;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a database has confirmed, for the case that it comes back without it: as a standby that lagged, or from a
 * backup. It keeps each meter's cursors, and the newest of the other rows.
 */
final class Committed {
    private final int limit;
    private final Deque<Row> newest = new ArrayDeque<>();
    private Map<Key, Row.Cursor> cursors;

    private record Key(Table table, String meter) {}

    /** Starts from what a database holds, and keeps up to {@code limit} rows. */
    Committed(Progress progress, int limit) {
        this.limit = limit;
        cursors = cursorsOf(progress);
    }

    void add(List<Row> rows) {
        for (Row row : rows) {
            if (row instanceof Row.Cursor cursor) {
                cursors.put(keyOf(cursor), cursor);
            } else {
                newest.add(row);
            }
        }
        while (newest.size() > limit) {
            newest.remove();
        }
    }

    boolean hasRows() {
        return !newest.isEmpty();
    }

    /** The newest rows, oldest first. Writing them again changes nothing where they are still there. */
    List<Row> newest() {
        return List.copyOf(newest);
    }

    /**
     * Goes by what the database has now, and returns the meters for which that is news.
     *
     * @param inDoubt the rows of a commit that failed, but may have got through
     */
    Set<String> adopt(Progress found, List<Row> inDoubt) {
        Map<Key, Row.Cursor> now = cursorsOf(found);
        Set<Row> expected =
                inDoubt.stream().filter(Row.Cursor.class::isInstance).collect(Collectors.toSet());
        Set<String> meters = Stream.concat(cursors.keySet().stream(), now.keySet().stream())
                .filter(key -> !Objects.equals(cursors.get(key), now.get(key)) && !expected.contains(now.get(key)))
                .map(Key::meter)
                .collect(Collectors.toSet());
        cursors = now;
        return meters;
    }

    private static Map<Key, Row.Cursor> cursorsOf(Progress progress) {
        Map<Key, Row.Cursor> all = new HashMap<>();
        Stream.concat(progress.reports().stream(), progress.logs().stream())
                .forEach(cursor -> all.put(keyOf(cursor), cursor));
        return all;
    }

    private static Key keyOf(Row.Cursor cursor) {
        return new Key(cursor.table(), cursor.meter());
    }
}
