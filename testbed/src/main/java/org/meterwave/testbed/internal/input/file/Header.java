package org.meterwave.testbed.internal.input.file;

import java.io.IOException;
import java.text.Normalizer;
import java.util.List;

/**
 * One way to read a file as a table.
 *
 * @param sheet the name of a workbook's sheet or of a JSON list; empty where there is only one
 * @param line where the headings stand
 * @param body streams the rows below them
 */
record Header(String sheet, int line, List<String> headings, Body body) {
    /** A title may take so many lines above the headings. */
    static final int MAX_TITLE_LINES = 50;

    @FunctionalInterface
    interface Body {
        void read(Rows rows) throws IOException;
    }

    @FunctionalInterface
    interface Rows {
        /** Returns whether to go on. */
        boolean accept(int line, List<String> cells);
    }

    /** A cell without padding. An accent may be a character of its own, which must not make two names of one. */
    static String clean(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) > '~') {
                return Normalizer.normalize(cell, Normalizer.Form.NFC)
                        .replace('\u00a0', ' ')
                        .strip();
            }
        }
        return cell.strip();
    }
}
