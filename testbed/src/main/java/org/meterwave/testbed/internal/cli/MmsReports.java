package org.meterwave.testbed.internal.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meterwave.iec61850.acsi.Report;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.iec61850.model.Trigger;
import org.meterwave.iec61850.model.Values;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.WriteResult;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;

/** The reports of one control block, as lines. It changes none of the block's settings. */
final class MmsReports {
    /** How long a buffered block stays ours after we have gone. Edition 2.1 servers demand some time. */
    private static final Duration RESERVATION = Duration.ofSeconds(1);

    /** How far a slow terminal may fall behind before we give up, since reports cannot be slowed down. */
    private static final int MAX_WAITING = 100_000;

    private final MmsSession session;
    private final Reference block;
    private final List<Reference> members;
    private final IedModel model;
    private final Queue<Report> waiting = new ArrayDeque<>();
    private CompletableFuture<Report> next = new CompletableFuture<>();

    MmsReports(MmsSession session, Reference block) {
        this.session = session;
        this.block = block;
        String dataSet = session.await(c -> c.read(block.child("DatSet"))) instanceof Data.VisibleString name
                ? name.value()
                : "";
        SettingException.require(!dataSet.isEmpty(), "REFERENCE", block + " has no data set, so it reports nothing");
        members = session.await(c -> c.dataSets().members(dataSet));
        model = session.await(IedConnection::browse);
        boolean reservable = model.find(block.child("ResvTms")) != null;
        ReportSettings settings =
                reservable ? ReportSettings.unchanged().withReservation(RESERVATION) : ReportSettings.unchanged();
        // The interrogation gives the first picture, where the block's triggers allow one.
        session.await(c -> c.subscribe(block, settings, report -> arrive(report, c))
                .thenCompose(subscription -> subscription.interrogate().exceptionally(refused -> null)));
    }

    /** What the block is set to report, which explains a watch that stays quiet. */
    String triggers() {
        Data.BitString bits = session.await(c -> c.read(block.child("TrgOps"))) instanceof Data.BitString set
                ? set
                : Data.BitString.of(0);
        // Bit 0 is reserved.
        List<String> names = Stream.of(Trigger.values())
                .filter(trigger -> bits.get(trigger.ordinal() + 1))
                .map(Spelling::label)
                .toList();
        return names.isEmpty() ? "nothing" : String.join(", ", names);
    }

    static boolean isControlBlock(Reference reference) {
        return (reference.fc() == Fc.RP || reference.fc() == Fc.BR)
                && reference.toMmsString().split("\\$", -1).length == 3;
    }

    private synchronized void arrive(Report report, IedConnection connection) {
        if (!next.complete(report)) {
            waiting.add(report);
        }
        if (waiting.size() > MAX_WAITING) {
            connection.abort();
        }
    }

    private synchronized CompletableFuture<Report> upcoming() {
        return next;
    }

    private synchronized void advance() {
        next = waiting.isEmpty() ? new CompletableFuture<>() : CompletableFuture.completedFuture(waiting.remove());
    }

    /** Waits for the next report. */
    List<String> next() {
        Report report = session.await(upcoming());
        advance();
        String time = MmsText.of(Objects.requireNonNullElseGet(report.time(), Instant::now)) + "  ";
        List<String> lines = new ArrayList<>();
        if (report.overflow()) {
            lines.add(time + "the server says that its buffer has overflowed");
        }
        for (Report.Item item : report.items()) {
            String why = item.reasons().stream()
                    .sorted()
                    .map(reason -> "  " + Spelling.label(reason))
                    .collect(Collectors.joining());
            Reference member = item.member() < members.size() ? members.get(item.member()) : null;
            Node node = member == null ? null : model.find(member);
            if (node != null && Values.check(node.type(), item.value()) == WriteResult.SUCCESS) {
                node.split(
                        item.value(), (leaf, value) -> lines.add(time + MmsText.line(leaf.reference(), value) + why));
            } else {
                lines.add(time + Objects.toString(member, "member " + item.member()) + " = " + MmsText.of(item.value())
                        + why);
            }
        }
        return lines;
    }
}
