package org.meterwave.radio.wimax;

import java.time.Duration;
import org.meterwave.settings.SettingException;

/**
 * What fits in a frame at QPSK 1/2, after Khan's section 3.3.3. A unit is one data subcarrier for one symbol, and
 * carries one bit. Unlike the cell, the budget does not round bursts up to whole slots.
 *
 * <p>Get one from {@link #of}. Its constructor is Internal, as it grows with each new figure.
 *
 * @param symbols in the frame, with the preamble
 * @param downlinkUnits left by the preamble and the empty MAPs
 * @param uplinkUnits left by ranging and channel reports
 * @param pduBytes one packet on the air, with its MAC header and CRC
 * @param uplinkStreams how many packets fit in a frame if each is granted room on the uplink
 * @param relayedStreams how many fit if each also comes down again, to another device
 */
public record FrameBudget(
        int symbols, int downlinkUnits, int uplinkUnits, int pduBytes, int uplinkStreams, int relayedStreams) {

    /** The budget for packets of a size that includes their IP and transport headers. */
    public static FrameBudget of(WimaxRadio radio, int packetBytes) {
        SettingException.require(packetBytes > 0 && packetBytes <= 65_535, "packet", "should be from 1B to 65535B");
        FrameLayout layout = radio.layout();
        int downlink =
                layout.downlinkSlots() * FrameLayout.SLOT_UNITS - FrameLayout.EMPTY_MAP_BITS * layout.mapRepetition();
        int uplink = layout.uplinkDataSlots() * FrameLayout.SLOT_UNITS;
        int pduBytes = Bearer.pduBytes(radio, packetBytes);
        int repetition = radio.persistentScheduling() ? 0 : layout.mapRepetition();
        int upEntry = repetition * FrameLayout.UPLINK_ENTRY_BITS;
        int downEntry = repetition * FrameLayout.DOWNLINK_ENTRY_BITS;
        int bursts = uplink / (8 * pduBytes);
        return new FrameBudget(
                FrameLayout.SYMBOLS,
                downlink,
                uplink,
                pduBytes,
                upEntry == 0 ? bursts : Math.min(bursts, downlink / upEntry),
                Math.min(bursts, downlink / (8 * pduBytes + upEntry + downEntry)));
    }

    /** How many frames there are in a period, over which streams of that period can be spread. */
    public static double framesIn(Duration period) {
        return (double) period.toNanos() / FrameLayout.FRAME;
    }
}
