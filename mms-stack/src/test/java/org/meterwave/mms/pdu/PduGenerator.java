package org.meterwave.mms.pdu;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.meterwave.mms.data.AccessResult;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.ObjectName;
import org.meterwave.mms.data.Selector;
import org.meterwave.mms.data.TypeSpec;
import org.meterwave.mms.data.Variable;
import org.meterwave.mms.data.VariableAccess;
import org.meterwave.mms.data.WriteResult;

/** Makes random PDUs of every kind, with lengths and numbers on both sides of each boundary of their encoding. */
final class PduGenerator {
    private final Random random;

    PduGenerator(long seed) {
        random = new Random(seed);
    }

    Pdu pdu() {
        long invokeId = unsigned(32);
        return switch (random.nextInt(20)) {
            case 0 -> new Pdu.Failure(invokeId, error());
            case 1 -> new InformationReport(access(), list(this::result));
            case 2 ->
                new Reject(
                        random.nextBoolean() ? invokeId : Reject.NO_INVOKE_ID,
                        new Reject.Reason(any(Reject.Subject.values()), count()));
            case 3 ->
                any(new Pdu[] {new Pdu.ConcludeRequest(), new Pdu.ConcludeResponse(), new Pdu.ConcludeFailure(error())
                });
            default -> {
                Service service = Service.values()[random.nextInt(Service.INFORMATION_REPORT.ordinal())];
                yield random.nextBoolean()
                        ? new Pdu.Request(invokeId, request(service))
                        : new Pdu.Response(invokeId, response(service));
            }
        };
    }

    private ConfirmedRequest<?> request(Service service) {
        return switch (service) {
            case STATUS -> new Status.Request(random.nextBoolean());
            case GET_NAME_LIST -> {
                ObjectName scope = name();
                yield new GetNameList.Request(
                        any(GetNameList.ObjectClass.values()), scope.scope(), scope.domain(), maybe(this::text));
            }
            case IDENTIFY -> new Identify.Request();
            case READ -> new Read.Request(random.nextBoolean(), access());
            case WRITE -> new Write.Request(access(), list(() -> data(3)));
            case GET_VARIABLE_ACCESS_ATTRIBUTES -> new GetVariableAccessAttributes.Request(name());
            case DEFINE_NAMED_VARIABLE_LIST -> new DefineNamedVariableList.Request(name(), list(this::variable));
            case GET_NAMED_VARIABLE_LIST_ATTRIBUTES -> new GetNamedVariableListAttributes.Request(name());
            case DELETE_NAMED_VARIABLE_LIST ->
                new DeleteNamedVariableList.Request(
                        any(DeleteNamedVariableList.Extent.values()), list(this::name), text());
            case OBTAIN_FILE -> new ObtainFile.Request(unicode(), unicode());
            case READ_JOURNAL -> journalRequest();
            case FILE_OPEN -> new FileOpen.Request(unicode(), unsigned(32));
            case FILE_READ -> new FileRead.Request(int32());
            case FILE_CLOSE -> new FileClose.Request(int32());
            case FILE_RENAME -> new FileRename.Request(unicode(), unicode());
            case FILE_DELETE -> new FileDelete.Request(unicode());
            case FILE_DIRECTORY -> new FileDirectory.Request(maybe(this::unicode), maybe(this::unicode));
            case INFORMATION_REPORT, CONCLUDE -> throw new AssertionError(service);
        };
    }

    private ReadJournal.Request journalRequest() {
        Data.BinaryTime start = maybe(this::time);
        Data.BinaryTime end = maybe(this::time);
        return new ReadJournal.Request(
                name(),
                start,
                start == null ? maybe(this::octets) : null,
                end,
                end == null ? maybe(this::int32) : null,
                list(this::text),
                maybe(() -> new ReadJournal.Position(time(), octets())));
    }

    private ConfirmedResponse response(Service service) {
        boolean flag = random.nextBoolean();
        return switch (service) {
            case STATUS -> new Status.Response(random.nextInt(4), random.nextInt(4));
            case GET_NAME_LIST -> new GetNameList.Response(list(this::text), flag);
            case IDENTIFY -> new Identify.Response(text(), text(), text());
            case READ -> new Read.Response(maybe(this::access), list(this::result));
            case WRITE ->
                new Write.Response(
                        list(() -> random.nextBoolean() ? WriteResult.SUCCESS : any(DataAccessError.values())));
            case GET_VARIABLE_ACCESS_ATTRIBUTES -> new GetVariableAccessAttributes.Response(flag, type(3));
            case DEFINE_NAMED_VARIABLE_LIST -> new DefineNamedVariableList.Response();
            case GET_NAMED_VARIABLE_LIST_ATTRIBUTES ->
                new GetNamedVariableListAttributes.Response(flag, list(this::variable));
            case DELETE_NAMED_VARIABLE_LIST -> new DeleteNamedVariableList.Response(count(), count());
            case OBTAIN_FILE -> new ObtainFile.Response();
            case READ_JOURNAL -> new ReadJournal.Response(list(this::journalEntry), flag);
            case FILE_OPEN -> new FileOpen.Response(int32(), attributes());
            case FILE_READ -> new FileRead.Response(octets(), flag);
            case FILE_CLOSE -> new FileClose.Response();
            case FILE_RENAME -> new FileRename.Response();
            case FILE_DELETE -> new FileDelete.Response();
            case FILE_DIRECTORY -> new FileDirectory.Response(list(this::directoryEntry), flag);
            case INFORMATION_REPORT, CONCLUDE -> throw new AssertionError(service);
        };
    }

