package org.meterwave.settings;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads a user's text file in whichever encoding it was saved. Internal: not part of the library's API. */
public final class UserFile {
    /** What text that is not UTF-8 is most likely in. */
    public static final Charset WINDOWS = Charset.forName("windows-1252");

    private UserFile() {}

    /** Returns the text, without a byte-order mark, or refuses a file that is missing, too large or not text. */
    public static String read(Path file, int limitMegabytes, Consumer<String> remarks) {
        byte[] bytes = bytes(file, limitMegabytes);
        Charset charset = marked(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            text = new String(bytes, instead(bytes, file, remarks));
        }
        if (text.indexOf('\0') >= 0) {
            throw notText(file);
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** The place of a line in a file, or of the whole file for line 0. */
    public static Origin origin(Path file, int line) {
        return new Origin(line > 0 ? file + ":" + line : file.toString(), file.resolveSibling(""));
    }

    /** A refusal of a file as a whole. */
    public static SettingException refusal(Path file, String problem) {
        return new SettingException(origin(file, 0), "", problem);
    }

    /** What to read a file as that is not valid in the encoding that its first bytes suggest. */
    public static Charset instead(byte[] head, Path file, Consumer<String> remarks) {
        if (!marked(head).equals(StandardCharsets.UTF_8) || startsWith(head, 0xef, 0xbb, 0xbf)) {
            throw refusal(file, "is marked as " + marked(head) + ", but is not; save it as UTF-8");
        }
        remarks.accept(file + " is not UTF-8; reading it as Windows-1252");
        return WINDOWS;
    }

    /** The refusal of a file with zero bytes in it. */
    public static SettingException notText(Path file) {
        return refusal(file, "is not a text file; save it as UTF-8 text");
    }

    /** The refusal of a file that could not be read. */
    public static SettingException unreadable(Path file, IOException cause) {
        return refusal(
                file,
                cause instanceof NoSuchFileException
                        ? "no such file"
                        : cause instanceof AccessDeniedException
                                ? "permission denied"
                                : "cannot be read: " + cause.getMessage());
    }

    private static byte[] bytes(Path file, int limitMegabytes) {
        int limit = limitMegabytes << 20;
        try (var in = Files.newInputStream(file)) {
            // A file's size is known without filling the heap with it. A pipe's shows only by reading.
            if (Files.size(file) <= limit) {
                byte[] bytes = in.readNBytes(limit + 1);
                if (bytes.length <= limit) {
                    return bytes;
                }
            }
            throw refusal(file, "is larger than the limit of " + limitMegabytes + " MiB");
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** UTF-16 shows by its mark, or else by the zero byte of its first character, which is ASCII in our formats. */
    public static Charset marked(byte[] bytes) {
        if (startsWith(bytes, 0xff, 0xfe, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, 0xfe, 0xff) || startsWith(bytes, 0)) {
            return StandardCharsets.UTF_16BE;
        }
        if (startsWith(bytes, 0xff, 0xfe) || (bytes.length > 1 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    /** Whether bytes begin with a format's mark. */
    public static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == bytes.length || (bytes[i] & 0xff) != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
