package org.meterwave.testbed.internal.output;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.check.Check;
import org.meterwave.testbed.check.Verdict;
import org.meterwave.testbed.internal.text.Format;

/** The verdicts as JUnit XML, which CI servers show. An undecided check is a failure of the type {@code undecided}. */
final class ChecksXml {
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
        }
        StringWriter text = new StringWriter();
        try {
            suite(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text), run, cases);
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return text + "\n";
    }

    private static void suite(XMLStreamWriter xml, Findings run, List<Case> cases) throws XMLStreamException {
        String scenario = Format.printable(run.scenario().name());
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
        if (run.pace() != Pace.VIRTUAL) {
            xml.writeStartElement("properties");
            xml.writeEmptyElement("property");
            xml.writeAttribute("name", "trustworthy");
            xml.writeAttribute("value", Boolean.toString(!run.pace().isLate()));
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
        xml.writeCharacters("\n");
        xml.writeEndDocument();
    }
}
