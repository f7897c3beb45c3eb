package org.meterwave.mdms.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocationTest {
    /** The driver would write what it cannot parse to a log of its own. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:postgresql://mdms:hunter2@localhost/db",
                "jdbc:postgresql://mdms:a/hunter2@localhost/db",
                "jdbc:postgresql://localhost?user=mdms&password=hunter2",
                "jdbc:postgresql://localhost/db/?password=hunter2",
                "jdbc:postgresql://localhost:port/db?password=hunter2",
                "postgres://mdms:a@hunter2@localhost/db",
                "postgres://mdms:a/hunter2@localhost/db"
            })
    void aMalformedUrlIsRefusedWithoutItsPassword(String url) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Location.of(url))
                .withMessageContaining("jdbc:postgresql://host/name?user=mdms")
                .withMessageNotContaining("hunter2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:postgresql://localhost/db?user=me@example&password=hunter2",
                "jdbc:postgresql://localhost:5432,[::1]:5433/db?password=a hunter2",
                "jdbc:postgresql://localhost/db?password=a&hunter2",
                "jdbc:postgresql://localhost/?sslpassword=hunter2"
            })
    void aUrlIsShownWithItsHostAndWithoutItsPassword(String url) {
        assertThat(Location.of(url).toString()).contains("//localhost").doesNotContain("hunter2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"my data/mdms.db", "100%20 #1/mdms.db"})
    void aFileIsShownAsItIsNamed(String name) {
        Path file = Path.of(name).toAbsolutePath();

        assertThat(Location.of(name)).hasToString(file.toString());
        assertThat(Location.scratch(file)).hasToString(file.toString());
    }
}
