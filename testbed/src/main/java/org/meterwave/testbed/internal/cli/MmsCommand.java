package org.meterwave.testbed.internal.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.meterwave.iec61850.client.AccessException;
import org.meterwave.iec61850.client.ControlException;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.LogicalDevice;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.iec61850.model.Values;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.data.AccessResult;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.TypeSpec;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.text.Format;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "mms",
        description = "Talks to any IEC 61850 server, as a client.",
        subcommands = {MmsCommand.Browse.class, MmsCommand.Read.class, MmsCommand.Write.class, MmsCommand.Watch.class},
        footerHeading = "%nExamples:%n",
        footer = {
            "  meterwave mms browse 127.0.0.1:10102",
            "  meterwave mms read 127.0.0.1:10102 SM000001MET/MMXN1.Watt",
            "  meterwave mms write 127.0.0.1:10102 'SM000001MET/CSWI1.Pos[CO]' false",
            "  meterwave mms watch 127.0.0.1:10102 SM000001MET/MMXN1.Vol.mag.f --interval 5s"
        })
final class MmsCommand {
    private static final String REFERENCE =
            "DEVICE, DEVICE/NODE or DEVICE/NODE.object.attribute, with or without a constraint such as [MX].";

    private MmsCommand() {}

    /** One association, from which a subcommand does its work. */
    abstract static class Action extends Subcommand implements Callable<Integer> {
        @Mixin
        private MmsOptions options = new MmsOptions();

        abstract void perform(MmsSession session);

        @Override
        public final Integer call() {
            try (MmsSession session = new MmsSession(stop())) {
                session.connect(options.address(), options.clientOptions());
                perform(session);
                return Exit.PASSED;
            } catch (ControlException e) {
                remark("the command was not carried out: " + e.getMessage());
                return Exit.RUN_FAILED;
            } catch (MmsException | AccessException e) {
                remark(String.valueOf(e.getMessage()));
                boolean misnamed =
                        e instanceof AccessException refusal && refusal.error() == DataAccessError.OBJECT_NON_EXISTENT;
                return misnamed ? Exit.BAD_INPUT : Exit.RUN_FAILED;
            }
        }

        /** Every line holds a server's words, which must not reach the terminal as control characters. */
        final void print(String line) {
            out().println(Format.printable(line));
        }

        final void remark(String line) {
            err().println("meterwave: " + Format.printable(line));
        }

        /** The values below some references. Parts that the server withholds are told, unless it withholds all. */
        final Map<Reference, Data> readLeaves(MmsSession session, List<Reference> parts) {
            Map<Reference, Data> values = new LinkedHashMap<>();
            List<AccessException> refusals = new ArrayList<>();
            for (Reference part : parts) {
                try {
                    values.putAll(session.await(c -> c.readLeaves(part)));
                } catch (AccessException e) {
                    refusals.add(e);
                }
            }
            if (values.isEmpty() && !refusals.isEmpty()) {
                throw refusals.get(0);
            }
            refusals.forEach(refusal -> remark(String.valueOf(refusal.getMessage())));
            return values;
        }
    }

    @Command(
            name = "browse",
            description = "Lists a server's attributes with their types, its data sets and its logs.",
            footerHeading = "%nExample:%n",
            footer = "  meterwave mms browse 127.0.0.1:10102 SM000001MET/MMXN1")
    static final class Browse extends Action {
        @Parameters(index = "1", arity = "0..1", paramLabel = "REFERENCE", description = REFERENCE + " Default: all.")
        private String reference = "";

        @Override
        void perform(MmsSession session) {
            MmsSelection selection = MmsSelection.parse(reference);
            List<String> lines = new ArrayList<>();
            IedModel model = session.await(IedConnection::browse);
            for (Node leaf : model.leaves()) {
                if (selection.includes(leaf.reference())) {
                    lines.add(leaf.reference() + "  " + MmsText.of(leaf.type()));
                }
            }
            for (LogicalDevice device : model.devices()) {
                device.dataSets().forEach((name, members) -> {
                    if (selection.includes(device.inst(), name)) {
                        lines.add(device.inst() + '/' + name.replace('$', '.') + "  data set");
                        members.forEach(member -> lines.add("    " + member.reference()));
                    }
                });
                device.logs().stream()
                        .filter(name -> selection.includes(device.inst(), name))
                        .forEach(name -> lines.add(device.inst() + '/' + name.replace('$', '.') + "  log"));
            }
            if (lines.isEmpty() && !reference.isEmpty()) {
                throw selection.notFound(
                        model.devices().stream().map(LogicalDevice::inst).toList());
            }
            lines.forEach(this::print);
        }
    }

    @Command(
            name = "read",
            description = "Prints the value of each attribute at or below a reference.",
            footerHeading = "%nExample:%n",
            footer = "  meterwave mms read 127.0.0.1:10102 'SM000001MET/MMTN1[ST]' --timeout 1min")
    static final class Read extends Action {
        @Parameters(index = "1", arity = "0..1", paramLabel = "REFERENCE", description = REFERENCE + " Default: all.")
        private String reference = "";

