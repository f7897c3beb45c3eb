package org.meterwave.testbed.internal.input.time;

import java.util.regex.Pattern;

/** Reads a time that a row may have split into a date and a time of day. */
public final class RowTimes {
    private static final Pattern MIDNIGHT = Pattern.compile("[T ]+(0?0:00(:00(\\.0+)?)?|12:00(:00)? ?AM)$");
    private static final Pattern TIME_OF_DAY = Pattern.compile("\\d\\d?:\\d\\d(?!.* \\d{4}$).*|0([.,]\\d+)?");
    private static final Pattern SERIAL_DAY = Pattern.compile("\\d{5}");
    private static final Pattern FRACTION = Pattern.compile("0([.,]\\d+)?");

    private RowTimes() {}

    /** The two cells as one text for a {@link TimeColumn}. Either may be empty, or hold the whole. */
    public static String join(String date, String time) {
        if (date.isEmpty() || time.isEmpty()) {
            return date + time;
        } else if (!isTimeOfDay(time)) {
            return time.indexOf(':') > 0 ? time : date + " " + time;
        } else if (SERIAL_DAY.matcher(date).matches() && FRACTION.matcher(time).matches()) {
            return date + time.substring(1);
        }
        return MIDNIGHT.matcher(date).replaceFirst("") + " " + time;
    }

    /** Whether a cell has a clock's reading, or a spreadsheet's fraction of a day, and no date. */
    public static boolean isTimeOfDay(String text) {
        return TIME_OF_DAY.matcher(text).matches();
    }
}
