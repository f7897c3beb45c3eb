package org.meterwave.iec61850;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.meterwave.iec61850.acsi.Command;
import org.meterwave.iec61850.client.ControlException;
import org.meterwave.iec61850.client.ControlObject;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.Trigger;
import org.meterwave.iec61850.server.Ied;
import org.meterwave.mms.data.Data;

/** The numbers are those of ServiceType and ServiceError in IEC 61850-7-2. */
class TrackingTest {
    private static final String COMMON = """
            <DA name="objRef" bType="ObjRef" fc="SR" dupd="true"/><DA name="serviceType" bType="INT8" fc="SR"/>
            <DA name="errorCode" bType="INT8" fc="SR"/>""";
    private static final IedModel MODEL = Lab.edited(
            "</LDevice>",
            "<LN lnClass='LTRK' inst='1' lnType='LTRK'/></LDevice>",
            "<DA name=\"stSeld\"",
            "<DA name='opOk' bType='BOOLEAN' fc='OR' dchg='true'/><DA name=\"stSeld\"",
            "</DataTypeTemplates>",
            """
            <LNodeType id="LTRK" lnClass="LTRK"><DO name="SpcTrk" type="CTS"/><DO name="DpcTrk" type="CTS"/>
            <DO name="BrcbTrk" type="BTS"/><DO name="SgcbTrk" type="STS"/><DO name="GenTrk" type="CST"/></LNodeType>
            <DOType id="CST">%1$s</DOType>
            <DOType id="CTS">%1$s<DA name="ctlVal" bType="BOOLEAN" fc="SR"/></DOType>
            <DOType id="STS">%1$s<DA name="actSG" bType="INT8U" fc="SR"/></DOType>
            <DOType id="BTS">%1$s<DA name="rptEna" bType="BOOLEAN" fc="SR"/>
            <DA name="datSet" bType="ObjRef" fc="SR"/></DOType>
            </DataTypeTemplates>""".formatted(COMMON));
    private static final Command ON = Command.of(Data.Bool.TRUE);

    @AutoClose
    private final Rig rig = new Rig();

    private final IedConnection client = rig.connectTo(new Ied(MODEL, rig.platform));
    private final List<Data> seen = new ArrayList<>();

    private void watch(String path) {
        IedConnection watcher = rig.connect();
        rig.get(watcher.dataSets().create("@watched", List.of(Lab.ref(path))));
        ReportSettings settings = ReportSettings.unchanged()
                .withDataSet("@watched")
                .withTriggers(Set.of(Trigger.DATA_UPDATE, Trigger.DATA_CHANGE));
        rig.get(watcher.subscribe(
                Lab.ref("LLN0.Live01[RP]"),
                settings,
                report -> seen.add(report.items().get(0).value())));
    }

    private static Data tracked(String object, int service, int error, Data... more) {
        return new Data.Structure(Stream.concat(
                        Stream.<Data>of(
                                new Data.VisibleString("LABBAY/" + object), new Data.Int(service), new Data.Int(error)),
                        Stream.of(more))
                .toList());
    }

    @Test
    void eachStepOfAControlIsReportedInOrderUnderItsOwnClass() {
        watch("LTRK1.SpcTrk[SR]");
        ControlObject object = rig.get(client.control(Lab.ref("GGIO1.SPCSO4[CO]")));
        rig.failure(ControlException.class, object.operate(ON));
        rig.get(object.execute(ON));
        rig.get(rig.get(client.control(Lab.ref("GGIO1.Timed[CO]"))).execute(ON));

        assertThat(seen)
                .containsExactly(
                        tracked("GGIO1.SPCSO4", 46, 9, Data.Bool.TRUE),
                        tracked("GGIO1.SPCSO4", 44, 0, Data.Bool.TRUE),
                        tracked("GGIO1.SPCSO4", 46, 0, Data.Bool.TRUE),
                        tracked("GGIO1.SPCSO4", 47, 0, Data.Bool.TRUE));
        assertThat(rig.get(client.read(Lab.ref("LTRK1.DpcTrk[SR]"))))
                .isEqualTo(tracked("GGIO1.Timed", 47, 0, Data.Bool.TRUE));
    }

    @Test
    void aReportBlockIsTrackedWhenWrittenAndWhenItsClientIsLost() {
        watch("LTRK1.BrcbTrk[SR]");
        rig.get(client.write(Lab.ref("LLN0.Events.RptEna[BR]"), Data.Bool.TRUE));
        rig.drop(client);

        Data dataSet = new Data.VisibleString("LABBAY/LLN0.Status");
        assertThat(seen)
                .containsExactly(
                        tracked("LLN0.Events", 24, 0, Data.Bool.TRUE, dataSet),
                        tracked("LLN0.Events", 54, 0, Data.Bool.FALSE, dataSet));
    }

    @Test
    void aRefusalShowsWhatWasAskedFor() {
        rig.refusal(client.settingGroups("LABBAY").activate(9));
        rig.refusal(client.write(Lab.ref("LLN0.NamPlt.vendor[DC]"), new Data.VisibleString("x")));

        assertThat(rig.get(client.read(Lab.ref("LTRK1.SgcbTrk[SR]"))))
                .isEqualTo(tracked("LLN0.SGCB", 16, 5, new Data.Unsigned(9)));
        assertThat(rig.get(client.read(Lab.ref("LTRK1.GenTrk[SR]")))).isEqualTo(tracked("LLN0.NamPlt.vendor", 8, 3));
    }

    @Test
    void anAcceptedCommandPulsesOpOk() {
        watch("GGIO1.SPCSO1.opOk[OR]");
        rig.get(rig.get(client.control(Lab.ref("GGIO1.SPCSO1[CO]"))).execute(ON));
        assertThat(seen).containsExactly(Data.Bool.TRUE, Data.Bool.FALSE);
    }
}
