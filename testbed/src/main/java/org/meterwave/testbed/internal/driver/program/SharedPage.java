package org.meterwave.testbed.internal.driver.program;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.meterwave.radio.clock.VirtualClock;

/** The memory that the driver shares with the program. It is {@code struct page} of clock.h, which explains it. */
final class SharedPage {
    /** The key of a thread that counts as busy although it sleeps. */
    static final long WORKING = -1;

    /** The key of a wait that anything may end. */
    static final long ANYTHING = 0;

    /** The thread of a slot that holds a timer. */
    static final int TIMER = -1;

    /** The thread of an empty slot. */
    static final int FREE = 0;

    /** Keys below this are ports. */
    static final int PORTS = 65_536;

    private static final int CALLS = 4096;
    private static final int SLOTS = 32_768;
    private static final int CALL_SIZE = 8;
    private static final int SLOT_SIZE = 48;
    private static final byte METER = 1;

    private static final int NOW = 0;
    private static final int EPOCH = 8;
    private static final int DRIVER = 16;
    private static final int SLOTS_USED = 20;
    private static final int CLAIMS = 24;
    private static final int CALLS_MADE = 28;
    private static final int SPINS = 32;
    private static final int FIRST_LISTENER = 40;
    private static final int FIRST_CALL = FIRST_LISTENER + PORTS;
    private static final int FIRST_SLOT = FIRST_CALL + CALLS * CALL_SIZE;

    private static final VarHandle INT = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.nativeOrder());
    private static final VarHandle LONG = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private final Path file;
    private final ByteBuffer memory;

    /** One thread's wait, or a timer. */
    final class Slot {
        private final int at;

        private Slot(int index) {
            at = FIRST_SLOT + index * SLOT_SIZE;
        }

        int thread() {
            return intAt(at);
        }

        int process() {
            return intAt(at + 4);
        }

        long deadline() {
            return longAt(at + 8);
        }

        long key() {
            return longAt(at + 16);
        }

        long waits() {
            return longAt(at + 24);
        }

        void forgetKey() {
            LONG.setVolatile(memory, at + 16, ANYTHING);
        }

        void free() {
            forgetKey();
            LONG.setVolatile(memory, at + 8, VirtualClock.NEVER);
            INT.setVolatile(memory, at + 4, 0);
            INT.setVolatile(memory, at, FREE);
        }
    }

    SharedPage(Path file, Instant start) throws IOException {
        this.file = file;
        try (FileChannel channel = FileChannel.open(
                file, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            memory = channel.map(FileChannel.MapMode.READ_WRITE, 0, FIRST_SLOT + SLOTS * SLOT_SIZE);
        }
        LONG.setVolatile(memory, EPOCH, Instant.EPOCH.until(start, ChronoUnit.NANOS));
        INT.setVolatile(memory, DRIVER, (int) ProcessHandle.current().pid());
    }

    Path file() {
        return file;
    }

    long now() {
        return longAt(NOW);
    }

    void setNow(long now) {
        LONG.setVolatile(memory, NOW, now);
    }

    void addMeter(int port) {
        memory.put(FIRST_LISTENER + port, METER);
    }

    int slots() {
        return intAt(SLOTS_USED);
    }

    Slot slot(int index) {
        return new Slot(index);
    }

    /** Changes whenever the program takes or frees a slot. */
    int claims() {
        return intAt(CLAIMS);
    }

    long spins() {
        return longAt(SPINS);
    }

    /** How many entries for connections to outside servers have been used. */
    int calls() {
        return Math.min(CALLS, intAt(CALLS_MADE));
    }

    /** The process that waits for an answer on such a connection, or 0. */
    int caller(int call) {
        return intAt(FIRST_CALL + call * CALL_SIZE);
    }

    /** The server's port, or 0 for a Unix socket. */
    int calledPort(int call) {
        return intAt(FIRST_CALL + call * CALL_SIZE + 4);
    }

    void stopWaiting(int call) {
        INT.setVolatile(memory, FIRST_CALL + call * CALL_SIZE, 0);
    }

    private int intAt(int offset) {
        return (int) INT.getVolatile(memory, offset);
    }

    private long longAt(int offset) {
        return (long) LONG.getVolatile(memory, offset);
    }
}
