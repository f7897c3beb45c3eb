package org.meterwave.testbed.internal.input.file;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.meterwave.settings.UserFile;
import org.slf4j.LoggerFactory;

/** The content of a user's file, which can be streamed any number of times. It may be packed with gzip. */
final class Bytes {
    private static final int MAX_PIPED_BYTES = 64 << 20;
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path file;
    private final byte @Nullable [] piped;

    Bytes(Path file) throws IOException {
        this.file = file;
        if (Files.isRegularFile(file)) {
            piped = null;
        } else {
            try (InputStream in = Files.newInputStream(file)) {
                piped = in.readNBytes(MAX_PIPED_BYTES);
                if (in.read() >= 0) {
                    throw TextFile.refusal(file, "is a pipe of more than 64 MiB; save it as a file");
                }
            }
        }
    }

    InputStream open() throws IOException {
        InputStream in = new BufferedInputStream(
                piped == null ? Files.newInputStream(file) : new ByteArrayInputStream(piped), BUFFER_BYTES);
        try {
            in.mark(2);
            boolean packed = UserFile.startsWith(in.readNBytes(2), 0x1f, 0x8b);
            in.reset();
            return packed ? new GZIPInputStream(in, BUFFER_BYTES) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    byte[] head() throws IOException {
        try (InputStream in = open()) {
            return in.readNBytes(4);
        }
    }

    /** The text, without a byte-order mark. Bytes that are not valid fail a read, except in Windows-1252. */
    BufferedReader text(Charset charset) throws IOException {
        BufferedReader text = new BufferedReader(
                charset.equals(UserFile.WINDOWS)
                        ? new InputStreamReader(open(), charset)
                        : new InputStreamReader(open(), charset.newDecoder()),
                BUFFER_BYTES);
        try {
            text.mark(1);
            if (text.read() != '\uFEFF') {
                text.reset();
            }
            return text;
        } catch (IOException e) {
            text.close();
            throw e;
        }
    }

    /** Reads through the file once, as its last byte may be the first that is not UTF-8. */
    Charset charset() throws IOException {
        Charset marked = UserFile.marked(head());
        try {
            return requireText(marked);
        } catch (CharacterCodingException e) {
            requireText(UserFile.WINDOWS);
            return UserFile.instead(head(), file, LoggerFactory.getLogger(Bytes.class)::warn);
        }
    }

    private Charset requireText(Charset charset) throws IOException {
        try (BufferedReader text = text(charset)) {
            char[] buffer = new char[BUFFER_BYTES];
            for (int length = text.read(buffer); length >= 0; length = text.read(buffer)) {
                for (int i = 0; i < length; i++) {
                    if (buffer[i] == 0) {
                        throw UserFile.notText(file);
                    }
                }
            }
            return charset;
        }
    }
}
