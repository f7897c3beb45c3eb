package org.meterwave.benchmarks;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Measures one {@link Stack} as a {@link Contestant}. Arguments: its name, {@code read} or {@code associate}, how many
 * at once, and the milliseconds of a turn.
 */
final class StackBenchmark {
    static final int BACKLOG = 1024;

    private StackBenchmark() {}

    /** It halts, because the stacks' threads never end. */
    public static void main(String[] args) {
        try {
            measure(
                    open(args[0]),
                    args[1].equals("read"),
                    Integer.parseInt(args[2]),
                    Duration.ofMillis(Long.parseLong(args[3])));
            Runtime.getRuntime().halt(0);
        } catch (Exception e) {
            e.printStackTrace(System.err);
            Runtime.getRuntime().halt(1);
        }
    }

    private static Stack open(String name) throws Exception {
        return switch (name) {
            case "Meterwave" -> new OurStack();
            case "OpenIEC61850" -> new PeerStack();
            case "echo" -> new EchoStack(new OurStack().sizesOfRead());
            default -> throw new IllegalArgumentException("there is no stack " + name);
        };
    }

    private static void measure(Stack stack, boolean reads, int atOnce, Duration turn) throws Exception {
        Stack.Tally tally = new Stack.Tally();
        List<Runnable> starts = new ArrayList<>();
        if (reads) {
            // The first association pays for what all share.
            starts.add(stack.prepareReads(tally));
            double before = Fork.liveHeap();
            while (starts.size() < atOnce) {
                starts.add(stack.prepareReads(tally));
            }
            Fork.report("heap", (Fork.liveHeap() - before) / (atOnce - 1));
        } else {
            starts.addAll(Collections.nCopies(atOnce, () -> stack.keepAssociating(tally)));
        }
        starts.forEach(Runnable::run);
        tally.hold();
        while (Contestant.awaitTurn()) {
            Fork.report("rate", tally.perSecond(turn));
            Fork.report("threads", ManagementFactory.getThreadMXBean().getThreadCount());
        }
    }
}
