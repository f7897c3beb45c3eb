package org.meterwave.testbed.internal.cli;

import static org.meterwave.testbed.internal.text.Json.object;

import java.util.Map;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.wimax.WimaxCoverage;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;
import org.meterwave.testbed.internal.output.file.TextTable;
import org.meterwave.testbed.internal.text.Format;
import picocli.CommandLine.Command;

@Command(
        name = "wimax-coverage",
        description = "How far a WiMAX cell reaches, to indoor meters and to outdoor devices.",
        footerHeading = "%nExample:%n",
        footer = "  meterwave plan wimax-coverage --set environment=rural --shadowing-margin 10dB")
final class WimaxCoverageCalculator extends WimaxCalculator<WimaxCoverageCalculator.Question> {
    record Question(
            @Setting(
                    key = "shadowing_margin",
                    fallback = "8.2dB",
                    unit = Unit.DECIBEL,
                    min = "0dB",
                    max = "50dB",
                    doc = "Kept in hand for shadowing, on top of the radio's own margins.")
            double marginDb) {}

    WimaxCoverageCalculator() {
        super(Question.class);
    }

    @Override
    Map<String, Object> json(Question question) {
        return object(
                "meter",
                json(coverage(question, Terminal.Kind.METER)),
                "grid_device",
                json(coverage(question, Terminal.Kind.GRID_DEVICE)));
    }

    @Override
    String text(Question question) {
        WimaxCoverage meter = coverage(question, Terminal.Kind.METER);
        WimaxCoverage outdoor = coverage(question, Terminal.Kind.GRID_DEVICE);
        TextTable table = new TextTable("link", ">sensitivity, dBm", ">path loss allowed, dB");
        row(table, "down to a meter", meter.downlink());
        row(table, "up from a meter", meter.uplink());
        row(table, "down to an outdoor device", outdoor.downlink());
        row(table, "up from an outdoor device", outdoor.uplink());
        return "The cell reaches " + reach(meter) + " to indoor meters, and " + reach(outdoor)
                + " to outdoor devices.\n\n" + table;
    }

    private WimaxCoverage coverage(Question question, Terminal.Kind kind) {
        return WimaxCoverage.of(radio(), kind, question.marginDb());
    }

    private static Map<String, Object> json(WimaxCoverage coverage) {
        return object(
                "max_radius_km", coverage.radiusM() / 1000,
                "households", coverage.households(),
                "downlink", json(coverage.downlink()),
                "uplink", json(coverage.uplink()));
    }

    private static Map<String, Object> json(WimaxCoverage.Budget budget) {
        return object("sensitivity_dbm", budget.sensitivityDbm(), "allowed_loss_db", budget.allowedLossDb());
    }

    private static void row(TextTable table, String link, WimaxCoverage.Budget budget) {
        table.row(link, Format.number(budget.sensitivityDbm(), 5), Format.number(budget.allowedLossDb(), 5));
    }

    private static String reach(WimaxCoverage coverage) {
        return Format.number(coverage.radiusM() / 1000, 3) + " km (" + coverage.households() + " households)";
    }
}
