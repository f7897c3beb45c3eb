package org.meterwave.radio.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.radio.clock.VirtualClock.MILLISECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Priority;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.lte.LteRadio;
import org.meterwave.radio.random.Seed;
import org.meterwave.radio.tcp.FixedPath;
import org.meterwave.settings.Binder;

class EchoTest implements Message {
    private final VirtualClock clock = new VirtualClock();
    private final FixedPath path = new FixedPath(clock);
    private final List<String> fates = new ArrayList<>();

    @Test
    void theLatencyIsTheRoundTrip() {
        path.delay(packet -> (packet.direction() == Direction.UPLINK ? 70 : 30) * MILLISECOND);
        assertThat(echo()).containsExactly("{air=100.0ms} at 100 ms");
    }

    @ParameterizedTest
    @EnumSource(Direction.class)
    void aLossEitherWayFailsIt(Direction lossy) {
        path.lose(packet -> packet.direction() == lossy);
        assertThat(echo()).containsExactly("retries-exhausted");
    }

    @Override
    public void delivered(Delays delays) {
        fates.add(delays + " at " + clock.now() / MILLISECOND + " ms");
    }

    @Override
    public void failed(String cause) {
        fates.add(cause);
    }

    private List<String> echo() {
        Link link =
                Binder.of(LteRadio.class).open(clock, new Seed(1)).attach(Terminal.of("meter", Terminal.Kind.METER));
        new Datagram(Direction.UPLINK, Priority.BEST_EFFORT, Optional.empty())
                .echo(clock, new Device("meter", path, link), 48, (device, sizeBytes) -> this);
        clock.runUntil(VirtualClock.SECOND);
        return fates;
    }
}