    ReadJournal.Entry journalEntry() {
        return new ReadJournal.Entry(octets(), time(), list(() -> new ReadJournal.Value(text(), data(2))));
    }

    FileDirectory.Entry directoryEntry() {
        return new FileDirectory.Entry(unicode(), attributes());
    }

    Data data(int depth) {
        return switch (random.nextInt(depth == 0 ? 11 : 17)) {
            case 0 -> Data.Bool.of(random.nextBoolean());
            case 1 -> {
                Data.OctetString bytes = octets();
                yield new Data.BitString(bytes.bytes(), Math.max(0, 8 * bytes.length() - random.nextInt(8)));
            }
            case 2 -> new Data.Int(random.nextLong() >> random.nextInt(64));
            case 3 -> new Data.Unsigned(unsigned(63));
            case 4 -> new Data.Float32(Float.intBitsToFloat(random.nextInt()));
            case 5 -> new Data.Float64(Double.longBitsToDouble(random.nextLong()));
            case 6 -> octets();
            case 7 -> new Data.VisibleString(text());
            case 8 -> new Data.MmsString(unicode());
            case 9 -> time();
            case 10 -> new Data.UtcTime(unsigned(32), (int) unsigned(24), random.nextInt(256));
            case 11, 12 -> new Data.Array(list(() -> data(depth - 1)));
            default -> new Data.Structure(list(() -> data(depth - 1)));
        };
    }

    private TypeSpec type(int depth) {
        return switch (random.nextInt(depth == 0 ? 11 : 22)) {
            case 0 -> new TypeSpec.Bool();
            case 1 -> new TypeSpec.BitString(int32());
            case 2 -> new TypeSpec.Int(random.nextInt(256));
            case 3 -> new TypeSpec.Unsigned(random.nextInt(256));
            case 4 -> new TypeSpec.Float32();
            case 5 -> new TypeSpec.Float64();
            case 6 -> new TypeSpec.OctetString(int32());
            case 7 -> new TypeSpec.VisibleString(int32());
            case 8 -> new TypeSpec.MmsString(int32());
            case 9 -> new TypeSpec.BinaryTime(random.nextBoolean());
            case 10 -> new TypeSpec.UtcTime();
            case 11, 12 -> new TypeSpec.Array(count(), type(depth - 1));
            default -> new TypeSpec.Structure(list(() -> new TypeSpec.Component(text(), type(depth - 1))));
        };
    }

    private AccessResult result() {
        return random.nextInt(4) == 0 ? any(DataAccessError.values()) : data(3);
    }

    private VariableAccess access() {
        return random.nextBoolean()
                ? new VariableAccess.NamedList(name())
                : new VariableAccess.Variables(list(this::variable));
    }

    private Variable variable() {
        return new Variable(
                name(),
                list(() -> any(new Selector[] {
                    new Selector.Component(text()),
                    new Selector.Index(count()),
                    new Selector.Range(count(), count()),
                    new Selector.AllElements()
                })));
    }

    private ObjectName name() {
        ObjectName.Scope scope = any(ObjectName.Scope.values());
        return new ObjectName(scope, scope == ObjectName.Scope.DOMAIN ? text() : "", text());
    }

    private ServiceError error() {
        return new ServiceError(any(ServiceError.ErrorClass.values()), count());
    }

    private FileAttributes attributes() {
        return new FileAttributes(unsigned(32), maybe(() -> Instant.ofEpochMilli(unsigned(43))));
    }

    private Data.BinaryTime time() {
        return new Data.BinaryTime(
                random.nextInt(86_400_000), random.nextBoolean() ? Data.BinaryTime.NO_DATE : (int) unsigned(16));
    }

    private Data.OctetString octets() {
        byte[] bytes = new byte[random.nextInt(100) == 0 ? 65_530 + random.nextInt(10) : length()];
        random.nextBytes(bytes);
        return new Data.OctetString(bytes);
    }

    String text() {
        return characters(' ', '~');
    }

    private String unicode() {
        return random.nextBoolean() ? characters(' ', 0x2FFF) : characters(0x1F600, 0x1F640);
    }

    private String characters(int first, int last) {
        int[] points = random.ints(length(), first, last + 1).toArray();
        return new String(points, 0, points.length);
    }

    private int length() {
        return any(new Integer[] {0, 0, 0, 0, 0, 0, 124, 252}) + random.nextInt(8);
    }

    private long unsigned(int bits) {
        return random.nextLong() >>> (63 - random.nextInt(bits));
    }

    private int count() {
        return (int) unsigned(31);
    }

    private int int32() {
        return random.nextInt() >> random.nextInt(32);
    }

    private <T> List<T> list(Supplier<T> element) {
        return Stream.generate(element).limit(random.nextInt(4)).toList();
    }

    private <T> T maybe(Supplier<T> value) {
        return random.nextBoolean() ? value.get() : null;
    }

    private <T> T any(T[] values) {
        return values[random.nextInt(values.length)];
    }
}
