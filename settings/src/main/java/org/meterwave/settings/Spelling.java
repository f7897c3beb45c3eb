package org.meterwave.settings;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/**
 * Compares names as people write them, so that {@code NB-IoT}, {@code nbiot} and {@code nb_iot} are one.
 *
 * <p>Internal: not part of the library's API.
 */
public final class Spelling {
    private Spelling() {}

    /** Whether two names differ only in letter case, spaces, hyphens and underscores. */
    public static boolean same(String a, String b) {
        return fold(a).equals(fold(b));
    }

    /** Whether a name may be a slip for a known one: up to a third of the letters differ, or only their order. */
    public static boolean near(String known, String name) {
        String a = fold(known);
        String b = fold(name);
        return edits(a, b) <= a.length() / 3
                || Arrays.equals(
                        a.chars().sorted().toArray(), b.chars().sorted().toArray());
    }

    /** The candidate that the fewest edits make of a name, with a bonus for containing it. */
    public static Optional<String> nearest(String name, Collection<String> candidates) {
        String wanted = fold(name);
        return candidates.stream().min(Comparator.comparingDouble(candidate -> {
            String folded = fold(candidate);
            double share = (double) edits(wanted, folded) / Math.max(wanted.length(), folded.length());
            return folded.contains(wanted) || wanted.contains(folded) ? share / 2 : share;
        }));
    }

    /** How users write an enum constant: its {@code toString} if it has its own, else its name in kebab case. */
    public static String label(Enum<?> constant) {
        try {
            boolean hasItsOwn =
                    constant.getDeclaringClass().getMethod("toString").getDeclaringClass() != Enum.class;
            return hasItsOwn
                    ? constant.toString()
                    : constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
        } catch (NoSuchMethodException e) {
            throw new AssertionError(e);
        }
    }

    private static String fold(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_\\h]", "").replace(',', '.');
    }

    /** Levenshtein distance. */
    private static int edits(String a, String b) {
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
