package org.meterwave.testbed.internal.cli;

import org.meterwave.testbed.internal.input.scenario.Schema;
import picocli.CommandLine.Command;

@Command(
        name = "schema",
        description = "Prints the JSON Schema of scenario files, for editors.",
        footerHeading = "%nExample:%n",
        footer = "  meterwave schema > scenario.schema.json")
final class SchemaCommand extends Subcommand implements Runnable {
    @Override
    public void run() {
        out().print(Schema.json());
    }
}
