package org.meterwave.testbed.internal.emulation.event;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.record.ledger.Outcome;

/** Five meters on three feeders of two substations, with no MDMS. Each sends a datagram when it notices an outage. */
final class Village implements AutoCloseable {
    final Run emulation;
    final List<Outcome> datagrams = new ArrayList<>();

    Village(Path folder, String yaml) {
        try {
            Files.writeString(folder.resolve("meters.csv"), """
                    meter_id,substation,feeder,coupling_loss_db
                    001,North,Mill,100
                    002,North,Mill,100
                    003,North,1,100
                    004,South,1,100
                    005,South,1,100
                    """);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String rest = "\nduration: 1h\nmeters: {file: meters.csv}\nmdms: {enabled: no}\ntraffic: [{type: outage}]";
        emulation = new Run(ScenarioSource.parse(yaml + rest, folder.resolve("village.yaml")), Run.Options.BARE);
        emulation.ledger().addReader(datagrams::add);
    }

    Village at(double seconds) {
        emulation.world().network().runUntil(Math.round(seconds * VirtualClock.SECOND));
        return this;
    }

    /** The ids of the meters that have no mains. */
    List<String> out() {
        return IntStream.range(0, 5)
                .mapToObj(emulation.world().meters()::meter)
                .filter(meter -> !meter.hasMains())
                .map(meter -> meter.id())
                .toList();
    }

    /** For each meter, what keeps packets from its radio link; a dash for nothing. */
    List<String> obstacles() {
        return emulation.world().fleet().meters().stream()
                .map(meter -> meter.device().link().obstacle())
                .map(cause -> cause == null ? "-" : cause.label())
                .toList();
    }

    @Override
    public void close() {
        emulation.close();
    }
}
