package org.meterwave.testbed.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.meterwave.testbed.internal.output.file.OutputFolder;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.study.Study;
import org.meterwave.testbed.internal.study.Tally;
import org.meterwave.testbed.internal.study.Validation;
import org.meterwave.testbed.internal.study.ValidationFiles;
import org.meterwave.testbed.internal.study.paper.Studies;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "validate",
        description = "Reproduces published studies with the cells that users run. It fails on a value that is out of"
                + " tolerance and is not a listed deviation, and on a listed deviation that has moved.",
        footerHeading = "%nExamples:%n",
        footer = {"  meterwave validate", "  meterwave validate nair --quick"})
final class ValidateCommand extends Subcommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "STUDY",
            completionCandidates = Studies.Names.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: all.")
    private Optional<String> name = Optional.empty();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the table, curves and scenarios go. Default: ${DEFAULT-VALUE}.")
    private Path out = Path.of("results", "validation");

    @Option(names = "--quick", description = "Runs a subset, with few seeds and a congested case, in seconds.")
    private boolean quick;

    @Override
    public Integer call() {
        List<Study> studies = name.map(wanted -> List.of(Studies.named(wanted))).orElse(Studies.ALL);
        try (OutputFolder folder = new OutputFolder(out)) {
            List<Validation> results = new ArrayList<>();
            for (Study study : studies) {
                err().println("Running " + study.name() + " ...");
                Validation result = Bench.run(study, quick, stop()::throwIfRaised);
                out().println(result);
                results.add(result);
            }
            if (results.size() > 1) {
                out().println("All studies: " + Tally.of(results));
            }
            ValidationFiles.commit(folder, results);
            err().println("Tables, curves and scenarios are in " + folder.path());
            return Exit.of(results.stream().allMatch(Validation::passed));
        }
    }
}
