package org.meterwave.meters;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.ManualIoEventLoop;
import io.netty.channel.local.LocalAddress;
import io.netty.channel.local.LocalChannel;
import io.netty.channel.local.LocalIoHandler;
import io.netty.channel.local.LocalServerChannel;
import io.netty.util.concurrent.MockTicker;
import io.netty.util.concurrent.Ticker;
import java.net.SocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.meterwave.iec61850.acsi.Command;
import org.meterwave.iec61850.acsi.Report;
import org.meterwave.iec61850.client.IedClient;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.iec61850.scl.SclException;
import org.meterwave.iec61850.server.IedServer;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.data.Data;
import org.meterwave.settings.Binder;

/** One meter and a client, joined in memory, on a clock that moves only when told to. */
final class Bench implements AutoCloseable {
    static final Instant START = Instant.parse("2026-03-02T17:50:00Z");

    private final MockTicker ticker = Ticker.newMockTicker();
    private final ManualIoEventLoop loop =
            new ManualIoEventLoop(null, Thread.currentThread(), LocalIoHandler.newFactory(), ticker);
    private final String device;

    final Platform platform =
            new Platform(loop, () -> START.plusNanos(ticker.nanoTime()), LocalChannel::new, LocalServerChannel::new);
    final MeterType type;
    final Meter meter;
    final SocketAddress address;
    IedConnection client;

    Bench(String... settings) {
        try {
            type = MeterType.of(Binder.of(MeterSettings.class, settings));
        } catch (SclException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        meter = new Meter(type, "SM000001", platform, 1);
        device = type.model().devices().get(0).name("SM000001");
        address = await(meter.listen(new IedServer(), LocalAddress.ANY)).address();
        connect();
    }

    void connect() {
        client = await(new IedClient().connect(platform, address));
    }

    Reference reference(String item) {
        return Reference.parse(device + "/" + item);
    }

    Data read(String item) {
        return await(client.read(reference(item)));
    }

    double number(String item) {
        Data value = read(item);
        return value instanceof Data.Float32 real ? real.value() : (double) ((Data.Int) value).value();
    }

    void operate(String object, Data value) {
        await(await(client.control(reference(object + "[CO]"))).execute(Command.of(value)));
    }

    /** The list that the block's reports will arrive in. */
    List<Report> subscribe(String block, ReportSettings settings) {
        List<Report> reports = new ArrayList<>();
        await(client.subscribe(reference(block), settings, reports::add));
        return reports;
    }

    <T> T await(CompletableFuture<T> future) {
        settle();
        assertThat(future).isDone();
        return future.join();
    }

    /** Lets time pass, a second at a time. */
    void pass(Duration time) {
        for (long second = 0; second < time.toSeconds(); second++) {
            settle();
            ticker.advance(1, TimeUnit.SECONDS);
        }
        settle();
    }

    /** Lets time pass in one step. */
    void jump(Duration time) {
        ticker.advance(time.toNanos(), TimeUnit.NANOSECONDS);
        settle();
    }

    @Override
    public void close() {
        await(meter.close());
    }

    private void settle() {
        for (int turn = 0; loop.runNow() > 0; turn++) {
            assertThat(turn).isLessThan(100_000);
        }
    }
}
