package org.meterwave.testbed.internal.input.scenario;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.check.Check;

/**
 * The metering use cases, each with the rate, deadline and reliability that Nair (2017, Tables 2-2 and 2-3) gives after
 * the OpenSG task force. Each is a flow of the same name.
 */
public enum UseCase {
    ON_DEMAND_READ(25, Duration.ofSeconds(15), 0.98),
    /** A residential meter's, every 4 hours. */
    INTERVAL_READ(6000, Duration.ofHours(4), 0.98),
    /** Four a month. */
    METER_EVENT(4 * 12 / 365.0, Duration.ofMinutes(4), 0.98),
    REAL_TIME_PRICE(60, Duration.ofSeconds(5), 0.99),
    TIME_OF_USE_PRICE(60, Duration.ofSeconds(5), 0.99),
    /** The top of the table's range. The command has a minute and its acknowledgement two; here both share the one. */
    SERVICE_SWITCH(50, Duration.ofMinutes(1), 0.98),
    LOAD_CONTROL(60, Duration.ofSeconds(5), 0.99),
    /** Twice a year for each meter. */
    FIRMWARE(2000 / 365.0, Duration.ofHours(4), 0.98);

    /** Of last gasps and restorations, in a large outage. */
    private static final Duration OUTAGE_DEADLINE = Duration.ofSeconds(20);

    private static final double OUTAGE_RELIABILITY = 0.30;

    private final double perThousandMetersADay;
    private final Duration deadline;
    private final double reliability;

    UseCase(double perThousandMetersADay, Duration deadline, double reliability) {
        this.perThousandMetersADay = perThousandMetersADay;
        this.deadline = deadline;
        this.reliability = reliability;
    }

    /** The name of its flow. */
    public String flow() {
        return Spelling.label(this);
    }

    /** How often it happens to one meter in a day, on average. */
    public double perMeterADay() {
        return perThousandMetersADay / 1000;
    }

    Duration meanInterval() {
        return Duration.ofSeconds(Math.round((double) Duration.ofDays(1).toSeconds() / perMeterADay()));
    }

    /** The checks of the whole mix, if it is on, and of what the events fire. */
    static Stream<Check> checks(boolean mix, List<Event> events) {
        Stream<UseCase> fired = events.stream()
                .flatMap(event -> event.useCase().stream())
                .filter(UseCaseEvent::check)
                .map(UseCaseEvent::useCase);
        if (!mix) {
            return fired.map(UseCase::check);
        }
        List<String> outageFlows = new ArrayList<>();
        if (events.stream()
                .anyMatch(event ->
                        event.outage().isPresent() || event.replay().file().isPresent())) {
            outageFlows.add("last-gasp");
        }
        if (events.stream()
                .anyMatch(event -> event.restore().isPresent()
                        || event.outage().flatMap(Event.Outage::lasts).isPresent())) {
            outageFlows.add("restoration");
        }
        return Stream.concat(
                Stream.of(values()).map(UseCase::check),
                outageFlows.stream().map(flow -> Check.within(flow, OUTAGE_DEADLINE, OUTAGE_RELIABILITY)));
    }

    private Check check() {
        return Check.within(flow(), deadline, reliability);
    }
}
