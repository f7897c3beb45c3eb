package org.meterwave.iec61850.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.TypeSpec;

/** The MMS structures of the control blocks (IEC 61850-8-1, clauses 16 to 19). Clients rely on the order. */
final class ControlBlockTypes {
    private static final TypeSpec BOOLEAN = new TypeSpec.Bool();
    private static final TypeSpec INT8U = new TypeSpec.Unsigned(8);
    private static final TypeSpec INT16U = new TypeSpec.Unsigned(16);
    private static final TypeSpec INT32U = new TypeSpec.Unsigned(32);
    private static final TypeSpec NAME = new TypeSpec.VisibleString(-129);
    private static final TypeSpec ENTRY_ID = new TypeSpec.OctetString(8);
    private static final TypeSpec ENTRY_TIME = new TypeSpec.BinaryTime(true);

    private static final Definition RPT_ID = field("RptID", NAME);
    private static final Definition RPT_ENA = field("RptEna", BOOLEAN);
    private static final Definition DAT_SET = field("DatSet", NAME);
    private static final Definition CONF_REV = field("ConfRev", INT32U);
    private static final Definition OPT_FLDS = field("OptFlds", new TypeSpec.BitString(-OptionalField.BITS));
    private static final Definition BUF_TM = field("BufTm", INT32U);
    private static final Definition TRG_OPS = field("TrgOps", new TypeSpec.BitString(-Trigger.BITS));
    private static final Definition INTG_PD = field("IntgPd", INT32U);
    private static final Definition GI = field("GI", BOOLEAN);
    private static final Definition OWNER = field("Owner", new TypeSpec.OctetString(-64));

    private static final Definition RESV_TMS = field("ResvTms", new TypeSpec.Int(16));

    private static final List<Definition> UNBUFFERED = List.of(
            RPT_ID,
            RPT_ENA,
            field("Resv", BOOLEAN),
            DAT_SET,
            CONF_REV,
            OPT_FLDS,
            BUF_TM,
            field("SqNum", INT8U),
            TRG_OPS,
            INTG_PD,
            GI,
            OWNER);

    private static final List<Definition> BUFFERED = List.of(
            RPT_ID,
            RPT_ENA,
            DAT_SET,
            CONF_REV,
            OPT_FLDS,
            BUF_TM,
            field("SqNum", INT16U),
            TRG_OPS,
            INTG_PD,
            GI,
            field("PurgeBuf", BOOLEAN),
            field("EntryID", ENTRY_ID),
            field("TimeofEntry", ENTRY_TIME),
            RESV_TMS,
            OWNER);

    static final List<Definition> LOG = List.of(
            field("LogEna", BOOLEAN),
            field("LogRef", NAME),
            DAT_SET,
            field("OldEntrTm", ENTRY_TIME),
            field("NewEntrTm", ENTRY_TIME),
            field("OldEnt", ENTRY_ID),
            field("NewEnt", ENTRY_ID),
            TRG_OPS,
            INTG_PD);

    static final List<Definition> SETTING_GROUPS = List.of(
            field("NumOfSG", INT8U),
            field("ActSG", INT8U),
            field("EditSG", INT8U),
            field("CnfEdit", BOOLEAN),
            field("LActTm", new TypeSpec.UtcTime()),
            field("ResvTms", INT16U));

    private ControlBlockTypes() {}

    static List<Definition> of(ReportControl report) {
        return (report.buffered() ? BUFFERED : UNBUFFERED)
                .stream()
                        .filter(field -> report.access().showsOwner() || !field.equals(OWNER))
                        .filter(field -> report.access().showsReservationTime() || !field.equals(RESV_TMS))
                        .toList();
    }

    static List<Definition> of(StreamControl control) {
        if (control instanceof GooseControl goose) {
            return List.of(
                    field("GoEna", BOOLEAN),
                    field("GoID", NAME, new Data.VisibleString(goose.id())),
                    DAT_SET,
                    field("ConfRev", INT32U, new Data.Unsigned(goose.configRevision())),
                    field("NdsCom", BOOLEAN),
                    destination(goose.address()),
                    field("MinTime", INT32U, new Data.Unsigned(goose.minTime().toMillis())),
                    field("MaxTime", INT32U, new Data.Unsigned(goose.maxTime().toMillis())),
                    field("FixedOffs", BOOLEAN));
        }
        SampledValueControl samples = (SampledValueControl) control;
        boolean unicast = samples.fc() == Fc.US;
        List<Definition> fields = new ArrayList<>(List.of(
                field("SvEna", BOOLEAN),
                field(unicast ? "UsvID" : "MsvID", NAME, new Data.VisibleString(samples.id())),
                DAT_SET,
                field("ConfRev", INT32U, new Data.Unsigned(samples.configRevision())),
                field("SmpRate", INT16U, new Data.Unsigned(samples.sampleRate())),
                field("OptFlds", new TypeSpec.BitString(-samples.options().length()), samples.options()),
                field("SmpMod", new TypeSpec.Int(8), new Data.Int(samples.sampleMode())),
                destination(samples.address()),
                field("noASDU", INT16U, new Data.Unsigned(samples.samplesPerMessage()))));
        if (unicast) {
            fields.add(1, field("Resv", BOOLEAN));
        }
        return fields;
    }

    private static Definition destination(StreamControl.Address address) {
        return new Definition.Structure(
                "DstAddress",
                List.of(
                        field("Addr", new TypeSpec.OctetString(6), address.mac()),
                        field("PRIORITY", INT8U, new Data.Unsigned(address.priority())),
                        field("VID", INT16U, new Data.Unsigned(address.vlan())),
                        field("APPID", INT16U, new Data.Unsigned(address.appId()))));
    }

    private static Definition field(String name, TypeSpec type) {
        return field(name, type, Values.zero(type));
    }

    /** Read-only as plain data: a write goes through the block's own rules. */
    private static Definition field(String name, TypeSpec type, Data value) {
        return new Definition.Basic(name, type, Set.of(), List.of(value), Map.of(), true);
    }
}
