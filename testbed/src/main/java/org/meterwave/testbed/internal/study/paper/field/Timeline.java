package org.meterwave.testbed.internal.study.paper.field;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.ModemEnergy;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.cell.Radio;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.Seed;
import org.meterwave.radio.traffic.Datagram;

/**
 * One exchange of a lone NB-IoT device, as a capture of its uplink would show it. Times are in milliseconds from the
 * start of Msg3.
 *
 * @param msg4 the end of Msg4, which is 12 ms before its acknowledgement
 * @param data the start of the first data
 * @param answer the arrival of the echo
 */
record Timeline(double msg4, double data, double answer) {
    private static final double LOSS_DB = 110;
    private static final int ACKNOWLEDGEMENT_DELAY_MS = 12;
    private static final int ECHO_BYTES = 20 + Datagram.HEADER_BYTES;
    private static final long PATIENCE = 60 * VirtualClock.SECOND;

    /** From idle. The device's transmissions are the preamble, Msg3, the acknowledgement of Msg4, and the data. */
    static Timeline ofEcho(Radio radio, int seed) {
        VirtualClock clock = new VirtualClock();
        Link device = attach(radio.open(clock, new Seed(seed)));
        AtomicBoolean answered = new AtomicBoolean();
        send(clock, device, Direction.UPLINK, () -> send(clock, device, Direction.DOWNLINK, () -> answered.set(true)));
        List<Double> starts = transmissions(clock, device, answered::get);
        double msg3 = starts.get(1);
        return new Timeline(
                starts.get(2) - ACKNOWLEDGEMENT_DELAY_MS - msg3, starts.get(3) - msg3, millis(clock) - msg3);
    }

    /** From Msg3 to the last message of an attach. */
    static double attachMs(Radio radio, int seed) {
        VirtualClock clock = new VirtualClock();
        Cell cell = radio.open(clock, new Seed(seed));
        Link device = attach(cell);
        device.setPowered(false);
        device.setPowered(true);
        double msg3 = transmissions(clock, device, () -> cell.counters().getOrDefault("attaches", 0L) > 0)
                .get(1);
        return millis(clock) - msg3;
    }

    private static Link attach(Cell cell) {
        return cell.attach(Terminal.of("device", Terminal.Kind.METER).withCouplingLossDb(LOSS_DB));
    }

    /** Runs until something has happened, and gives the subframes in which the device began to send. */
    private static List<Double> transmissions(VirtualClock clock, Link device, BooleanSupplier done) {
        ModemEnergy energy = device.energy().orElseThrow();
        List<Double> starts = new ArrayList<>();
        boolean sending = false;
        while (!done.getAsBoolean()) {
            if (clock.now() > PATIENCE) {
                throw new IllegalStateException("a lone device with a good link got no answer");
            }
            double before = energy.joules(ModemEnergy.State.TRANSMIT);
            clock.runUntil(clock.now() + VirtualClock.MILLISECOND);
            boolean sent = energy.joules(ModemEnergy.State.TRANSMIT) > before;
            if (sent && !sending) {
                starts.add(millis(clock) - 1);
            }
            sending = sent;
        }
        return starts;
    }

    private static void send(VirtualClock clock, Link link, Direction direction, Runnable arrived) {
        send(clock, link, direction, ECHO_BYTES, arrived);
    }

    static void send(VirtualClock clock, Link link, Direction direction, int bytes, Runnable arrived) {
        link.send(new Packet(direction, bytes, clock.now()) {
            @Override
            public void delivered() {
                arrived.run();
            }

            @Override
            public void dropped(DropCause cause) {
                throw new IllegalStateException("a lone device in coverage lost a packet: " + cause.label());
            }
        });
    }

    private static double millis(VirtualClock clock) {
        return (double) clock.now() / VirtualClock.MILLISECOND;
    }
}
