package org.meterwave.testbed.internal.input.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.meterwave.mdms.Cause;
import org.meterwave.mdms.Flow;
import org.meterwave.radio.application.Applications;
import org.meterwave.radio.background.Background;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Radio;
import org.meterwave.radio.lte.LteRadio;
import org.meterwave.radio.ltem.LteMRadio;
import org.meterwave.radio.nbiot.NbIotRadio;
import org.meterwave.radio.traffic.Pattern;
import org.meterwave.radio.traffic.PhasorReports;
import org.meterwave.radio.traffic.Traffic;
import org.meterwave.radio.wimax.WimaxRadio;
import org.meterwave.settings.Binder;
import org.meterwave.settings.Choice;

/** The radios, traffic types and flows that a scenario can name. */
public final class Catalog {
    /** The options of {@code radio.technology}; the first is the default. */
    public static final Choice<Radio> RADIOS = Choice.of(Radio.class, "technology")
            .or("lte", LteRadio.class)
            .or("nb-iot", NbIotRadio.class)
            .or("lte-m", LteMRadio.class)
            .or("wimax", WimaxRadio.class);

    /** The options of a traffic item's {@code type}. */
    static final Choice<Traffic> TRAFFIC = Applications.addTo(
            Pattern.CHOICE.or("background", Background.class).or("phasor-reports", PhasorReports.class));

    /** Reads scenarios. */
    public static final Binder BINDER = new Binder(RADIOS, TRAFFIC);

    /** The flows of real MMS traffic. */
    static final List<String> MMS_FLOWS = Stream.of(
                    Arrays.stream(Flow.values()).map(Flow::label),
                    Stream.of("last-gasp", "restoration", UseCase.METER_EVENT.flow()),
                    Arrays.stream(ObservedFlow.values()).map(ObservedFlow::label))
            .flatMap(names -> names)
            .toList();

    /** Every cause for which a message can fail. */
    static final List<String> CAUSES = Stream.of(
                    Arrays.stream(DropCause.values()).map(DropCause::label),
                    Arrays.stream(Cause.values()).map(Cause::label),
                    Arrays.stream(ObservedCause.values()).map(ObservedCause::label))
            .flatMap(names -> names)
            .toList();

    private Catalog() {}
}
