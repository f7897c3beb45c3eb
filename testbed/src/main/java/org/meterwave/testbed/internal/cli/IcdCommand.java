package org.meterwave.testbed.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import org.meterwave.meters.MeterType;
import picocli.CommandLine.Command;

@Command(
        name = "icd",
        description = "Prints the built-in meter's ICD file, to load into another tool or to edit into a meters.model.",
        footerHeading = "%nExample:%n",
        footer = "  meterwave icd > meter.icd")
final class IcdCommand extends Subcommand implements Callable<Integer> {
    @Override
    public Integer call() throws IOException {
        try (InputStream icd = MeterType.builtInIcd()) {
            out().print(new String(icd.readAllBytes(), StandardCharsets.UTF_8));
        }
        out().flush();
        return Exit.of(true);
    }
}
