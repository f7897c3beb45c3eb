package org.meterwave.radio.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** A bundled CSV table of numbers with one header line. Lines that start with {@code #} name its source. */
public final class Table {
    private final List<String> header;
    private final double[][] rows;

    private Table(List<String> lines) {
        header = List.of(lines.get(0).split(",", -1));
        rows = lines.stream().skip(1).map(Table::numbers).toArray(double[][]::new);
    }

    /** Loads a table that lies beside a class. */
    public static Table load(Class<?> beside, String name) {
        return new Table(lines(beside, name));
    }

    /** The lines of any text that lies beside a class, without its comments. Internal. */
    public static List<String> lines(Class<?> beside, String name) {
        try (InputStream in = beside.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException("no table " + name + " beside " + beside.getName());
            }
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return text.lines().filter(line -> !line.startsWith("#")).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One column by name; an empty cell is NaN. */
    public double[] doubles(String column) {
        int index = header.indexOf(column);
        if (index < 0) {
            throw new IllegalArgumentException("no column " + column + " among " + header);
        }
        return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
    }

    /** One column of whole numbers by name. */
    public int[] ints(String column) {
        return Arrays.stream(doubles(column)).mapToInt(value -> (int) value).toArray();
    }

    /** The whole numbers of every row, without the first column, which numbers the rows. */
    public int[][] body() {
        return Arrays.stream(rows)
                .map(row -> Arrays.stream(row)
                        .skip(1)
                        .mapToInt(value -> (int) value)
                        .toArray())
                .toArray(int[][]::new);
    }

    private static double[] numbers(String line) {
        return Arrays.stream(line.split(",", -1))
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }
}
