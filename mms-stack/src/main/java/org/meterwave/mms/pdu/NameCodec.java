package org.meterwave.mms.pdu;

import java.util.ArrayList;
import java.util.List;
import org.meterwave.mms.ber.BerException;
import org.meterwave.mms.ber.BerReader;
import org.meterwave.mms.ber.BerWriter;
import org.meterwave.mms.data.ObjectName;
import org.meterwave.mms.data.Selector;
import org.meterwave.mms.data.Variable;
import org.meterwave.mms.data.VariableAccess;

/** Encodes the ways to say which object, or which part of it, is meant. */
final class NameCodec {
    static final int IDENTIFIER = 0x1A;
    static final int SEQUENCE = 0x30;
    private static final int MAX_PATH_STEPS = 32;

    private NameCodec() {}

    static void writeName(BerWriter out, ObjectName name) {
        if (name.scope() == ObjectName.Scope.DOMAIN) {
            int pair = out.begin(0xA1);
            out.string(IDENTIFIER, name.domain());
            out.string(IDENTIFIER, name.item());
            out.end(pair);
        } else {
            out.string(0x80 + name.scope().ordinal(), name.item());
        }
    }

    static ObjectName readName(BerReader in) {
        return switch (in.peek()) {
            case 0x80 -> ObjectName.ofVmd(in.string(0x80));
            case 0xA1 -> {
                BerReader pair = in.enter(0xA1);
                yield ObjectName.of(pair.string(IDENTIFIER), pair.string(IDENTIFIER));
            }
            case 0x82 -> ObjectName.ofAssociation(in.string(0x82));
            // The 2003 edition lets an identifier be a choice, which makes these tags explicit.
            case 0xA0 -> ObjectName.ofVmd(in.enter(0xA0).string(IDENTIFIER));
            case 0xA2 -> ObjectName.ofAssociation(in.enter(0xA2).string(IDENTIFIER));
            default -> throw in.unexpected("an object name");
        };
    }

    static void writeAccess(BerWriter out, VariableAccess access) {
        if (access instanceof VariableAccess.Variables list) {
            out.list(0xA0, list.variables(), NameCodec::writeVariable);
        } else {
            out.wrap(0xA1, ((VariableAccess.NamedList) access).name(), NameCodec::writeName);
        }
    }

    static VariableAccess readAccess(BerReader in) {
        return in.at(0xA1)
                ? new VariableAccess.NamedList(readName(in.enter(0xA1)))
                : new VariableAccess.Variables(in.enter(0xA0).list(NameCodec::readVariable));
    }

    static void writeVariable(BerWriter out, Variable variable) {
        int item = out.begin(SEQUENCE);
        out.wrap(0xA0, variable.name(), NameCodec::writeName);
        if (!variable.path().isEmpty()) {
            out.wrap(0xA5, variable.path(), NameCodec::writePath);
        }
        out.end(item);
    }

    static Variable readVariable(BerReader in) {
        BerReader item = in.enter(SEQUENCE);
        ObjectName name = readName(item.enter(0xA0));
        return new Variable(name, item.hasNext() ? readPath(item.enter(0xA5)) : List.of());
    }

    /** The last step is a selectAccess, with tags from [1]; each earlier one a selectAlternateAccess, from [0]. */
    private static void writePath(BerWriter out, List<Selector> path) {
        if (path.size() == 1) {
            writeSelector(out, path.get(0), 1);
            return;
        }
        int step = out.begin(0xA0);
        writeSelector(out, path.get(0), 0);
        out.wrap(SEQUENCE, path.subList(1, path.size()), NameCodec::writePath);
        out.end(step);
    }

    private static List<Selector> readPath(BerReader first) {
        List<Selector> path = new ArrayList<>();
        for (BerReader in = first; path.size() < MAX_PATH_STEPS; ) {
            BerReader step = in.at(0xA0) ? in.enter(0xA0) : null;
            path.add(step == null ? readSelector(in, 1) : readSelector(step, 0));
            if (in.hasNext()) {
                throw new BerException("an alternate access that selects several parts");
            }
            if (step == null) {
                return path;
            }
            in = step.enter(SEQUENCE);
        }
        throw new BerException("an alternate access of more than " + MAX_PATH_STEPS + " steps");
    }

    private static void writeSelector(BerWriter out, Selector selector, int firstTag) {
        if (selector instanceof Selector.Component component) {
            out.string(0x80 + firstTag, component.name());
        } else if (selector instanceof Selector.Index index) {
            out.integer(0x81 + firstTag, index.index());
        } else if (selector instanceof Selector.Range range) {
            int pair = out.begin(0xA2 + firstTag);
            out.integer(0x80, range.first());
            out.integer(0x81, range.count());
            out.end(pair);
        } else {
            out.empty(0x83 + firstTag);
        }
    }

    private static Selector readSelector(BerReader in, int firstTag) {
        int tag = in.peek();
        return switch (tag - firstTag) {
            case 0x80 -> new Selector.Component(in.string(tag));
            case 0x81 -> new Selector.Index(readCount(in, tag));
            case 0xA2 -> {
                BerReader pair = in.enter(tag);
                yield new Selector.Range(readCount(pair, 0x80), readCount(pair, 0x81));
            }
            case 0x83 -> {
                in.empty(tag);
                yield new Selector.AllElements();
            }
            default -> throw in.unexpected("an access selection");
        };
    }

    static int readCount(BerReader in, int tag) {
        return (int) in.unsigned(tag, Integer.MAX_VALUE);
    }
}
