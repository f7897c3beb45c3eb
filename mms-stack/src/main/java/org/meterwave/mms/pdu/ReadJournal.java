package org.meterwave.mms.pdu;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.ber.BerReader;
import org.meterwave.mms.ber.BerWriter;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.ObjectName;

/** Reads entries of a journal, which in IEC 61850 is a log (ISO 9506-2, 23.2). */
public final class ReadJournal {
    private ReadJournal() {}

    /** An entry's place in a journal. The time tells apart entries whose IDs have wrapped around. */
    public record Position(Data.BinaryTime time, Data.OctetString id) {}

    /** One logged variable. */
    public record Value(String tag, Data value) {}

    /** What was logged at one time. An entry that is only an event or an annotation has no values. */
    public record Entry(Data.OctetString id, Data.BinaryTime time, List<Value> values) {
        public Entry {
            values = List.copyOf(values);
        }
    }

    /**
     * Says which entries. It has at most one kind of start and one kind of end.
     *
     * @param count how many entries from the start on; if negative, how many before it
     * @param tags only entries with these variables; all if empty
     * @param after only entries after this one
     */
    public record Request(
            ObjectName journal,
            Data.@Nullable BinaryTime startTime,
            Data.@Nullable OctetString startEntry,
            Data.@Nullable BinaryTime endTime,
            @Nullable Integer count,
            List<String> tags,
            @Nullable Position after)
            implements ConfirmedRequest<Response> {
        public Request {
            if ((startTime != null && startEntry != null) || (endTime != null && count != null)) {
                throw new IllegalArgumentException("a journal range has one start and one end");
            }
            tags = List.copyOf(tags);
        }

        /** IEC 61850's QueryLogByTime. */
        public static Request byTime(
                ObjectName journal, Data.@Nullable BinaryTime startTime, Data.@Nullable BinaryTime endTime) {
            return new Request(journal, startTime, null, endTime, null, List.of(), null);
        }

        /** IEC 61850's QueryLogAfter. */
        public static Request after(ObjectName journal, Position after) {
            return new Request(journal, null, null, null, null, List.of(), after);
        }

        @Override
        public Service service() {
            return Service.READ_JOURNAL;
        }
    }

    /** One page of entries, oldest first. */
    public record Response(List<Entry> entries, boolean moreFollows) implements ConfirmedResponse {
        public Response {
            entries = List.copyOf(entries);
        }

        /** As many of {@code remaining} as fit one PDU. It looks at no more of them than it takes, plus one. */
        public static Response page(List<Entry> remaining, int maxPduSize) {
            int end = Paging.end(remaining, 0, maxPduSize, entry -> PduCodec.measure(entry, ReadJournal::writeEntry));
            return new Response(remaining.subList(0, end), end < remaining.size());
        }

        @Override
        public Service service() {
            return Service.READ_JOURNAL;
        }
    }

    static void write(BerWriter out, Request request) {
        int service = out.begin(0xBF41);
        out.wrap(0xA0, request.journal, NameCodec::writeName);
        if (request.startTime != null) {
            out.wrap(0xA1, request.startTime, (start, time) -> DataCodec.writeTime(start, 0x80, time));
        } else if (request.startEntry != null) {
            out.wrap(0xA1, request.startEntry, (start, id) -> start.octets(0x81, id.bytes()));
        }
        if (request.endTime != null) {
            out.wrap(0xA2, request.endTime, (stop, time) -> DataCodec.writeTime(stop, 0x80, time));
        } else if (request.count != null) {
            out.wrap(0xA2, request.count, (stop, count) -> stop.integer(0x81, count));
        }
        if (!request.tags.isEmpty()) {
            out.list(0xA4, request.tags, (list, tag) -> list.string(NameCodec.IDENTIFIER, tag));
        }
        if (request.after != null) {
            int after = out.begin(0xA5);
            DataCodec.writeTime(out, 0x80, request.after.time);
            out.octets(0x81, request.after.id.bytes());
            out.end(after);
        }
        out.end(service);
    }

    static Request readRequest(BerReader in) {
        BerReader body = in.enter(0xBF41);
        ObjectName journal = NameCodec.readName(body.enter(0xA0));
        BerReader start = body.at(0xA1) ? body.enter(0xA1) : null;
        Data.BinaryTime startTime = readTimeIfAny(start);
        Data.OctetString startEntry =
                start != null && startTime == null ? new Data.OctetString(start.octets(0x81)) : null;
        BerReader stop = body.at(0xA2) ? body.enter(0xA2) : null;
        Data.BinaryTime endTime = readTimeIfAny(stop);
        Integer count = stop != null && endTime == null ? stop.int32(0x81) : null;
        List<String> tags = body.at(0xA4) ? body.enter(0xA4).list(tag -> tag.string(NameCodec.IDENTIFIER)) : List.of();
        Position after = body.at(0xA5) ? readPosition(body.enter(0xA5)) : null;
        return new Request(journal, startTime, startEntry, endTime, count, tags, after);
    }

    static void write(BerWriter out, Response response) {
        int service = out.begin(0xBF41);
        out.list(0xA0, response.entries, ReadJournal::writeEntry);
        out.bool(0x81, response.moreFollows);
        out.end(service);
    }

    static Response readResponse(BerReader in, int nesting) {
        BerReader body = in.enter(0xBF41);
        List<Entry> entries = body.enter(0xA0).list(entry -> readEntry(entry, nesting));
        return new Response(entries, body.at(0x81) && body.bool(0x81));
    }

    private static Data.@Nullable BinaryTime readTimeIfAny(@Nullable BerReader choice) {
        return choice != null && choice.at(0x80) ? DataCodec.readTime(choice, 0x80) : null;
    }

    private static Position readPosition(BerReader in) {
        return new Position(DataCodec.readTime(in, 0x80), new Data.OctetString(in.octets(0x81)));
    }

    private static void writeEntry(BerWriter out, Entry entry) {
        int mark = out.begin(NameCodec.SEQUENCE);
        out.octets(0x80, entry.id.bytes());
        out.wrap(0xA1, NameCodec.SEQUENCE, BerWriter::empty); // originatingApplication
        int content = out.begin(0xA2);
        DataCodec.writeTime(out, 0x80, entry.time);
        int data = out.begin(0xA2);
        out.list(0xA1, entry.values, (list, value) -> {
            int pair = list.begin(NameCodec.SEQUENCE);
            list.string(0x80, value.tag);
            list.wrap(0xA1, value.value, DataCodec::write);
            list.end(pair);
        });
        out.end(data);
        out.end(content);
        out.end(mark);
    }

    private static Entry readEntry(BerReader in, int nesting) {
        BerReader entry = in.enter(NameCodec.SEQUENCE);
        Data.OctetString id = new Data.OctetString(entry.octets(0x80));
        entry.skipIf(0xA1); // originatingApplication
        BerReader content = entry.enter(0xA2);
        Data.BinaryTime time = DataCodec.readTime(content, 0x80);
        content.skipIf(0xA1); // additionalDetail
        if (content.at(0x83)) {
            content.skip(0x83); // annotation
            return new Entry(id, time, List.of());
        }
        BerReader data = content.enter(0xA2);
        data.skipIf(0xA0); // event
        return new Entry(
                id,
                time,
                !data.at(0xA1)
                        ? List.of()
                        : data.enter(0xA1).list(each -> {
                            BerReader pair = each.enter(NameCodec.SEQUENCE);
                            return new Value(pair.string(0x80), DataCodec.read(pair.enter(0xA1), nesting));
                        }));
    }
}
