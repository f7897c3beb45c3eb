package org.meterwave.radio.background;

import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.firewall.CarrierSettings;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.radio.tcp.Tcp;
import org.meterwave.radio.tcp.TcpSettings;
import org.meterwave.radio.traffic.Device;
import org.meterwave.radio.traffic.Flow;
import org.meterwave.radio.traffic.TrafficContext;
import org.meterwave.settings.Binder;

/** What the users of one application share. */
final class Service {
    final VirtualClock clock;
    final Tcp tcp;

    /** The bytes of downloads that have arrived, whether or not the download is complete. */
    long receivedBytes;

    private final TrafficContext context;
    private final Application application;

    Service(TrafficContext context, Application application) {
        this.context = context;
        this.application = application;
        clock = context.clock();
        // Phones and their servers are not the utility's to tune, so a scenario's TCP settings do not reach them.
        tcp = new Tcp(clock, Binder.of(TcpSettings.class), CarrierSettings.PRIVATE);
        if (application == Application.FTP || application == Application.WEB) {
            context.total(application.label(), "received_bytes", () -> (double) receivedBytes);
            context.ratio(application.label(), "packet_loss", () -> count("dropped_segments"), () -> count("segments"));
        }
    }

    Flow flow(Direction direction) {
        return context.flow(application.flow(direction));
    }

    RandomStream random(Device phone, Direction direction) {
        return context.seed().child(phone.id()).stream(direction.name());
    }

    private double count(String counter) {
        return tcp.counters().getOrDefault(counter, 0L).doubleValue();
    }
}
