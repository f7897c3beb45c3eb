package org.meterwave.testbed.internal.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Prints a script that makes bash or zsh complete commands and options.",
        footerHeading = "%nExample:%n",
        footer = "  source <(meterwave completion)")
final class CompletionCommand extends Subcommand implements Runnable {
    @Override
    public void run() {
        out().print(AutoComplete.bash("meterwave", main().commandLine()));
    }
}
