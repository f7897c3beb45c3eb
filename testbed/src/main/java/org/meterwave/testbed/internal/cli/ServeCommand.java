package org.meterwave.testbed.internal.cli;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.driver.Exposure;
import org.meterwave.testbed.internal.driver.LiveRun;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.driver.api.ApiServer;
import org.meterwave.testbed.internal.input.file.TextFile;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.output.Findings;
import org.meterwave.testbed.internal.output.ResultFiles;
import org.meterwave.testbed.internal.output.ResultText;
import org.meterwave.testbed.internal.text.Format;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Runs a scenario in real time, with every meter on a real TCP address for your own MDMS.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  meterwave serve examples/serve.yaml --out live",
            "  meterwave serve examples/serve.yaml --port 10102 --api-port 8080 --speed 10"
        })
final class ServeCommand extends Subcommand implements Callable<Integer> {
    @Mixin
    private ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    private GoosePortOption goose = new GoosePortOption();

    @Option(names = "--seed", paramLabel = "N", description = "In place of the scenario's seed.")
    private Optional<Long> seed = Optional.empty();

    @Option(
            names = "--wait-for-clients",
            paramLabel = "N",
            arity = "0..1",
            fallbackValue = "1",
            description = "Starts the scenario only when N connections have been opened. Without N: one.")
    private int awaited;

    @Option(names = "--speed", paramLabel = "X", description = "Virtual seconds for each real one. Default: 1.")
    private double speed = 1;

    @Option(names = "--pcap", description = "Also writes trace.pcapng, as captured at the MDMS.")
    private boolean pcap;

    @Option(
            names = "--fail-if-late",
            description = "Fails the run if the emulator ran too late for its results to be trusted.")
    private boolean failIfLate;

    @Option(
            names = "--first-port",
            paramLabel = "PORT",
            description = "The first meter's port; the others count up. Default: free ports.")
    private Optional<Integer> firstPort = Optional.empty();

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "One port for all meters, with a loopback address each from 127.1.0.1 up.")
    private Optional<Integer> port = Optional.empty();

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "Opens the meters to other machines, on this address. Default: loopback.")
    private Optional<InetAddress> bind = Optional.empty();

    @Option(
            names = "--api-port",
            paramLabel = "PORT",
            description = "The port of the API and the page. Default: a free one.")
    private int apiPort;

    @Option(
            names = "--api-bind",
            paramLabel = "ADDRESS",
            description = "Opens the API to other machines, on this address. It then needs a token.")
    private InetAddress apiBind = InetAddress.getLoopbackAddress();

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Holds the token that the API asks for. Default: METERWAVE_TOKEN, if that is set.")
    private Optional<Path> tokenFile = Optional.empty();

    @Override
    public Integer call() {
        ScenarioSource source = scenario.source()
                .with(seed.map(value -> "seed=" + value).stream().toList());
        source.warnings().forEach(this::warn); // This also refuses a mistake, before any folder is made.
        LiveRun.requireSpeed(speed);
        SettingException.require(awaited >= 0, "--wait-for-clients", "must be 0 or more");
        Exposure exposure = exposure();
        ApiServer.Access access = access();

        Path folder = scenario.folder(source.stem());
        try (Run run = new Run(source, Run.Options.open(Optional.of(folder), pcap));
                LiveRun live = live(run, exposure);
                ApiServer api = new ApiServer(live, access)) {
            run.publish(live.addresses());
            stop().onRaised(live::stop);
            out().println("ready: " + live.addresses().size() + " meters, listed in "
                    + folder.resolve(ResultFiles.METERS) + "; page and API at " + api.url());
            out().flush();
            run.repeatBy(
                    "serve",
                    (speed == 1 ? "" : " --speed " + Format.number(speed, 9))
                            + goose.asGiven()
                            + (awaited == 0 ? "" : " --wait-for-clients " + awaited));
            live.awaitConnections(awaited);
            Findings findings = live.play(failIfLate);
            out().print("\n" + ResultText.of(findings));
            out().flush();
            err().println("\nResults are in " + folder);
            return Exit.of(findings.passed());
        }
    }

    private LiveRun live(Run run, Exposure exposure) {
        goose.portFor(run.world().scenario(), this::warn).ifPresent(run::sendGooseTo);
        return new LiveRun(run, exposure, speed);
    }

    private Exposure exposure() {
        if (port.isPresent()) {
            SettingException.require(
                    firstPort.isEmpty() && bind.isEmpty(),
                    "--port",
                    "gives each meter a loopback address, so it cannot be used with --first-port or --bind");
            return new Exposure.AddressEach(checked("--port", port.get(), 1));
        }
        InetAddress host = bind.orElseGet(InetAddress::getLoopbackAddress);
        SettingException.require(
                !host.isAnyLocalAddress(), "--bind", "needs one address of this machine, which meters.csv can list");
        return new Exposure.PortEach(host, checked("--first-port", firstPort.orElse(0), 0));
    }

    private ApiServer.Access access() {
        Optional<String> token = tokenFile
                .map(file -> TextFile.read(file, 1))
                .or(() -> Optional.ofNullable(System.getenv("METERWAVE_TOKEN")))
                .map(String::strip);
        return new ApiServer.Access(new InetSocketAddress(apiBind, checked("--api-port", apiPort, 0)), token);
    }

    private static int checked(String option, int number, int least) {
        SettingException.require(number >= least && number <= 0xFFFF, option, "must be from " + least + " to 65535");
        return number;
    }
}
