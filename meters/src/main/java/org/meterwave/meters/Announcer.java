package org.meterwave.meters;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.net.InetSocketAddress;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.goose.GooseRoute;
import org.meterwave.iec61850.server.Ied;
import org.meterwave.meters.supply.LastGaspSettings;
import org.slf4j.LoggerFactory;

/**
 * Tells of a meter's power by routed GOOSE. Every change also enters the report buffer, so that a lost datagram loses
 * no event.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Closing a UDP port cannot fail.
final class Announcer {
    private final Meter meter;
    private final PowerGoose goose;
    private final ChannelFactory<? extends Channel> channels;
    private final InetSocketAddress destination;
    private @Nullable Channel channel;
    private @Nullable Runnable heldReport;
    private boolean hasNews;

    Announcer(
            Meter meter, PowerGoose goose, ChannelFactory<? extends Channel> channels, InetSocketAddress destination) {
        this.meter = meter;
        this.goose = goose;
        this.channels = channels;
        this.destination = destination;
    }

    /** Opens a port. A meter that has had an outage then says how its power stands. */
    void start() {
        Ied ied = meter.ied;
        ChannelFuture binding = new Bootstrap()
                .group(ied.eventLoop())
                .channelFactory(channels)
                .handler(new ChannelInboundHandlerAdapter())
                .bind(0);
        channel = binding.channel();
        binding.addListener(bound -> {
            if (!bound.isSuccess()) {
                if (meter.isRunning()) {
                    LoggerFactory.getLogger(Meter.class).warn("{} has no port for GOOSE", meter, bound.cause());
                }
                return;
            }
            GooseRoute route = GooseRoute.to(binding.channel(), destination)
                    .withKey(meter.type.settings.lastGasp().gooseKey().orElse(null))
                    .withRepetition(goose.repetition());
            if (hasNews) {
                ied.publish(route);
            } else {
                ied.publishChanges(route);
            }
        });
    }

    /** Closes the port. */
    void stop() {
        if (channel != null) {
            channel.close();
            channel = null;
        }
        releaseReport();
    }

    /**
     * Sets the power flags. If GOOSE alone carries last gasps, the report of one waits until the meter is dark or has
     * power.
     */
    void tell(boolean up, Instant at, @Nullable Runnable reportTrace) {
        releaseReport();
        hasNews = true;
        heldReport = meter.type.parts.power.setUnreported(meter.ied, up, at, reportTrace);
        if (up || !meter.isRunning() || meter.type.settings.lastGasp().by() == LastGaspSettings.By.BOTH) {
            releaseReport();
        }
    }

    private void releaseReport() {
        Runnable report = heldReport;
        heldReport = null;
        if (report != null) {
            report.run();
        }
    }
}
