package org.meterwave.testbed.internal.input.file;

import java.nio.file.Path;
import org.meterwave.settings.Origin;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.UserFile;
import org.slf4j.LoggerFactory;

/** A {@link UserFile} whose doubtful encoding is logged. */
public final class TextFile {

    private TextFile() {}

    /** Returns the text, without a byte-order mark, or refuses a file that is missing, too large or not text. */
    public static String read(Path file, int limitMegabytes) {
        return UserFile.read(file, limitMegabytes, LoggerFactory.getLogger(TextFile.class)::warn);
    }

    /** The place of a line in a file, or of the whole file for line 0. */
    public static Origin origin(Path file, int line) {
        return UserFile.origin(file, line);
    }

    /** A refusal of a file as a whole. */
    public static SettingException refusal(Path file, String problem) {
        return UserFile.refusal(file, problem);
    }
}
