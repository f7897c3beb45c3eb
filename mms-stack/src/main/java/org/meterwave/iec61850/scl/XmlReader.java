package org.meterwave.iec61850.scl;

import static java.util.Objects.requireNonNull;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Parses SCL into {@link Element}s. It never opens anything that a file refers to. */
final class XmlReader {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_ELEMENTS = 3_000_000;

    /** These describe no server, and make up much of a large file. */
    private static final Set<String> IGNORED = Set.of("Private", "Text", "Header", "Substation", "Inputs");

    private final XMLStreamReader xml;
    private final String source;
    private final Deque<String> open = new ArrayDeque<>();
    private @Nullable String namespace;
    private int elements;

    private XmlReader(XMLStreamReader xml, String source) {
        this.xml = xml;
        this.source = source;
    }

    static Element parse(String text, String source) throws SclException {
        if (text.isBlank()) {
            throw new SclException(source + ": the file is empty");
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        XmlReader reader = null;
        try {
            reader = new XmlReader(factory.createXMLStreamReader(new StringReader(text)), source);
            return reader.document();
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
            String within = reader == null || reader.open.isEmpty() ? "" : " in <" + reader.open.peek() + ">";

            throw new SclException(source + ":" + line + ": not well-formed XML" + within + ": " + inWords(e), e);
        }
    }

    /** The JDK's parser has no text for faults of name spaces, and gives a key with its arguments instead. */
    private static String inWords(XMLStreamException fault) {
        return String.valueOf(fault.getMessage())
                .replaceFirst("(?s).*Message: ", "")
                .replaceFirst("^\\S+#Attribute(?:NS)?NotUnique\\?([^&]*)&([^&]*).*", "<$1> has the attribute $2 twice")
                .replaceFirst("^\\S+#\\w+PrefixUnbound\\?[^&]*&([^&]*).*", "the prefix of $1 is not declared")
                .replaceFirst("^\\S+#\\w+\\?.*", "a name space is declared or used wrongly");
    }

    private Element document() throws XMLStreamException, SclException {
        Element root = null;
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                namespace = xml.getNamespaceURI();
                root = element();
            }
        }
        return requireNonNull(root);
    }

    private Element element() throws XMLStreamException, SclException {
        Element element = new Element(source, xml.getLocation().getLineNumber(), xml.getLocalName(), attributes());
        open.push(element.tag());
        if (open.size() > MAX_DEPTH) {
            throw element.fault("elements are nested more than " + MAX_DEPTH + " deep");
        }
        if (++elements > MAX_ELEMENTS) {
            throw element.fault("the file has more than " + MAX_ELEMENTS + " elements; export the one IED");
        }
        StringBuilder text = new StringBuilder();
        for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                if (IGNORED.contains(xml.getLocalName()) || !Objects.equals(namespace, xml.getNamespaceURI())) {
                    skip();
                } else {
                    element.add(element());
                }
            } else if (event == XMLStreamConstants.ENTITY_REFERENCE) {
                throw element.fault("the entity &" + xml.getLocalName() + "; is not read; write its text out");
            } else if (xml.isCharacters() || event == XMLStreamConstants.CDATA) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
        }
        open.pop();
        element.setText(text.toString().strip());
        return element;
    }

    private Map<String, String> attributes() {
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            String space = xml.getAttributeNamespace(i);
            if (space == null || space.isEmpty()) {
                attributes.put(
                        xml.getAttributeLocalName(i), xml.getAttributeValue(i).strip());
            }
        }
        return Map.copyOf(attributes);
    }

    private void skip() throws XMLStreamException {
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            }
        }
    }
}
