package org.meterwave.radio.application;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.radio.application.CollapsePredictor.Forecast;
import org.meterwave.radio.application.TwoBus.Measurement;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.wimax.WimaxRadio;
import org.meterwave.settings.Binder;
import org.meterwave.settings.SettingException;

class VoltageCollapseTest {
    private static final ZipLoad CONSTANT_POWER = new ZipLoad(0, 0);

    @Test
    void aConstantPowerCollapsesWhereTheLoadMatchesTheLine() {
        // With |Z| = 0.5 at 53.13 degrees and a load at 36.87, the cosine of their difference is 0.96.
        TwoBus bus = new TwoBus(0.3, 0.4, 0.8, CONSTANT_POWER);
        assertThat(bus.collapseDemand).isCloseTo(0.8 / (2 * 0.5 * 1.96), within(1e-9));
        assertThat(bus.collapseVoltage).isCloseTo(1 / Math.sqrt(2 * 1.96), within(1e-6));
    }

    @Test
    void aLoadThatYieldsCollapsesBeyondTheGreatestPower() {
        // On a pure reactance P = V sqrt(1 - V^2) / X, which peaks at V^2 = 1/2. The demand is P / (0.5 + 0.5 V^2), and
        // its
        // derivative vanishes at V^2 = 1/3.
        TwoBus bus = new TwoBus(0, 0.25, 1, new ZipLoad(0.5, 0));
        assertThat(bus.collapseVoltage).isCloseTo(Math.sqrt(1.0 / 3), within(1e-6));
        assertThat(bus.collapseDemand).isCloseTo(2 * Math.sqrt(2), within(1e-9));
    }

    @Test
    void aMeasurementSatisfiesThePowerFlowOfEquations79And710() {
        Measurement at = new TwoBus(0.3, 0.4, 0.8, new ZipLoad(0.2, 0.3)).measure(0, 0.35);
        double inPhase = Math.cos(at.angle()) - at.voltage();
        double scale = at.voltage() / 0.25;
        assertThat(scale * (inPhase * 0.3 - Math.sin(at.angle()) * 0.4)).isCloseTo(at.power(), within(1e-9));
        assertThat(scale * (inPhase * 0.4 + Math.sin(at.angle()) * 0.3)).isCloseTo(0.75 * at.power(), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0.6", "0.95"})
    void aParabolaIsRecoveredBeforeAndAfterItsPeak(double peakVoltage) {
        List<Measurement> samples = Stream.of(0.9, 0.88, 0.85, 0.8)
                .map(v -> new Measurement(0, v, 0, 2 - 5 * Math.pow(v - peakVoltage, 2)))
                .toList();
        NoseCurve free = NoseCurve.fit(samples).orElseThrow();
        for (NoseCurve nose : List.of(free, free.withPeak(2, samples))) {
            assertThat(new double[] {nose.peakPower(), nose.peakVoltage(), nose.bend()})
                    .containsExactly(new double[] {2, peakVoltage, 5}, within(1e-5));
        }
    }

    @Test
    void thePeakOfASinusoidIsItsOffsetPlusItsAmplitude() {
        List<Measurement> samples = Stream.of(-0.2, -0.21, -0.23, -0.26)
                .map(angle -> new Measurement(0, 1, angle, 1 + 3 * Math.cos(angle) - 4 * Math.sin(angle)))
                .toList();
        assertThat(NoseCurve.peakByAngle(samples).orElseThrow()).isCloseTo(6, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0%, 0%", "20%, 20%", "50%, 0%", "0%, 50%", "25%, 50%"})
    void theForecastConvergesOnTheExactPointOfCollapse(String impedance, String current) {
        RisingLoad load = Binder.of(RisingLoad.class, "constant_impedance=" + impedance, "constant_current=" + current);
        TwoBus bus = load.bus();
        double dueS = load.timeOf(bus.collapseDemand);
        Forecast early = forecast(load, dueS - 20, 50);
        Forecast late = forecast(load, dueS - 2, 50);

        assertThat(late.voltage()).isCloseTo(bus.collapseVoltage, withinPercentage(1));
        assertThat(Math.abs(late.voltage() - bus.collapseVoltage))
                .isLessThan(Math.abs(early.voltage() - bus.collapseVoltage));
        // Near a fold the voltage falls as the root of the time left. Two terms of that root's series reach the fold
        // when
        // x/2 + x^2/8 = 1, so the thesis's method gives sqrt(12) - 2 times the time that is really left.
        assertThat((late.timeS() - (dueS - 2)) / 2).isCloseTo(Math.sqrt(12) - 2, withinPercentage(10));
        assertThat(forecast(load, dueS - 2, 10).timeS())
                .as("slower reports mislead more")
                .isGreaterThan(late.timeS());
    }

    @Test
    void thePredictorRaisesTheRateShedsTheLoadInTimeAndLowersTheRateAgain() {
        Stage stage = watched("0s").run(200);
        int triggered = (int) stage.figure("triggered_s");
        int shed = (int) stage.figure("shed_s");

        assertThat(stage.figure("collapsed")).isZero();
        assertThat(stage.figure("collapse_due_s") - stage.figure("shed_s")).isBetween(1.0, 2.0);
        assertThat(IntStream.of(triggered - 2, triggered + 2, shed - 1, shed + 2)
                        .mapToLong(second -> stage.fates("phasor").stream()
                                .filter(fate -> fate.dueAt() / VirtualClock.SECOND == second)
                                .count()))
                .containsExactly(20L, 100L, 100L, 20L);
        assertThat(stage.fates("phasor-command"))
                .as("two switches for each unit, and the shedding")
                .hasSize(5);
    }

    @Test
    void aSlowNetworkDeliversTheCommandTooLate() {
        Stage stage = watched("1500ms").run(200);
        assertThat(stage.figure("warned_s")).isLessThan(stage.figure("collapse_due_s"));
        assertThat(stage.figure("shed_s")).isNaN();
        assertThat(stage.figure("collapsed")).isOne();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      rising_load.demand=2                                        | rising_load.demand: is beyond this line
      rising_load.constant_current=80%                            | at least 5% at constant power
      rising_load.demand=1 switches[0].at=1s switches[0].rate=1Hz | switches: cannot be given with rising_load
      """)
    void anImpossibleSettingIsRefusedWithItsCause(String assignments, String message) {
        assertThatThrownBy(() -> Binder.of(Phasors.class, assignments.split(" ", -1)))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(message);
    }

    private static Stage watched(String coreDelay) {
        return new Stage(
                Binder.of(WimaxRadio.class, "core_delay=" + coreDelay),
                Phasors.class,
                "devices=2",
                "rate=10Hz",
                "rising_load.start=1min");
    }

    private static Forecast forecast(RisingLoad load, double atS, double perSecond) {
        TwoBus bus = load.bus();
        CollapsePredictor predictor = new CollapsePredictor(load.load(), load.samples());
        for (int ago = load.samples() + 1; ago >= 0; ago--) {
            double timeS = atS - ago / perSecond;
            predictor.add(bus.measure(timeS, load.demandAt(timeS)));
            if (ago == 1) {
                assertThat(predictor.forecast()).isPresent();
            }
        }
        return predictor.forecast().orElseThrow();
    }
}
