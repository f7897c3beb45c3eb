package org.meterwave.testbed.internal.cli;

import static org.meterwave.testbed.internal.text.Json.object;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.meterwave.radio.wimax.CodeDetection;
import org.meterwave.radio.wimax.CodeSimulation;
import org.meterwave.settings.Inline;
import org.meterwave.settings.Setting;
import org.meterwave.testbed.internal.output.file.TextTable;
import org.meterwave.testbed.internal.text.Format;
import picocli.CommandLine.Command;

@Command(
        name = "wimax-detection",
        description = "How many pre-equalised ranging codes a WiMAX base station tells apart.",
        footerHeading = "%nExample:%n",
        footer = "  meterwave plan wimax-detection --codes hadamard --snr 10dB")
final class WimaxDetectionCalculator extends Calculator<WimaxDetectionCalculator.Question> {
    record Question(
            @Inline CodeSimulation simulation,

            @Setting(
                    key = "simulate",
                    fallback = "false",
                    doc = "Takes D from a simulation of the codes, which needs"
                            + " seconds. The table stays that of the formulas.")
            boolean simulate) {

        CodeDetection detection() {
            return simulation.detection();
        }

        int detectable() {
            return simulate ? simulation.detectableCodes() : detection().detectableCodes(simulation.probability());
        }

        /** Powers of two, and the counts on either side of the limit. */
        List<Integer> counts() {
            int detectable = detectable();
            return IntStream.rangeClosed(1, Math.min(detectable + 1, CodeDetection.LENGTH))
                    .filter(count -> Integer.bitCount(count) == 1 || count >= detectable)
                    .boxed()
                    .toList();
        }
    }

    WimaxDetectionCalculator() {
        super(Question.class);
    }

    @Override
    Map<String, Object> json(Question question) {
        return object(
                "detectable_codes", question.detectable(),
                "detection",
                        question.counts().stream()
                                .map(count -> object(
                                        "codes",
                                        count,
                                        "probability",
                                        question.detection().probability(count)))
                                .toList());
    }

    @Override
    String text(Question question) {
        TextTable table = new TextTable(">codes sent", ">all detected");
        question.counts()
                .forEach(count ->
                        table.row(count, Format.percent(question.detection().probability(count))));
        return "D, the key radio.random_access.detectable_codes, is " + question.detectable()
                + (question.simulate() ? " by simulation. The formulas give:" : ".") + "\n\n" + table;
    }
}
