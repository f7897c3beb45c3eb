package org.meterwave.testbed.internal.cli;

import java.io.PrintWriter;
import org.meterwave.testbed.internal.text.Format;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has from the command line that runs it. */
abstract class Subcommand {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    /** For results. */
    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** For progress and remarks. */
    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    final void warn(String text) {
        err().println("warning: " + Format.printable(text));
    }

    /** SIGINT or SIGTERM. */
    final StopSignal stop() {
        return main().stop;
    }

    final Main main() {
        return (Main) spec.root().userObject();
    }
}
