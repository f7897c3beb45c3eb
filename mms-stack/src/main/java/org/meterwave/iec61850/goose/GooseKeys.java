package org.meterwave.iec61850.goose;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys that a subscriber trusts. With one for each device, no device can speak in another's name. */
@FunctionalInterface
public interface GooseKeys {
    /** The key of that ID with which a control block may sign, or null. Neither argument is authenticated yet. */
    @Nullable
    GooseKey find(String controlBlock, int keyId);

    /** Keys that all publishers share. Give the old and the new while they change over. */
    static GooseKeys of(GooseKey... keys) {
        Map<Integer, GooseKey> byId = Stream.of(keys).collect(Collectors.toUnmodifiableMap(GooseKey::id, key -> key));
        return (controlBlock, keyId) -> byId.get(keyId);
    }
}
