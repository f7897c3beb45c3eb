package org.meterwave.iec61850.scl;

import io.netty.util.NetUtil;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.data.Data;

/** The addresses in a file's {@code <Communication>} section. */
record Communication(Element root) {
    /** The {@code <ConnectedAP>}s of one IED. */
    private Stream<Element> accessPoints(String iedName) {
        return root.children("Communication").stream()
                .flatMap(section -> section.children("SubNetwork").stream())
                .flatMap(network -> network.children("ConnectedAP").stream())
                .filter(point -> point.get("iedName").equals(iedName));
    }

    /** The IP address of the IED that a {@code <ClientLN>} names; empty if the file has none. */
    Data.OctetString addressOf(Element client) {
        return accessPoints(client.get("iedName"))
                .filter(point ->
                        client.get("apRef").isEmpty() || client.get("apRef").equals(point.get("apName")))
                .map(Communication::ip)
                .filter(address -> address.length() > 0)
                .findFirst()
                .orElse(Data.OctetString.EMPTY);
    }

    /** The {@code <GSE>} or {@code <SMV>} that gives a control block its address, or null. */
    @Nullable
    Element stream(String tag, String iedName, String device, String block) {
        return accessPoints(iedName)
                .flatMap(point -> point.children(tag).stream())
                .filter(stream -> stream.get("ldInst").equals(device)
                        && stream.get("cbName").equals(block))
                .findFirst()
                .orElse(null);
    }

    /** The IP address in an element's {@code <Address>}, or empty. No name is looked up. */
    private static Data.OctetString ip(Element holder) {
        String four = parameter(holder, "IP");
        byte[] bytes = NetUtil.createByteArrayFromIpAddressString(four.isEmpty() ? parameter(holder, "IPv6") : four);
        return bytes == null ? Data.OctetString.EMPTY : new Data.OctetString(bytes);
    }

    /** The text of one {@code <P>} in an element's {@code <Address>}, or empty. */
    static String parameter(Element holder, String type) {
        return holder.children("Address").stream()
                .flatMap(address -> address.children("P").stream())
                .filter(parameter -> parameter.get("type").equals(type))
                .map(Element::text)
                .findFirst()
                .orElse("");
    }
}
