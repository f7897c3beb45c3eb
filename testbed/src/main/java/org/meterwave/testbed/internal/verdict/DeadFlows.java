package org.meterwave.testbed.internal.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.meterwave.testbed.internal.record.ledger.FlowAccount;
import org.meterwave.testbed.internal.record.ledger.Ledger;

/** Finds the flows in which nothing at all succeeded, which a run without a check on them would pass over. */
public final class DeadFlows {
    /** What to do about the causes that lie in the set-up, and not in the network. */
    private static final Map<String, String> ADVICE = Map.of(
            "refused", "The meters' model lacks what was asked for, or they do not admit this client.",
            "not-in-model", "The meters' model has no buffered report of LPHD.PwrDn.",
            "not-subscribed", "No client had enabled a buffered report of LPHD.PwrDn.");

    private DeadFlows() {}

    /** A warning for each, with its causes. */
    public static List<String> in(Ledger ledger) {
        return ledger.flows().stream()
                .filter(flow -> flow.generated() > 0 && flow.delivered() == 0)
                .map(DeadFlows::warning)
                .toList();
    }

    private static String warning(FlowAccount flow) {
        List<String> causes = new ArrayList<>();
        flow.causes().forEach((cause, count) -> causes.add(cause + " " + count));
        if (flow.pending() > 0) {
            causes.add("still pending " + flow.pending());
        }
        StringBuilder text = new StringBuilder(
                flow.name() + ": none of " + flow.generated() + " was delivered (" + String.join(", ", causes) + ").");
        flow.causes().keySet().stream()
                .filter(ADVICE::containsKey)
                .forEach(cause -> text.append(' ').append(ADVICE.get(cause)));
        return text.toString();
    }
}
