package org.meterwave.meters;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.server.Ied;
import org.meterwave.iec61850.server.Update;
import org.meterwave.mms.data.Data;

/** The {@code PwrDn} and {@code PwrUp} of every {@code LPHD} in a model, and the buffered reports that carry them. */
final class PowerFlags {
    /** The blocks that report a loss of power. */
    final List<Node> lastGaspBlocks;

    private final List<Status> downs;
    private final List<Status> ups;
    private final List<Node> tellOfLoss;
    private final List<Node> tellOfReturn;

    PowerFlags(IedModel model, List<Status> downs, List<Status> ups) {
        this.downs = downs;
        this.ups = ups;
        lastGaspBlocks = downs.stream()
                .flatMap(flag -> flag.bufferedBlocks(model).stream())
                .distinct()
                .toList();
        tellOfLoss = onePerBlock(model, downs);
        // Where PwrUp is not reported, clients learn of the return from the end of the loss.
        tellOfReturn =
                onePerBlock(model, Stream.concat(ups.stream(), downs.stream()).toList());
    }

    /** Whether this is the value of a {@code PwrDn}. */
    boolean isDownFlag(Node attribute) {
        return attribute.name().equals("stVal") && downs.stream().anyMatch(flag -> attribute.equals(flag.value()));
    }

    /** Whether a block has a {@code PwrUp} that triggers no report, for which a client would wait in vain. */
    boolean hasSilentReturn(IedModel model) {
        return ups.stream()
                .filter(flag -> flag.bufferedBlocks(model).isEmpty())
                .anyMatch(flag -> !Collections.disjoint(flag.bufferedBlocksWithIt(model), lastGaspBlocks));
    }

    /** All of them. */
    Stream<Status> all() {
        return Stream.concat(downs.stream(), ups.stream());
    }

    /** Sets them. {@code trace} runs once for each report of the change that is written. */
    void set(Update update, boolean up, Instant now, @Nullable Runnable trace) {
        (up ? ups : downs).forEach(flag -> flag.set(update, Data.Bool.TRUE, now));
        (up ? downs : ups).forEach(flag -> flag.set(update, Data.Bool.FALSE, now));
        trace(update, up, trace);
    }

    /** Sets them for all to read, and for GOOSE. Returns what makes the report of that, which {@code trace} follows. */
    Runnable setUnreported(Ied ied, boolean up, Instant now, @Nullable Runnable trace) {
        List<Node> turning = Stream.concat(
                        values(ups).filter(flag -> !ied.get(flag).equals(Data.Bool.of(up))),
                        values(downs).filter(flag -> ied.get(flag).equals(Data.Bool.of(up))))
                .toList();
        ied.update(update -> set(update.unreported(), up, now, null));
        return () -> ied.update(update -> {
            turning.forEach(update::changed);
            trace(update, up, trace);
        });
    }

    /** Whether these are the value and the time stamp of one {@code PwrDn}, or that whole data object. */
    boolean isDownWithTime(List<Node> members) {
        return downs.stream()
                .anyMatch(flag -> flag.time() != null
                        && (members.equals(Arrays.asList(flag.value(), flag.time()))
                                || members.equals(Collections.singletonList(
                                        Objects.requireNonNull(flag.value()).parent()))));
    }

    private void trace(Update update, boolean up, @Nullable Runnable trace) {
        if (trace != null) {
            (up ? tellOfReturn : tellOfLoss).forEach(flag -> update.traced(flag, trace));
        }
    }

    private static Stream<Node> values(List<Status> flags) {
        return flags.stream().map(flag -> Objects.requireNonNull(flag.value()));
    }

    /** The first flags of which no two are in one report. */
    private static List<Node> onePerBlock(IedModel model, List<Status> flags) {
        Set<Node> covered = new HashSet<>();
        List<Node> chosen = new ArrayList<>();
        for (Status flag : flags) {
            List<Node> blocks = flag.bufferedBlocks(model);
            if (Collections.disjoint(blocks, covered)) {
                covered.addAll(blocks);
                chosen.add(Objects.requireNonNull(flag.value()));
            }
        }
        return List.copyOf(chosen);
    }
}
