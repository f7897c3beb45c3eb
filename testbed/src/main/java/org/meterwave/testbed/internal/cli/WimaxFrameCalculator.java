package org.meterwave.testbed.internal.cli;

import static org.meterwave.testbed.internal.text.Json.object;

import java.time.Duration;
import java.util.Map;
import org.meterwave.radio.wimax.FrameBudget;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;
import org.meterwave.testbed.internal.output.file.TextTable;
import org.meterwave.testbed.internal.text.Format;
import picocli.CommandLine.Command;

@Command(
        name = "wimax-frame",
        description = "How many periodic streams fit in a WiMAX cell's frames at QPSK 1/2.",
        footerHeading = "%nExample:%n",
        footer = "  meterwave plan wimax-frame --packet 76B --interval 40ms --set header_compression=true")
final class WimaxFrameCalculator extends WimaxCalculator<WimaxFrameCalculator.Question> {
    record Question(
            @Setting(
                    key = "packet",
                    fallback = "48B",
                    unit = Unit.BYTE,
                    min = "1B",
                    max = "65535B",
                    doc = "The size of a packet, with its IP and UDP headers.")
            int packetBytes,

            @Setting(
                    key = "interval",
                    fallback = "20ms",
                    min = "5ms",
                    max = "1h",
                    doc = "The time between a stream's packets.")
            Duration interval) {
        long streams(int perFrame) {
            return perFrame * (long) FrameBudget.framesIn(interval);
        }
    }

    WimaxFrameCalculator() {
        super(Question.class);
    }

    @Override
    Map<String, Object> json(Question question) {
        FrameBudget budget = FrameBudget.of(radio(), question.packetBytes());
        return object(
                "symbols", budget.symbols(),
                "downlink_units", budget.downlinkUnits(),
                "uplink_units", budget.uplinkUnits(),
                "pdu_bytes", budget.pduBytes(),
                "uplink",
                        object(
                                "per_frame",
                                budget.uplinkStreams(),
                                "streams",
                                question.streams(budget.uplinkStreams())),
                "relayed",
                        object(
                                "per_frame",
                                budget.relayedStreams(),
                                "streams",
                                question.streams(budget.relayedStreams())));
    }

    @Override
    String text(Question question) {
        FrameBudget budget = FrameBudget.of(radio(), question.packetBytes());
        TextTable table = new TextTable(
                        "whole packets", ">in a frame", ">streams, every " + Format.duration(question.interval()))
                .row("to the utility", budget.uplinkStreams(), question.streams(budget.uplinkStreams()))
                .row("from device to device", budget.relayedStreams(), question.streams(budget.relayedStreams()));
        return "A frame of " + budget.symbols() + " symbols has " + budget.downlinkUnits()
                + " bits free on the downlink and " + budget.uplinkUnits() + " on the uplink. A packet takes "
                + budget.pduBytes() + " bytes.\n\n" + table;
    }
}
