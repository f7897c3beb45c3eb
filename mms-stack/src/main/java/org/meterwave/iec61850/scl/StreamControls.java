package org.meterwave.iec61850.scl;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.Definition;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.GooseControl;
import org.meterwave.iec61850.model.SampledValueControl;
import org.meterwave.iec61850.model.StreamControl;
import org.meterwave.mms.data.Data;

/** Reads the GOOSE and sampled value control blocks of one IED. A fault in one is only a warning. */
record StreamControls(String iedName, Communication communication, Consumer<String> warnings) {
    private static final long MAX_INT32U = 0xFFFF_FFFFL;
    private static final int MAX_INT16U = 0xFFFF;
    private static final int MAX_ID = 129;
    private static final int MAC_BYTES = 6;

    /** The standard leaves these to the device. */
    private static final Duration MIN_TIME = Duration.ofMillis(500);

    private static final Duration MAX_TIME = Duration.ofSeconds(5);

    /** In the order of the bits of OptFlds, and of the values of SmpMod. */
    private static final List<String> OPTIONS =
            List.of("refreshTime", "sampleSynchronized", "sampleRate", "dataSet", "security");

    private static final List<String> MODES = List.of("SmpPerPeriod", "SmpPerSec", "SecPerSmp");

    /** The blocks of a logical node that has these data objects. */
    List<StreamControl> of(Element node, String device, String nodeName, Map<Fc, List<Definition>> objects) {
        List<StreamControl> blocks = new ArrayList<>();
        Set<String> names = new HashSet<>();
        objects.forEach((fc, list) -> list.forEach(object -> names.add(fc + "$" + object.name())));
        for (Element control : node.children("GSEControl", "SampledValueControl")) {
            try {
                StreamControl block = control.tag().equals("GSEControl")
                        ? goose(control, device, nodeName)
                        : samples(control, device, nodeName);
                if (!names.add(block.fc() + "$" + block.name())) {
                    throw control.fault("the name is taken");
                }
                blocks.add(block);
            } catch (SclException e) {
                warnings.accept(e.getMessage() + "; the control block " + control.get("name") + " is left out");
            }
        }
        return blocks;
    }

    private GooseControl goose(Element control, String device, String nodeName) throws SclException {
        if (!control.get("type", "GOOSE").equals("GOOSE")) {
            throw control.fault(control.get("type") + " is not supported");
        }
        if (control.flag("fixedOffs", false)) {
            warnings.accept(control.describe("messages are sent without fixed offsets"));
        }
        Element link = communication.stream("GSE", iedName, device, control.get("name"));
        Duration min = time(link, "MinTime");
        Duration max = time(link, "MaxTime");
        if (max == null) {
            max = min != null && min.compareTo(MAX_TIME) > 0 ? min : MAX_TIME;
        }
        if (min == null) {
            min = max.compareTo(MIN_TIME) < 0 ? max : MIN_TIME;
        }
        if (min.compareTo(max) > 0) {
            throw control.fault("its MinTime is above its MaxTime");
        }
        return new GooseControl(
                control.identifier("name"),
                id(control, "appID"),
                ControlBlocks.dataSet(control, nodeName),
                control.number("confRev", 0, 0, MAX_INT32U),
                address(link),
                min,
                max);
    }

    private SampledValueControl samples(Element control, String device, String nodeName) throws SclException {
        Element options = control.child("SmvOpts");
        long mask = 0;
        for (int i = 0; options != null && i < OPTIONS.size(); i++) {
            mask |= options.flag(OPTIONS.get(i), false) ? 1L << i : 0;
        }
        int mode = MODES.indexOf(control.get("smpMod", MODES.get(0)));
        if (mode < 0) {
            throw control.fault("smpMod must be one of " + MODES);
        }
        SampledValueControl block = new SampledValueControl(
                control.identifier("name"),
                control.flag("multicast", true) ? Fc.MS : Fc.US,
                id(control, "smvID"),
                ControlBlocks.dataSet(control, nodeName),
                control.number("confRev", 0, 0, MAX_INT32U),
                address(communication.stream("SMV", iedName, device, control.get("name"))),
                (int) control.number("smpRate", 0, 0, MAX_INT16U),
                Data.BitString.ofMask(mask, OPTIONS.size()),
                mode,
                (int) control.number("nofASDU", 1, 0, MAX_INT16U));
        warnings.accept(control.describe("the control block can be read, but sampled values are not sent"));
        return block;
    }

    private static String id(Element control, String attribute) throws SclException {
        if (control.get(attribute).length() > MAX_ID) {
            throw control.fault(attribute + " is longer than " + MAX_ID + " characters");
        }
        return control.get(attribute);
    }

    /** The schema has these in milliseconds. Null if there is none, or it is zero. */
    private static @Nullable Duration time(@Nullable Element link, String tag) throws SclException {
        Element time = link == null ? null : link.child(tag);
        if (time == null || time.text().matches("[0.]*")) {
            return null;
        }
        if (!time.text().matches("\\d{1,9}(\\.\\d*)?")) {
            throw time.fault("'" + time.text() + "' is not a number of milliseconds");
        }
        return Duration.ofMillis((long) Math.ceil(Double.parseDouble(time.text())));
    }

    private static StreamControl.Address address(@Nullable Element link) throws SclException {
        long mac = hexadecimal(link, "MAC-Address", 48);
        byte[] bytes = Arrays.copyOfRange(
                ByteBuffer.allocate(Long.BYTES).putLong(mac).array(), Long.BYTES - MAC_BYTES, Long.BYTES);
        return new StreamControl.Address(
                new Data.OctetString(bytes),
                (int) hexadecimal(link, "VLAN-PRIORITY", 3),
                (int) hexadecimal(link, "VLAN-ID", 12),
                (int) hexadecimal(link, "APPID", 16));
    }

    /** Zero if the file does not have the parameter. */
    private static long hexadecimal(@Nullable Element link, String type, int bits) throws SclException {
        if (link == null) {
            return 0;
        }
        String text = Communication.parameter(link, type);
        String digits = "0" + text.replaceAll("^0[xX]|[-:]", "");
        if (!digits.matches("\\p{XDigit}{1,15}") || Long.parseLong(digits, 16) >>> bits != 0) {
            throw link.fault(type + " must be " + bits + " bits in hexadecimal, not '" + text + "'");
        }
        return Long.parseLong(digits, 16);
    }
}