        @Override
        void perform(MmsSession session) {
            readLeaves(session, MmsSelection.parse(reference).resolve(session))
                    .forEach((leaf, value) -> print(MmsText.line(leaf, value)));
        }
    }

    @Command(
            name = "write",
            description = "Writes one attribute, or operates a control object that is named with [CO].",
            footerHeading = "%nExample:%n",
            footer = "  meterwave mms write 127.0.0.1:10102 SM000001MET/LLN0.SGCB.ActSG 2")
    static final class Write extends Action {
        @Parameters(index = "1", paramLabel = "REFERENCE", description = "An attribute, or a control object.")
        private String reference = "";

        @Parameters(index = "2", paramLabel = "VALUE", description = "As read prints it; text without its quotes.")
        private String text = "";

        @Override
        void perform(MmsSession session) {
            MmsSelection selection = MmsSelection.parse(reference);
            List<Reference> targets = selection.resolve(session);
            if (targets.size() != 1) {
                Reference control = selection.controlObject(session);
                String hint = control == null
                        ? "; this could be " + targets.get(0) + " or " + targets.get(1)
                        : ", or '" + control + "' to operate this control object";
                throw new SettingException("REFERENCE", "name one attribute" + hint);
            }
            Reference target = targets.get(0);
            TypeSpec type = session.await(c -> c.type(target));
            if (target.fc() == Fc.CO && MmsSelection.childrenOf(type).contains("Oper")) {
                Reference ctlVal = target.child("Oper").child("ctlVal");
                Data value = parse(session.await(c -> c.type(ctlVal)));
                session.await(c -> c.control(target)
                        .thenCompose(object -> object.execute(org.meterwave.iec61850.acsi.Command.of(value))));
                print(MmsText.line(ctlVal, value));
            } else {
                Data value = parse(type);
                session.await(c -> c.write(target, value));
                print(MmsText.line(target, value));
            }
        }

        private Data parse(TypeSpec type) {
            // An analogue command wraps its one number in a structure.
            if (type instanceof TypeSpec.Structure structure
                    && structure.components().size() == 1) {
                return Data.Structure.of(parse(structure.components().get(0).type()));
            }
            try {
                return Values.parse(type, text);
            } catch (IllegalArgumentException e) {
                throw new SettingException("VALUE", String.valueOf(e.getMessage()));
            }
        }
    }

    @Command(
            name = "watch",
            description = "Prints the reports of a report control block, or polls other data and prints what changes.",
            footerHeading = "%nExample:%n",
            footer = "  meterwave mms watch 127.0.0.1:10102 SM000001MET/LLN0.urcbMeasurements")
    static final class Watch extends Action {
        @Parameters(index = "1", arity = "0..1", paramLabel = "REFERENCE", description = REFERENCE + " Default: all.")
        private String reference = "";

        @Option(names = "--interval", paramLabel = "TIME", description = "Between polls. Default: 1s.")
        private String interval = "1s";

        @Option(names = "--count", paramLabel = "N", description = "Ends after N reports or polls. Default: at Ctrl-C.")
        private long count = Long.MAX_VALUE;

        @Override
        void perform(MmsSession session) {
            SettingException.require(count > 0, "--count", "must be at least 1");
            Duration pause = MmsOptions.duration("--interval", interval);
            List<Reference> parts = MmsSelection.parse(reference).resolve(session);
            try {
                if (parts.size() == 1 && MmsReports.isControlBlock(parts.get(0))) {
                    MmsReports reports = new MmsReports(session, parts.get(0));
                    err().println("Waiting for reports, on: " + reports.triggers());
                    for (long n = 0; n < count && !out().checkError(); n++) {
                        reports.next().forEach(this::print);
                    }
                } else {
                    poll(session, parts, pause);
                }
            } catch (CancellationException e) {
                out().flush(); // Ctrl-C is how a watch is meant to end.
            }
        }

        private void poll(MmsSession session, List<Reference> parts, Duration pause) {
            Map<Reference, Data> known = readLeaves(session, parts);
            known.forEach(this::printTimed);
            List<Reference> leaves = List.copyOf(known.keySet());
            Map<Reference, AccessResult> last = new HashMap<>(known);
            for (long n = 1; n < count && !out().checkError(); n++) {
                session.pause(pause);
                List<AccessResult> results = session.await(c -> c.readAll(leaves));
                for (int i = 0; i < leaves.size(); i++) {
                    if (!results.get(i).equals(last.put(leaves.get(i), results.get(i)))) {
                        printTimed(leaves.get(i), results.get(i));
                    }
                }
            }
        }

        private void printTimed(Reference leaf, AccessResult value) {
            print(MmsText.of(Instant.now()) + "  " + MmsText.line(leaf, value));
        }
    }
}
