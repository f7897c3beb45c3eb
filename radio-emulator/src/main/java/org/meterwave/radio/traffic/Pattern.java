package org.meterwave.radio.traffic;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.DoubleStream;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.settings.Choice;
import org.meterwave.settings.Inline;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;

/** Plain datagrams, by the pattern of their arrivals. */
public final class Pattern {
    /** The patterns, as options of a traffic item's {@code type}. */
    public static final Choice<Traffic> CHOICE = Choice.of(Traffic.class, "type")
            .or("poisson", Poisson.class)
            .or("periodic", Periodic.class)
            .or("uniform", Uniform.class)
            .or("burst", Burst.class)
            .or("outage", Outage.class)
            .or("echo", Echo.class);

    private Pattern() {}

    private interface OfDatagrams extends Traffic {
        Datagrams datagrams();

        @Override
        default List<String> flows() {
            return List.of(datagrams().name());
        }
    }

    record Poisson(
            @Inline Datagrams datagrams,

            @Setting(
                    key = "interval",
                    fallback = "1min",
                    min = "1us",
                    doc = "The mean of the exponential gaps between one device's datagrams.")
            Duration interval)
            implements OfDatagrams {
        @Override
        public void start(TrafficContext context) {
            datagrams.schedule(context, random -> {
                long[] last = {0};
                return index -> {
                    last[0] += Math.round(random.nextExponential() * (double) interval.toNanos());
                    return last[0];
                };
            });
        }
    }

    record Periodic(
            @Inline Datagrams datagrams,

            @Setting(key = "interval", fallback = "1min", min = "1us", doc = "The gap between one device's datagrams.")
            Duration interval,

            @Setting(
                    key = "aligned",
                    fallback = "false",
                    doc = "Whether all devices send at the same instants. If not, each has a random phase.")
            boolean aligned)
            implements OfDatagrams {
        @Override
        public void start(TrafficContext context) {
            datagrams.schedule(context, this::times);
        }

        LongUnaryOperator times(RandomStream random) {
            long phase = aligned ? 0 : random.nextLong(interval.toNanos());
            return index -> phase + index * interval.toNanos();
        }
    }

    record Echo(@Inline Periodic periodic) implements OfDatagrams {
        @Override
        public Datagrams datagrams() {
            return periodic.datagrams();
        }

        @Override
        public void start(TrafficContext context) {
            datagrams().scheduleEchoes(context, periodic::times);
        }
    }

    record Uniform(
            @Inline Datagrams datagrams,

            @Setting(
                    key = "interval",
                    fallback = "1min",
                    min = "1us",
                    doc = "Each device sends once in every interval, at a time drawn anew.")
            Duration interval)
            implements OfDatagrams {
        @Override
        public void start(TrafficContext context) {
            long nanos = interval.toNanos();
            datagrams.schedule(context, random -> index -> index * nanos + random.nextLong(nanos));
        }
    }

    record Burst(
            @Inline Datagrams datagrams,

            @Setting(
                    key = "over",
                    fallback = "10s",
                    doc = "Each device sends once, at a time drawn from Beta(3, 4) over this span (3GPP TR 37.868).")
            Duration over)
            implements OfDatagrams {
        @Override
        public void start(TrafficContext context) {
            datagrams.schedule(context, random -> index -> {
                if (index > 0) {
                    return VirtualClock.NEVER;
                }
                // The third smallest of six uniform draws is Beta(3, 4).
                double[] draws =
                        DoubleStream.generate(random::nextDouble).limit(6).toArray();
                Arrays.sort(draws);
                return Math.round(draws[2] * (double) over.toNanos());
            });
        }
    }

    record Outage(@Inline Datagrams datagrams) implements OfDatagrams {
        Outage {
            SettingException.require(
                    datagrams.devices().isEmpty(), "devices", "does not apply: only meters see outages");
        }

        @Override
        public void start(TrafficContext context) {
            datagrams.sendLastGasps(context);
        }
    }
}
