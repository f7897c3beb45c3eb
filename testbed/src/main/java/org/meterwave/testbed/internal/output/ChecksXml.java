package org.meterwave.testbed.internal.output;

import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.check.Check;
import org.meterwave.testbed.check.Verdict;
import org.meterwave.testbed.internal.input.file.TextFile;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.verdict.audit.Audit;

/** The verdicts as JUnit XML, which CI servers show. An undecided check is a failure of the type {@code undecided}. */
final class ChecksXml {
    private static final String AUDIT = "audit: the MDMS stores what happened";

    private static final String NO_CHECKS = "the run ends";

    private record Case(String name, Verdict.Result result, String outcome) {}

    private ChecksXml() {}

    /** The text of checks.xml. */
    static String of(Findings run) {
        List<Case> cases = new ArrayList<>();
        for (Verdict verdict : run.verdicts()) {
            Check check = verdict.check();
            String name = check.subjectInWords() + ": " + check.shareInWords() + " within " + check.limitInWords();
            String doubt = run.pace().isLate() ? ". Not trustworthy: " + Pace.WARNING : "";
            cases.add(new Case(name, verdict.result(), ResultText.inWords(run, verdict) + doubt));
        }
        if (run.pace() == Pace.TOO_LATE) {
            cases.add(new Case("the emulator keeps time", Verdict.Result.FAIL, Pace.WARNING));
        } else if (run.pace() == Pace.CUT_SHORT) {
            cases.add(new Case("the program takes part", Verdict.Result.FAIL, Pace.DESERTED));
        }
        run.audit().flatMap(ChecksXml::caseOf).ifPresent(cases::add);
        return text(
                run.scenario().name(), run.pace(), cases, run.needsCaveat() ? "No audit: " + AuditOutput.CAVEAT : "");
    }

    /** The text of an earlier checks.xml, with an audit in place of any that it had. */
    static String amended(Path file, String earlier, Pace pace, Audit audit) {
        List<Case> cases = new ArrayList<>();
        String scenario = "";
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(earlier));
            while (xml.hasNext()) {
                String element = xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
                if (element.equals("testsuite")) {
                    scenario = xml.getAttributeValue(null, "name");
                } else if (element.equals("testcase")) {
                    String name = xml.getAttributeValue(null, "name");
                    xml.nextTag();
                    String type = Objects.requireNonNullElse(xml.getAttributeValue(null, "type"), "pass");
                    cases.add(new Case(
                            name, Verdict.Result.valueOf(type.toUpperCase(Locale.ROOT)), xml.getElementText()));
                }
            }
        } catch (XMLStreamException | IllegalArgumentException e) {
            throw TextFile.refusal(file, "is not as Meterwave wrote it");
        }
        cases.removeIf(each -> AUDIT.equals(each.name) || NO_CHECKS.equals(each.name));
        caseOf(audit).ifPresent(cases::add);
        return text(scenario, pace, cases, "");
    }

    /** An audit with nothing to judge is no test. */
    private static Optional<Case> caseOf(Audit audit) {
        return Optional.of(audit.result())
                .filter(result -> result != Audit.Result.EMPTY)
                .map(result -> new Case(AUDIT, Verdict.Result.valueOf(result.name()), audit.finding()));
    }

    private static String text(String scenario, Pace pace, List<Case> cases, String remark) {
        if (cases.isEmpty()) {
            // Jenkins fails a build whose report has no test.
            cases.add(new Case(NO_CHECKS, Verdict.Result.PASS, "The scenario has no checks."));
        }
        StringWriter text = new StringWriter();
        try {
            suite(
                    XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text),
                    Format.printable(scenario),
                    pace,
                    cases,
                    remark);
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return text + "\n";
    }

    private static void suite(XMLStreamWriter xml, String scenario, Pace pace, List<Case> cases, String remark)
            throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        xml.writeCharacters("\n");
        xml.writeStartElement("testsuite");
        xml.writeAttribute("name", scenario);
        xml.writeAttribute("tests", Integer.toString(cases.size()));
        long failures = cases.stream()
                .filter(each -> each.result != Verdict.Result.PASS)
                .count();
        xml.writeAttribute("failures", Long.toString(failures));
        xml.writeAttribute("errors", "0");
        if (pace != Pace.VIRTUAL) {
            xml.writeStartElement("properties");
            xml.writeEmptyElement("property");
            xml.writeAttribute("name", "trustworthy");
            xml.writeAttribute("value", Boolean.toString(pace == Pace.REAL_TIME));
            xml.writeEndElement();
        }
        for (Case each : cases) {
            xml.writeCharacters("\n  ");
            xml.writeStartElement("testcase");
            xml.writeAttribute("classname", scenario);
            xml.writeAttribute("name", Format.printable(each.name));
            xml.writeStartElement(each.result == Verdict.Result.PASS ? "system-out" : "failure");
            if (each.result != Verdict.Result.PASS) {
                xml.writeAttribute("message", Format.printable(each.outcome));
                xml.writeAttribute("type", Spelling.label(each.result));
            }
            xml.writeCharacters(Format.printable(each.outcome));
            xml.writeEndElement();
            xml.writeEndElement();
        }
        if (!remark.isEmpty()) {
            xml.writeCharacters("\n  ");
            xml.writeStartElement("system-out");
            xml.writeCharacters(remark);
            xml.writeEndElement();
        }
        xml.writeCharacters("\n");
        xml.writeEndDocument();
    }
}
