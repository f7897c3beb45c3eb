package com.example;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.meterwave.iec61850.client.BlockingIedClient;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.testbed.Testbed;
import org.meterwave.testbed.check.TransferClass;
import org.meterwave.testbed.junit.TestbedExtension;

class MyMdmsTest {
    @RegisterExtension
    static final TestbedExtension FLEET =
            new TestbedExtension(Testbed.builder().radio("lte").meters(50).speed(3));

    @Test
    void hearsALastGaspInTime(Testbed testbed) {
        // Your own MDMS goes here: anything that can open a TCP connection to testbed.addresses().
        try (var mdms = BlockingIedClient.connect(testbed.address("SM000001"), ClientOptions.DEFAULT)) {
            mdms.subscribe("SM000001MET/LLN0.brcbEvents[BR]", ReportSettings.unchanged(), System.out::println);
            mdms.read("SM000001MET/MMXN1.Watt[MX]");
            testbed.assertClass("poll", TransferClass.TT1, 0.95);

            testbed.cutPower("SM000001");
            testbed.awaitDelivered("last-gasp", 1, Duration.ofSeconds(30));
            testbed.assertWithin("last-gasp", Duration.ofSeconds(20), 1.0);
        }
    }
}
