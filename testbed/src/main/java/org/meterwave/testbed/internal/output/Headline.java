package org.meterwave.testbed.internal.output;

import java.util.List;
import java.util.Optional;
import org.meterwave.testbed.check.Verdict;
import org.meterwave.testbed.internal.output.page.Page;
import org.meterwave.testbed.internal.verdict.audit.Audit;

/** A run's verdict as a whole, from its checks, its audit and its clock. */
record Headline(List<Verdict.Result> checks, Optional<Audit> audit, Pace pace) {
    boolean passed() {
        return !pace.failsTheRun()
                && held() == checks.size()
                && audit.map(Audit::allowsPass).orElse(true);
    }

    Page.Tone tone() {
        boolean sound = passed() && hasEvidence() && !pace.isLate();
        return failed() ? Page.Tone.FAIL : sound ? Page.Tone.PASS : Page.Tone.NEUTRAL;
    }

    String text() {
        String text = failed() ? "Failed" : passed() ? "Passed" : "Undecided";
        if (passed() && !hasEvidence()) {
            text = "Done; the scenario has no checks";
        } else if (pace == Pace.CUT_SHORT) {
            text += ": " + Pace.DESERTED;
        } else if (isAudit(Audit.Result.FAIL)) {
            text += ": the audit found faults";
        } else if (checks.size() > 1) {
            text += ": " + held() + " of " + checks.size() + " checks hold";
        }
        return text + (pace.isLate() ? (failed() ? ", and" : ", but") + " the emulator ran late" : "");
    }

    private boolean failed() {
        return pace.failsTheRun() || checks.contains(Verdict.Result.FAIL) || isAudit(Audit.Result.FAIL);
    }

    private boolean hasEvidence() {
        return !checks.isEmpty() || isAudit(Audit.Result.PASS);
    }

    private boolean isAudit(Audit.Result result) {
        return audit.filter(made -> made.result() == result).isPresent();
    }

    private long held() {
        return checks.stream().filter(Verdict.Result.PASS::equals).count();
    }
}
