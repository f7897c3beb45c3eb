package org.meterwave.testbed.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.mdms.MeterEntry;
import org.meterwave.settings.SettingException;

class MeterListFileTest {
    @TempDir
    Path folder;

    private List<MeterEntry> read(String text) throws IOException {
        return MeterListFile.read(Files.writeString(folder.resolve("list.csv"), text), Assertions::fail);
    }

    @Test
    void readsAListAsASpreadsheetSavesIt() throws IOException {
        List<MeterEntry> meters = read("""
                Meter ID;Address;Port;Feeder;Password;Notes
                007;127.0.0.1;;F1;hunter2;by the door
                008;127.0.0.2:1102;;;;
                009;[::1];2102,00;;;
                """);

        assertThat(meters).map(MeterEntry::id).containsExactly("007", "008", "009");
        assertThat(meters)
                .map(meter -> meter.address().toString())
                .containsExactly("/127.0.0.1:102", "/127.0.0.2:1102", "/[0:0:0:0:0:0:0:1]:2102");
        assertThat(meters.get(0).feeder()).isEqualTo("F1");
        assertThat(meters.toString()).doesNotContain("hunter2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,127.0.0.1,2   | list.csv:3: meter_id: a is listed twice",
                "b,127.0.0.1,1   | list.csv:3: host: a has the same address",
                "b,127.0.0.1,70000 | list.csv:3: port: '70000' is not a port",
                "b,127.0.0.1,10.200 | list.csv:3: port: '10.200' is not a port",
                "b,127.0.0.1:5,6 | list.csv:3: port: differs",
                "b,,2            | list.csv:3: host: is empty",
                "b,127.0.0.1,2,ca.pem | list.csv:3: tls_certificate: is empty, but TLS needs it"
            })
    void aMistakeIsRefusedWithItsLine(String row, String message) {
        assertThatThrownBy(() -> read("meter_id,host,port,tls_ca\na,127.0.0.1,1\n" + row))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(message);
    }
}
