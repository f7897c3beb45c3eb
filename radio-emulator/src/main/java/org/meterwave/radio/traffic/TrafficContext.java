package org.meterwave.radio.traffic;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.Seed;

/** What a run lends to one {@link Traffic}. */
public interface TrafficContext {
    /** The run's clock. */
    VirtualClock clock();

    /** A seed for this traffic alone. */
    Seed seed();

    /** The run's meters. */
    List<Device> meters();

    /** Adds devices to the cell. Their ids are the prefix and a number. */
    List<Device> addDevices(String idPrefix, int count, Terminal.Kind kind);

    /** One of the flows that {@link Traffic#flows} names. */
    Flow flow(String name);

    /** Hears of each meter as it detects that its supply is gone, while its modem still runs. */
    void onOutage(Consumer<Device> listener);

    /**
     * Hears of each meter that owes a last gasp, with the time at which it noticed the outage, and lets the meter time
     * the copies. Internal.
     */
    default void onLastGasp(BiFunction<Device, Long, LastGasp> listener) {
        onOutage(meter -> {
            LastGasp gasp = listener.apply(meter, clock().now());
            gasp.sendCopy();
            gasp.end();
        });
    }

    /**
     * Adds a figure to the results, under a flow's name. It is read when the run ends. It cannot be combined with
     * another item's, so a second item that gives it for the same flow is refused.
     */
    void figure(String flow, String name, DoubleSupplier value);

    /** Adds a figure that is summed over the items that share the flow. */
    void total(String flow, String name, DoubleSupplier value);

    /** Adds a figure that is one such sum over another. */
    void ratio(String flow, String name, DoubleSupplier part, DoubleSupplier whole);
}
