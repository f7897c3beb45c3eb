package org.meterwave.mms.ber;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Walks a row of elements without moving the buffer's indexes. It accepts every length form, and checks each
 * length against the bytes that are there before anything is allocated. Faults are {@link BerException}s.
 *
 * <p>No byte goes unread: an element that was entered must be used up when its next sibling is read, or at {@link
 * #finish}. Otherwise a name whose length is one short would pass for another name.
 */
public final class BerReader {
    /** What {@link #peek} gives after the last element. */
    public static final int END = -1;

    private static final int INDEFINITE = -1;
    private static final int CONSTRUCTED = 0x20;
    private static final int MAX_TAG_BYTES = 3;
    private static final int MAX_SKIPPED_DEPTH = 8;

    private final ByteBuf buffer;
    /** The buffer's own array or, if it has none, a copy: an array is read several times faster. */
    private final byte[] array;
    /** The buffer's index of the array's first byte. */
    private final int origin;

    private final int limit;
    private int position;
    private int contentStart;

    /** What was entered last. It has to be used up before this reader moves on. */
    private @Nullable BerReader inner;

    /** Reads the readable bytes of {@code buffer}. */
    public BerReader(ByteBuf buffer) {
        this.buffer = buffer;
        array = buffer.hasArray() ? buffer.array() : ByteBufUtil.getBytes(buffer);
        origin = buffer.hasArray() ? -buffer.arrayOffset() : buffer.readerIndex();
        position = buffer.readerIndex() - origin;
        limit = buffer.writerIndex() - origin;
    }

    private BerReader(BerReader outer, int position, int limit) {
        buffer = outer.buffer;
        array = outer.array;
        origin = outer.origin;
        this.position = position;
        this.limit = limit;
    }

    public boolean hasNext() {
        return position < limit;
    }

    /** The tag of the next element, or {@link #END}. */
    public int peek() {
        if (!hasNext()) {
            return END;
        }
        int start = position;
        int tag = tag();
        position = start;
        return tag;
    }

    /** Whether the next element has this tag. */
    public boolean at(int tag) {
        return peek() == tag;
    }

    /** Passes the next element, and gives a reader of what is inside it. */
    public BerReader enter(int tag) {
        int length = open(tag);
        inner = new BerReader(this, contentStart, contentStart + length);
        return inner;
    }

    /** Checks that nothing is left, here or in what was entered. */
    public void finish() {
        if (inner != null) {
            inner.finish();
        }
        if (hasNext()) {
            throw new BerException((limit - position) + " bytes are left over at the end of an element");
        }
    }

    /** Passes a NULL. */
    public void empty(int tag) {
        fixed(tag, 0);
    }

    /** Passes an element that may have this context-specific tag in either form, primitive or constructed. */
    public void skipEither(int tag) {
        skipIf(at(tag) ? tag : tag | CONSTRUCTED);
    }

    /** Passes the next element, and narrows the buffer's readable bytes to its content. */
    public void narrowTo(int tag) {
        int length = open(tag);
        buffer.setIndex(origin + contentStart, origin + contentStart + length);
    }

    /** Passes an element with this tag, if that is what comes next. */
    public void skipIf(int tag) {
        if (at(tag)) {
            skip(tag);
        }
    }

    /** Passes the next element. The lengths within it have to add up, though nobody reads it. */
    public void skip(int tag) {
        skip(tag, MAX_SKIPPED_DEPTH);
    }

    private void skip(int tag, int depth) {
        boolean constructed = hasNext() && (array[position] & CONSTRUCTED) != 0;
        if (!constructed || depth == 0) {
            open(tag);
            return;
        }
        for (BerReader content = enter(tag); content.hasNext(); ) {
            content.skip(content.peek(), depth - 1);
        }
    }

    /** Reads all remaining elements. {@code element} has to pass one each time. */
    public <T> List<T> list(Function<BerReader, T> element) {
        List<T> all = new ArrayList<>();
        while (hasNext()) {
            all.add(element.apply(this));
        }
        return all;
    }

    public boolean bool(int tag) {
        return fixed(tag, 1) != 0;
    }

    /** A two's complement integer of up to 64 bits. */
    public long integer(int tag) {
        int length = open(tag);
        if (length < 1 || length > Long.BYTES) {
            throw new BerException("an integer of " + length + " bytes");
        }
        int spare = Long.SIZE - Byte.SIZE * length;
        return bigEndian(contentStart, length) << spare >> spare;
    }

    /** An integer that has to lie from {@code min} to {@code max}. */
    public int integer(int tag, int min, int max) {
        long value = integer(tag);
        if (value < min || value > max) {
            throw new BerException(value + " is outside " + min + " to " + max);
        }
        return (int) value;
    }

    public int int32(int tag) {
        return integer(tag, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    /** An integer from 0 to {@code max}. A set top bit is not a sign: some peers leave out the leading zero. */
    public long unsigned(int tag, long max) {
        int length = open(tag);
        long value = length < 1 || length > Long.BYTES ? -1 : bigEndian(contentStart, length);
        if (value < 0 || value > max) {
            throw new BerException("an unsigned integer outside 0 to " + max);
        }
        return value;
    }

    /** The constant whose ordinal the next integer is. */
    public <E extends Enum<E>> E enumerated(int tag, E[] constants) {
        return constants[integer(tag, 0, constants.length - 1)];
    }

    /** Content of exactly {@code length} bytes, at most eight, as a big-endian number. */
    public long fixed(int tag, int length) {
        int found = open(tag);
        if (found != length) {
            throw new BerException("tag %02X has %d bytes, not %d".formatted(tag, found, length));
        }
        return bigEndian(contentStart, length);
    }

    /** The length of the next element's content, without passing it. */
    public int peekLength() {
        int start = position;
        int length = open(peek());
        position = start;
        return length;
    }

    /** The size of the whole next element, without passing it. */
    public int peekSize() {
        int start = position;
        open(peek());
        int size = position - start;
        position = start;
        return size;
    }

    public byte[] octets(int tag) {
        int length = open(tag);
        return Arrays.copyOfRange(array, contentStart, contentStart + length);
    }

    /** A string of one byte a character. */
    public String string(int tag) {
        return text(tag, StandardCharsets.ISO_8859_1);
    }

    public String utf8(int tag) {
        return text(tag, StandardCharsets.UTF_8);
    }

    /** The fault to throw when the next element is none of a choice's alternatives. */
    public BerException unexpected(String expected) {
        return new BerException(
                hasNext() ? "expected %s, found tag %02X".formatted(expected, peek()) : expected + " is missing");
    }

    private String text(int tag, Charset charset) {
        int length = open(tag);
        return new String(array, contentStart, length, charset);
    }

    /** Passes an element, notes where its content starts, and gives the content's length. */
    private int open(int expected) {
        if (inner != null) {
            inner.finish();
            inner = null;
        }
        int start = position;
        if (!hasNext() || tag() != expected) {
            position = start;
            throw unexpected("tag %02X".formatted(expected));
        }
        int length = length(start);
        contentStart = position;
        if (length == INDEFINITE) {
            return passToEndOfContents();
        }
        position += length;
        return length;
    }

    private int tag() {
        int tag = next();
        if ((tag & 0x1F) != 0x1F) {
            return tag;
        }
        for (int i = 1; i < MAX_TAG_BYTES; i++) {
            int more = next();
            tag = tag << 8 | more;
            if (more < 0x80) {
                return tag;
            }
        }
        throw new BerException("a tag of more than " + MAX_TAG_BYTES + " bytes");
    }

    private int length(int elementStart) {
        long length = next();
        if (length == 0x80) {
            if ((array[elementStart] & CONSTRUCTED) == 0) {
                throw new BerException("a primitive element of indefinite length");
            }
            return INDEFINITE;
        }
        if (length > 0x80) {
            int bytes = (int) length & 0x7F;
            length = 0;
            for (int i = 0; i < bytes && length <= limit; i++) {
                length = length << 8 | next();
            }
        }
        if (length > limit - position) {
            throw new BerException("a length of " + length + " where " + (limit - position) + " bytes are left");
        }
        return (int) length;
    }

    /** Counts levels instead of recursing, so that no input can exhaust the stack. */
    private int passToEndOfContents() {
        for (int open = 1; open > 0; ) {
            int start = position;
            int tag = tag();
            int length = length(start);
            if (length == INDEFINITE) {
                open++;
            } else if (tag == 0 && position == start + 2 && length == 0) {
                open--;
            } else {
                position += length;
            }
        }
        return position - 2 - contentStart;
    }

    private int next() {
        if (position >= limit) {
            throw new BerException("an element is cut short");
        }
        return array[position++] & 0xFF;
    }

    private long bigEndian(int from, int length) {
        long value = 0;
        for (int i = 0; i < length; i++) {
            value = value << 8 | (array[from + i] & 0xFF);
        }
        return value;
    }
}
