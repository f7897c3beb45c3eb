package org.meterwave.testbed.internal.cli;

import picocli.CommandLine.Command;

@Command(
        name = "plan",
        description = "Answers planning questions at once, from closed-form models.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  meterwave plan coverage --environment rural --shadowing 8dB --outage 5%%",
            "  meterwave plan capacity --cell-radius 1km --neighbour-load 25%%",
            "  meterwave plan access --bandwidth 1.4MHz --rao-interval 20ms --payload 100B --json",
            "  meterwave plan wimax-access --devices 12000 --interval 3min --set random_access.channels=2"
        },
        subcommands = {
            CoverageCalculator.class,
            CapacityCalculator.class,
            AccessCalculator.class,
            WimaxCoverageCalculator.class,
            WimaxFrameCalculator.class,
            WimaxAccessCalculator.class,
            WimaxDetectionCalculator.class,
        })
final class PlanCommand {}
