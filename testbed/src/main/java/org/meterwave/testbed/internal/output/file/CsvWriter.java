package org.meterwave.testbed.internal.output.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.meterwave.testbed.internal.text.Format;

/**
 * Writes RFC 4180 CSV in UTF-8 with LF. It formats straight into bytes, as a run may write millions of rows. Text that
 * a spreadsheet would take for a formula gets an apostrophe in front, which our own readers take off again.
 */
public final class CsvWriter implements Closeable {

    private static final int LONGEST_NUMBER = 24;

    private final Path file;
    private final OutputStream out;
    private final byte[] buffer = new byte[1 << 16];
    private int length;
    private boolean inRow;

    /** Creates a file and writes its header. */
    public CsvWriter(Path file, List<String> headings) {
        this.file = file;
        try {
            out = Files.newOutputStream(file);
        } catch (IOException e) {
            throw OutputFolder.cannotWrite(file, e);
        }
        headings.forEach(this::text);
        endRow();
    }

    /** Adds a cell of text. */
    public CsvWriter text(String text) {
        if (!isPlain(text)) {
            String guarded = Format.isFormula(text) ? "'" + text : text;
            return raw(
                    guarded.chars().anyMatch(c -> c == ',' || c == '"' || c < ' ')
                            ? '"' + guarded.replace("\"", "\"\"") + '"'
                            : guarded);
        }
        beginCell(text.length());
        for (int i = 0; i < text.length(); i++) {
            buffer[length++] = (byte) text.charAt(i);
        }
        return this;
    }

    /** Adds an empty cell. */
    public CsvWriter blank() {
        beginCell(0);
        return this;
    }

    /** Adds a whole number. */
    public CsvWriter number(long value) {
        return raw(Long.toString(value));
    }

    /** Adds a number with all its digits, or an empty cell for one that is not finite. */
    public CsvWriter number(double value) {
        return Double.isFinite(value)
                ? raw(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
                : blank();
    }

    /** Adds a number rounded to so many decimals, or an empty cell for one that is not finite. */
    public CsvWriter rounded(double value, int decimals) {
        return Double.isFinite(value) ? scaled(Math.round(value * Math.pow(10, decimals)), decimals) : blank();
    }

    /** Adds {@code value / 10^decimals} exactly, with no trailing zeros. */
    public CsvWriter scaled(long value, int decimals) {
        beginCell(LONGEST_NUMBER);
        if (value <= 0) {
            buffer[length++] = (byte) (value == 0 ? '0' : '-');
            if (value == 0) {
                return this;
            }
        }
        long digits = Math.abs(value);
        int fraction = decimals;
        for (; fraction > 0 && digits % 10 == 0; fraction--) {
            digits /= 10;
        }
        int first = length;
        for (int written = 0; digits > 0 || written <= fraction; written++, digits /= 10) {
            if (written == fraction && fraction > 0) {
                buffer[length++] = '.';
            }
            buffer[length++] = (byte) ('0' + digits % 10);
        }
        for (int i = first, j = length - 1; i < j; i++, j--) {
            byte swapped = buffer[i];
            buffer[i] = buffer[j];
            buffer[j] = swapped;
        }
        return this;
    }

    /** Ends the row. */
    public void endRow() {
        makeRoom(1);
        buffer[length++] = '\n';
        inRow = false;
    }

    @Override
    public void close() {
        try (out) {
            out.write(buffer, 0, length);
            length = 0;
        } catch (IOException e) {
            throw OutputFolder.cannotWrite(file, e);
        }
    }

    /** Whether text can go out as it is, one byte to a character. */
    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~' || c == ',' || c == '"') {
                return false;
            }
        }
        return text.length() < 1000 && !Format.isFormula(text);
    }

    private CsvWriter raw(String cell) {
        beginCell(0);
        for (byte b : cell.getBytes(StandardCharsets.UTF_8)) {
            makeRoom(1);
            buffer[length++] = b;
        }
        return this;
    }

    private void beginCell(int bytes) {
        makeRoom(bytes + 1);
        if (inRow) {
            buffer[length++] = ',';
        }
        inRow = true;
    }

    private void makeRoom(int bytes) {
        if (length + bytes > buffer.length) {
            try {
                out.write(buffer, 0, length);
            } catch (IOException e) {
                throw OutputFolder.cannotWrite(file, e);
            }
            length = 0;
        }
    }
}
