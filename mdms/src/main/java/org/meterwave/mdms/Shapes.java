package org.meterwave.mdms;

import java.util.List;
import java.util.Optional;
import org.meterwave.iec61850.model.Quality;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.data.AccessResult;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.settings.Spelling;

/** Takes a meter's answer apart. An answer of another shape fails the request, as any breach of protocol would. */
final class Shapes {
    private Shapes() {}

    static <T extends Data> T as(Class<T> type, AccessResult value) {
        if (value instanceof DataAccessError error) {
            throw new MmsException(MmsException.Kind.REJECTED, Spelling.label(error));
        }
        if (!type.isInstance(value)) {
            throw unexpected(value.getClass().getSimpleName() + " in place of " + type.getSimpleName());
        }
        return type.cast(value);
    }

    static List<Data> parts(AccessResult value, int count) {
        List<Data> parts = as(Data.Structure.class, value).components();
        if (parts.size() != count) {
            throw unexpected("a structure of " + parts.size() + " in place of " + count);
        }
        return parts;
    }

    static float real(AccessResult value) {
        return as(Data.Float32.class, value).value();
    }

    static long integer(AccessResult value) {
        return value instanceof Data.Unsigned unsigned
                ? unsigned.value()
                : as(Data.Int.class, value).value();
    }

    static boolean isGood(Data quality) {
        return Quality.of(as(Data.BitString.class, quality)).isGood();
    }

    /** The latest time stamp anywhere in a value, in milliseconds since 1970; zero if there is none. */
    static long latestStamp(AccessResult value) {
        return latestStamp(value, Long.MAX_VALUE);
    }

    /** The same among those that are not after some time. */
    static long latestStamp(AccessResult value, long upTo) {
        long own = value instanceof Data.UtcTime time ? time.toInstant().toEpochMilli() : 0;
        long latest = own <= upTo ? own : 0;
        if (value instanceof Data.Structure structure) {
            for (Data part : structure.components()) {
                latest = Math.max(latest, latestStamp(part, upTo));
            }
        }
        return latest;
    }

    /** The name of a data set or a log, as {@code LD/LN$name}, if the value is one. */
    static Optional<String> name(AccessResult value) {
        return value instanceof Data.VisibleString text && text.value().matches("[^/\\s]+/[^/\\s]+")
                ? Optional.of(text.value())
                : Optional.empty();
    }

    static MmsException unexpected(String what) {
        return new MmsException(MmsException.Kind.PROTOCOL, "the meter sent " + what);
    }
}
