package org.meterwave.tests.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.meterwave.iec61850.acsi.Report;
import org.meterwave.iec61850.client.IedClient;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.data.Data;
import org.meterwave.testbed.Testbed;

/** A small head-end on the virtual clock, which is honest unless it is given a vice. */
final class HeadEnd {
    static final String HEADINGS = "meter_id,event,time,stored_at";

    enum Vice {
        NONE,
        FROZEN,
        DROPS_EVERY_FIFTH_GASP,
        STORES_ONE_TWICE,
        NEVER_RESUBSCRIBES,
        NEVER_RECONNECTS,
        NEVER_CONNECTS,
        IGNORES_HALF,
        PURGES,
        FORGETS_ENTRY_ID,
        HAMMERS,
        LEAKS
    }

    record Row(String meter, String event, Instant time, Instant storedAt) {
        String line() {
            return meter + "," + event + "," + time + "," + storedAt;
        }
    }

    final List<Row> rows = new ArrayList<>();

    private final Testbed testbed;
    private final Platform platform;
    private final Vice vice;
    private int gasps;

    HeadEnd(Testbed testbed, Vice vice) {
        this.testbed = testbed;
        this.vice = vice;
        platform = testbed.platform();
        if (vice != Vice.NEVER_CONNECTS) {
            testbed.meterIds().stream()
                    .limit(testbed.meterIds().size() / (vice == Vice.IGNORES_HALF ? 2 : 1))
                    .forEach(id -> new Link(id).connect());
        }
    }

    Path write(Path file) throws IOException {
        return write(file, HEADINGS, Row::line);
    }

    Path write(Path file, String headings, Function<Row, String> line) throws IOException {
        return Files.write(
                file,
                Stream.concat(Stream.of(headings), rows.stream().map(line)).toList());
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private final class Link {
        private final String id;
        private Data.OctetString last = ReportSettings.FROM_OLDEST;
        private boolean again;
        private int failures;

        Link(String id) {
            this.id = id;
        }

        void connect() {
            new IedClient().connect(platform, testbed.address(id)).whenComplete((connection, failure) -> {
                if (failure != null) {
                    retry();
                    return;
                }
                failures = 0;

                if (!again || vice != Vice.NEVER_RESUBSCRIBES) {
                    ReportSettings plain = ReportSettings.unchanged();
                    connection.subscribe(
                            Reference.parse(id + "MET/LLN0.brcbEvents[BR]"),
                            vice == Vice.PURGES
                                    ? plain.withPurge()
                                    : vice == Vice.FORGETS_ENTRY_ID ? plain : plain.resumingAfter(last),
                            this::store);
                }
                again = true;
                poll(connection);
            });
        }

        private void poll(IedConnection connection) {
            connection.read(Reference.parse(id + "MET/MMXN1.Watt[MX]")).whenComplete((value, failure) -> {
                if (failure == null) {
                    after(20, () -> poll(connection));
                    return;
                }
                if (vice != Vice.LEAKS) {
                    connection.association().reset();
                }
                if (vice != Vice.NEVER_RECONNECTS) {
                    retry();
                }
            });
        }

        private void retry() {
            after(vice == Vice.HAMMERS ? 0 : Math.min(60, 5L << Math.min(failures++, 4)), this::connect);
        }

        private void after(long seconds, Runnable task) {
            platform.group().schedule(task, seconds, TimeUnit.SECONDS);
        }

        private void store(Report report) {
            last = Objects.requireNonNull(report.entryId());
            for (Report.Item item : report.items()) {
                boolean gasp = item.member() == 0;
                if (vice == Vice.FROZEN || item.value().equals(Data.Bool.FALSE)) {
                    continue;
                }
                gasps += gasp ? 1 : 0;
                Row row = new Row(
                        id,
                        List.of("last-gasp", "restoration", "meter-event").get(item.member()),
                        Objects.requireNonNull(report.time()),
                        platform.clock().instant());
                if (!(gasp && vice == Vice.DROPS_EVERY_FIFTH_GASP && gasps % 5 == 0)) {
                    rows.add(row);
                }
                if (gasp && vice == Vice.STORES_ONE_TWICE && gasps == 3) {
                    rows.add(row);
                }
            }
        }
    }
}
