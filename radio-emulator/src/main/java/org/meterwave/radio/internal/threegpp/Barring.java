package org.meterwave.radio.internal.threegpp;

import java.time.Duration;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.cell.Priority;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;

/** Which idle devices may call, and when those that may not try again. An answer to paging is never barred. */
public interface Barring {
    /** Whether a packet lets its device call whatever the bar. */
    boolean exempts(Packet packet);

    /** Whether a device that wants to call now may not. */
    boolean bars(Rrc device);

    /** When a device that has been barred so many times in a row tries again, or {@link VirtualClock#NEVER}. */
    long retryAt(Rrc device, int times);

    /** Whether a barred device with downlink data waits to be paged. If not, it also calls when the bar lifts. */
    boolean yieldsToPaging();

    /** Access class barring (TS 36.331 clause 5.3.3.11): each call goes on with the chance {@code factor}. */
    record ByChance(double factor, Duration time, int attempts, boolean metersOnly) implements Barring {
        @Override
        public boolean exempts(Packet packet) {
            return false;
        }

        @Override
        public boolean bars(Rrc device) {
            return factor < 1 && (!metersOnly || device.kind == Terminal.Kind.METER) && !device.random.chance(factor);
        }

        @Override
        public long retryAt(Rrc device, int times) {
            return times < attempts
                    ? device.now() + (long) ((0.7 + 0.6 * device.random.nextDouble()) * (double) time.toNanos())
                    : VirtualClock.NEVER;
        }

        @Override
        public boolean yieldsToPaging() {
            return true;
        }
    }

    /** Barring by class (TS 36.331 clause 5.3.3.14). The bar moves round, so that every class gets its turn. */
    record ByClass(int barredClasses, Duration rotation) implements Barring {
        private static final int CLASSES = 10;

        /** A packet of raised priority counts as exception data. */
        @Override
        public boolean exempts(Packet packet) {
            return packet.priority() != Priority.BEST_EFFORT;
        }

        @Override
        public boolean bars(Rrc device) {
            return isBarred(device, device.now() / rotation.toNanos());
        }

        /** A random time in the device's next turn. */
        @Override
        public long retryAt(Rrc device, int times) {
            if (barredClasses == CLASSES) {
                return VirtualClock.NEVER;
            }
            long length = rotation.toNanos();
            long turn = device.now() / length;
            while (isBarred(device, turn)) {
                turn++;
            }
            return turn * length + device.random.nextLong(length);
        }

        @Override
        public boolean yieldsToPaging() {
            return false;
        }

        private boolean isBarred(Rrc device, long turn) {
            return (device.identity + turn * (CLASSES - barredClasses)) % CLASSES < barredClasses;
        }
    }
}
