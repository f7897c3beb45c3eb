package org.meterwave.mms;

import java.util.List;
import java.util.stream.Stream;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.ObjectName;
import org.meterwave.mms.data.Selector;
import org.meterwave.mms.data.TypeSpec;
import org.meterwave.mms.data.Variable;
import org.meterwave.mms.data.VariableAccess;
import org.meterwave.mms.data.WriteResult;
import org.meterwave.mms.pdu.ConfirmedRequest;
import org.meterwave.mms.pdu.ConfirmedResponse;
import org.meterwave.mms.pdu.DefineNamedVariableList;
import org.meterwave.mms.pdu.DeleteNamedVariableList;
import org.meterwave.mms.pdu.FileAttributes;
import org.meterwave.mms.pdu.FileClose;
import org.meterwave.mms.pdu.FileDelete;
import org.meterwave.mms.pdu.FileDirectory;
import org.meterwave.mms.pdu.FileOpen;
import org.meterwave.mms.pdu.FileRead;
import org.meterwave.mms.pdu.FileRename;
import org.meterwave.mms.pdu.GetNameList;
import org.meterwave.mms.pdu.GetNamedVariableListAttributes;
import org.meterwave.mms.pdu.GetVariableAccessAttributes;
import org.meterwave.mms.pdu.Identify;
import org.meterwave.mms.pdu.ObtainFile;
import org.meterwave.mms.pdu.Read;
import org.meterwave.mms.pdu.ReadJournal;
import org.meterwave.mms.pdu.Status;
import org.meterwave.mms.pdu.Write;

/** One request and one response of every confirmed service, with every type and option among them. */
public final class Examples {
    private static final ObjectName NAME = ObjectName.of("METER", "LLN0$Log");
    private static final Data.BinaryTime TIME = Data.BinaryTime.of(Rig.START);
    private static final Data.OctetString ENTRY = new Data.OctetString(new byte[] {0, 0, 0, 0, 0, 0, 0, 7});
    private static final FileAttributes ATTRIBUTES = new FileAttributes(1234, Rig.START);

    private static final List<Variable> VARIABLES = List.of(
            Variable.of("METER", "MHAI1$MX$HA$phsAHar", new Selector.Index(7), new Selector.Component("cVal")),
            Variable.of("METER", "MHAI1$MX$HA$phsAHar", new Selector.Range(2, 3)),
            Variable.of(ObjectName.ofVmd("Harmonics"), new Selector.AllElements()));

    public static final Data VALUE = Data.Structure.of(
            Data.Array.of(new Data.Int(-129), new Data.Int(5)),
            Data.Bool.TRUE,
            Data.BitString.of(13, 1, 12),
            new Data.Unsigned(4_000_000_000L),
            new Data.Float32(230.5f),
            new Data.Float64(-0.125),
            ENTRY,
            new Data.VisibleString("kWh"),
            new Data.MmsString("Zähler"),
            TIME,
            Data.UtcTime.of(Rig.START));

    private static final TypeSpec TYPE = new TypeSpec.Structure(Stream.of(
                    new TypeSpec.Array(2, new TypeSpec.Int(16)),
                    new TypeSpec.Bool(),
                    new TypeSpec.BitString(-13),
                    new TypeSpec.Unsigned(32),
                    new TypeSpec.Float32(),
                    new TypeSpec.Float64(),
                    new TypeSpec.OctetString(8),
                    new TypeSpec.VisibleString(-255),
                    new TypeSpec.MmsString(-255),
                    new TypeSpec.BinaryTime(true),
                    new TypeSpec.UtcTime())
            .map(type -> new TypeSpec.Component(type.getClass().getSimpleName(), type))
            .toList());

    public static final List<ConfirmedRequest<?>> REQUESTS = List.of(
            new Status.Request(true),
            new GetNameList.Request(GetNameList.ObjectClass.NAMED_VARIABLE, ObjectName.Scope.DOMAIN, "METER", "LLN0"),
            new Identify.Request(),
            new Read.Request(true, new VariableAccess.Variables(VARIABLES)),
            Write.Request.of(Device.WATT, VALUE),
            new GetVariableAccessAttributes.Request(NAME),
            new DefineNamedVariableList.Request(ObjectName.ofAssociation("mine"), VARIABLES),
            new GetNamedVariableListAttributes.Request(NAME),
            DeleteNamedVariableList.Request.of(NAME),
            new DeleteNamedVariableList.Request(DeleteNamedVariableList.Extent.DOMAIN, List.of(), "METER"),
            ReadJournal.Request.byTime(NAME, TIME, TIME),
            ReadJournal.Request.after(NAME, new ReadJournal.Position(TIME, ENTRY)),
            new ObtainFile.Request("here.bin", "there.bin"),
            new FileOpen.Request("profile.csv", 0),
            new FileRead.Request(1),
            new FileClose.Request(1),
            new FileRename.Request("profile.csv", "old.csv"),
            new FileDelete.Request("old.csv"),
            new FileDirectory.Request("logs", "logs/a.csv"));

    private Examples() {}

    public static ConfirmedResponse responseTo(ConfirmedRequest<?> request) {
        return switch (request.service()) {
            case STATUS -> Status.Response.OPERATIONAL;
            case GET_NAME_LIST -> new GetNameList.Response(List.of("LLN0$ST", "LLN0$ST$Beh"), false);
            case IDENTIFY -> new Identify.Response("Vendor", "Model", "1.0");
            case READ ->
                new Read.Response(
                        new VariableAccess.Variables(VARIABLES),
                        List.of(VALUE, DataAccessError.OBJECT_NON_EXISTENT, Device.POWER));
            case WRITE -> new Write.Response(List.of(WriteResult.SUCCESS, DataAccessError.TYPE_INCONSISTENT));
            case GET_VARIABLE_ACCESS_ATTRIBUTES -> new GetVariableAccessAttributes.Response(false, TYPE);
            case DEFINE_NAMED_VARIABLE_LIST -> new DefineNamedVariableList.Response();
            case GET_NAMED_VARIABLE_LIST_ATTRIBUTES -> new GetNamedVariableListAttributes.Response(true, VARIABLES);
            case DELETE_NAMED_VARIABLE_LIST -> new DeleteNamedVariableList.Response(2, 1);
            case OBTAIN_FILE -> new ObtainFile.Response();
            case READ_JOURNAL ->
                new ReadJournal.Response(
                        List.of(new ReadJournal.Entry(
                                ENTRY, TIME, List.of(new ReadJournal.Value("METER/MMTN1$ST$SupWh", VALUE)))),
                        true);
            case FILE_OPEN -> new FileOpen.Response(1, ATTRIBUTES);
            case FILE_READ -> new FileRead.Response(ENTRY, false);
            case FILE_CLOSE -> new FileClose.Response();
            case FILE_RENAME -> new FileRename.Response();
            case FILE_DELETE -> new FileDelete.Response();
            case FILE_DIRECTORY ->
                new FileDirectory.Response(List.of(new FileDirectory.Entry("logs/b.csv", ATTRIBUTES)), false);
            case INFORMATION_REPORT, CONCLUDE -> throw new AssertionError(request);
        };
    }
}
