package org.meterwave.radio.ltem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.lte.phy.Mcs;
import org.meterwave.radio.lte.phy.PrachPattern;
import org.meterwave.radio.lte.phy.RrcMessage;
import org.meterwave.radio.propagation.Decibels;

/** One coverage level: its preambles, its search space, and how it codes what a device sends and receives. */
final class Level {
    /** A control message on two resource blocks is about as dense as MCS 0, so it is taken to need as much. */
    private static final double CONTROL_DB = Mcs.DOWNLINK.thresholdDb(0);

    /** What an acknowledgement or a scheduling request needs on the PUCCH; an assumption. */
    private static final double SIGNAL_DB = -7.5;

    final Mode mode;
    final Prach prach;
    final SearchSpace searchSpace;

    private final LinkSettings link;
    private final Formats downlink;
    private final Formats uplink;
    private final List<Format> controls;

    Level(LteMRadio radio, int index) {
        AccessSettings access = radio.randomAccess();
        link = radio.link();
        mode = Mode.of(index);
        prach = new Prach(
                access.configuration().get(index), access.repetitions().get(index), link);
        searchSpace = SearchSpace.of(access.controlRepetitions().get(index), access.controlPeriodFactor());
        downlink = Formats.downlink(mode, radio);
        uplink = Formats.uplink(mode, radio);
        controls = controls(searchSpace, link);
    }

    /** The control messages of a search space, shortest and narrowest first. */
    static List<Format> controls(SearchSpace space, LinkSettings link) {
        List<Format> controls = new ArrayList<>();
        for (int times = space.fewestRepetitions(); times <= space.length(); times *= 2) {
            for (int blocks = 2; blocks <= Lane.BLOCKS; blocks += 2) {
                controls.add(new Format(0, blocks, times, CONTROL_DB - Decibels.of(blocks / 2.0) - link.gainDb(times)));
            }
        }
        return controls;
    }

    /** The first of those that a device can decode, or else the sturdiest. */
    static Format control(List<Format> controls, Reception reception) {
        for (Format control : controls) {
            if (control.requiredSinrDb() <= reception.downlinkSinrDb()) {
                return control;
            }
        }
        return controls.get(controls.size() - 1);
    }

    /** Whether a device can get through random access here, at the first attempt nine times in ten. */
    boolean serves(Reception reception) {
        return preambleMarginDb(reception) >= 0
                && downlinkMarginDb(setUp(reception), reception) >= 0
                && uplinkMarginDb(whole(Direction.UPLINK, reception, RrcMessage.CONNECTION_REQUEST.bytes()), reception)
                        >= 0;
    }

    /** Msg2, and the Msg3 that it grants. */
    Exchange response(Reception reception) {
        return new Exchange(
                searchSpace,
                control(controls, reception),
                whole(Direction.DOWNLINK, reception, RrcMessage.RANDOM_ACCESS_RESPONSE.bytes()),
                whole(Direction.UPLINK, reception, RrcMessage.CONNECTION_REQUEST.bytes()),
                0);
    }

    /** Msg4. */
    Exchange setUp(Reception reception) {
        return exchange(
                Direction.DOWNLINK,
                whole(Direction.DOWNLINK, reception, RrcMessage.CONNECTION_SETUP.bytes()),
                reception);
    }

    /** One block with its control message, and in the downlink its acknowledgement. */
    Exchange exchange(Direction direction, Format block, Reception reception) {
        Format control = control(controls, reception);
        return direction == Direction.UPLINK
                ? new Exchange(searchSpace, control, null, block, 0)
                : new Exchange(searchSpace, control, block, null, signalRepetitions(reception));
    }

    Format whole(Direction direction, Reception reception, int bytes) {
        return formats(direction).whole(sinrDb(direction, reception), bytes);
    }

    Format next(Direction direction, Reception reception, int backlogBytes, int headerBytes) {
        return formats(direction).next(sinrDb(direction, reception), backlogBytes, headerBytes);
    }

    /** The subframes that the device sends for on the PUCCH. */
    int signalRepetitions(Reception reception) {
        int times = 1;
        while (times < mode.signalRepetitions && reception.uplinkSinrDb(mode, 1) + link.gainDb(times) < SIGNAL_DB) {
            times *= 2;
        }
        return times;
    }

    /** A preamble's target power lies far above what detection needs, so only the device's greatest power counts. */
    double preambleMarginDb(Reception reception) {
        return reception.fullPowerSinrDb(PrachPattern.BLOCKS) - prach.requiredSinrDb;
    }

    double uplinkMarginDb(Format block, Reception reception) {
        return reception.uplinkSinrDb(mode, block.blocks()) - block.requiredSinrDb();
    }

    private static double downlinkMarginDb(Exchange exchange, Reception reception) {
        return reception.downlinkSinrDb() - exchange.downlinkSinrDb();
    }

    private Formats formats(Direction direction) {
        return direction == Direction.UPLINK ? uplink : downlink;
    }

    private IntToDoubleFunction sinrDb(Direction direction, Reception reception) {
        return direction == Direction.UPLINK
                ? blocks -> reception.uplinkSinrDb(mode, blocks)
                : blocks -> reception.downlinkSinrDb();
    }
}
