package org.meterwave.iec61850.scl;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.LogControl;
import org.meterwave.iec61850.model.OptionalField;
import org.meterwave.iec61850.model.ReportControl;
import org.meterwave.iec61850.model.SettingControl;
import org.meterwave.iec61850.model.Trigger;

/** Reads the elements that configure control blocks, with the defaults of the SCL schema. */
final class ControlBlocks {
    private static final long MAX_INT32U = 0xFFFF_FFFFL;
    private static final int MAX_INSTANCES = 99;
    private static final int MAX_REPORT_ID = 129;

    /** In the order of {@link Trigger} and {@link OptionalField}. */
    private static final List<String> TRIGGERS = List.of("dchg", "qchg", "dupd", "period", "gi");

    private static final List<String> FIELDS =
            List.of("seqNum", "timeStamp", "reasonCode", "dataSet", "dataRef", "bufOvfl", "entryID", "configRef");

    private ControlBlocks() {}

    /** The instances of a {@code <ReportControl>}, numbered from 01 unless it says that they are not indexed. */
    static List<ReportControl> reports(Element control, String logicalNode, ReportRules rules) throws SclException {
        Element enabled = control.child("RptEnabled");
        long count = enabled == null ? 1 : Math.max(1, enabled.number("max", 1, 0, MAX_INSTANCES));
        boolean indexed = control.flag("indexed", true) || count > 1;
        if (control.get("rptID").length() > MAX_REPORT_ID) {
            throw control.fault("rptID is longer than " + MAX_REPORT_ID + " characters");
        }
        List<ReportControl> instances = new ArrayList<>();
        for (int i = 1; i <= count; i++) {
            instances.add(new ReportControl(
                    control.identifier("name") + (indexed ? (i < 10 ? "0" : "") + i : ""),
                    control.flag("buffered", false),
                    control.get("rptID"),
                    dataSet(control, logicalNode),
                    control.number("confRev", 0, 0, MAX_INT32U),
                    optionalFields(control.child("OptFields")),
                    triggers(control.child("TrgOps"), true),
                    millis(control, "bufTime"),
                    millis(control, "intgPd"),
                    rules.of(enabled, i - 1)));
        }
        return instances;
    }

    static LogControl log(Element control, String device, String logicalNode) throws SclException {
        String logNode = control.get("prefix") + control.get("lnClass", "LLN0") + control.get("lnInst");
        return new LogControl(
                control.identifier("name"),
                dataSet(control, logicalNode),
                control.get("ldInst", device),
                // Without a name it is the unnamed log, which goes by its logical device's name.
                control.checkIdentifier(logNode)
                        + '$'
                        + control.checkIdentifier(control.get("logName", control.get("ldInst", device))),
                control.flag("logEna", true),
                control.flag("reasonCode", true),
                triggers(control.child("TrgOps"), false),
                millis(control, "intgPd"));
    }

    static SettingControl settings(Element control, Consumer<String> warnings) throws SclException {
        control.require("numOfSGs");
        int groups = (int) control.number("numOfSGs", 1, 1, 255);
        return new SettingControl(
                groups,
                (int) control.numberOr("actSG", 1, 1, groups, warnings),
                Duration.ofSeconds(control.number("resvTms", 0, 0, 0xFFFF)));
    }

    /** The MMS name of a block's data set, or empty. */
    static String dataSet(Element control, String logicalNode) {
        return control.get("datSet").isEmpty() ? "" : logicalNode + '$' + control.get("datSet");
    }

    /** The triggers that an element switches on. Edition 1 has no {@code gi}, and always allows it. */
    static Set<Trigger> triggers(@Nullable Element options, boolean interrogation) throws SclException {
        Set<Trigger> triggers = EnumSet.noneOf(Trigger.class);
        for (Trigger trigger : Trigger.values()) {
            boolean otherwise = interrogation && trigger == Trigger.GENERAL_INTERROGATION;
            if (options == null ? otherwise : options.flag(TRIGGERS.get(trigger.ordinal()), otherwise)) {
                triggers.add(trigger);
            }
        }
        return triggers;
    }

    private static Set<OptionalField> optionalFields(@Nullable Element options) throws SclException {
        Set<OptionalField> fields = EnumSet.noneOf(OptionalField.class);
        for (int i = 0; i < FIELDS.size(); i++) {
            OptionalField field = OptionalField.values()[i];
            boolean otherwise = field == OptionalField.BUFFER_OVERFLOW;
            if (options == null ? otherwise : options.flag(FIELDS.get(i), otherwise)) {
                fields.add(field);
            }
        }
        return fields;
    }

    private static Duration millis(Element control, String attribute) throws SclException {
        return Duration.ofMillis(control.number(attribute, 0, 0, MAX_INT32U));
    }
}
