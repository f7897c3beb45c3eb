package org.meterwave.iec61850;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.iec61850.Lab.node;
import static org.meterwave.iec61850.Lab.ref;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.iec61850.acsi.Report;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.iec61850.client.SettingGroupClient;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.LogicalDevice;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.iec61850.server.Ied;
import org.meterwave.iec61850.server.IedApplication;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;

class SettingGroupTest {
    private static final Reference ACTIVE = ref("PTOC1.OpDlTmms.setVal[SG]");
    private static final Reference EDITED = ACTIVE.under(Fc.SE);
    private static final Reference EDIT_GROUP = ref("LLN0.SGCB.EditSG[SP]");

    private final Rig rig = new Rig();
    private final List<Data> inForce = new ArrayList<>();
    private Ied ied;
    private IedConnection client;
    private SettingGroupClient groups;

    @BeforeEach
    void connect() {
        ied = new Ied(Lab.MODEL, "LAB", rig.platform, new IedApplication() {
            @Override
            public void settingsChanged(Ied device, LogicalDevice changed) {
                inForce.add(device.get(node("PTOC1.OpDlTmms.setVal[SG]")));
            }
        });
        rig.listen(ied);
        client = rig.connect();
        groups = client.settingGroups("LABBAY");
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void activatingAGroupPutsItsValuesInForceAndReportsThem() {
        List<Report> reports = new ArrayList<>();
        rig.get(client.dataSets().create("@settings", List.of(ACTIVE)));
        rig.get(client.subscribe(
                ref("LLN0.Live01[RP]"), ReportSettings.unchanged().withDataSet("@settings"), reports::add));
        rig.advance(1000);
        rig.get(groups.activate(3));

        assertThat(rig.get(client.read(ACTIVE))).isEqualTo(new Data.Int(300));
        assertThat(rig.get(groups.status()))
                .isEqualTo(new SettingGroupClient.Status(3, 3, 0, Rig.START.plusSeconds(1)));
        assertThat(inForce).containsExactly(new Data.Int(300));
        assertThat(reports.get(0).items().get(0).value()).isEqualTo(new Data.Int(300));
        assertThat(rig.refusal(groups.activate(4))).isEqualTo(DataAccessError.OBJECT_VALUE_INVALID);
    }

    @Test
    void anEditTakesEffectOnlyInItsOwnGroup() {
        rig.get(groups.edit(2, Map.of(EDITED, new Data.Int(222))));
        assertThat(inForce).isEmpty();
        assertThat(rig.get(groups.read(2, ACTIVE))).isEqualTo(new Data.Int(222));

        rig.get(groups.edit(1, Map.of(EDITED, new Data.Int(111))));
        ied.activateGroup(Lab.MODEL.devices().get(0), 2);
        assertThat(inForce).containsExactly(new Data.Int(111), new Data.Int(222));
    }

    @Test
    void aConfirmLetsTheGroupGo() {
        rig.get(client.write(EDIT_GROUP, new Data.Unsigned(2)));
        rig.get(client.write(ref("LLN0.SGCB.CnfEdit[SP]"), Data.Bool.TRUE));

        assertThat(rig.get(groups.status()).editGroup()).isZero();
        rig.get(rig.connect().write(EDIT_GROUP, new Data.Unsigned(3)));
    }

    @Test
    void anEditWithOneBadValueChangesNothingAndLetsTheGroupGo() {
        Map<Reference, Data> values = Map.of(EDITED, new Data.Int(1), ref("PTOC1.RsDlTmms.setVal[SE]"), Data.Bool.TRUE);

        assertThat(rig.refusal(groups.edit(1, values))).isEqualTo(DataAccessError.TYPE_INCONSISTENT);
        assertThat(rig.get(client.read(ACTIVE))).isEqualTo(new Data.Int(100));
        assertThat(rig.get(groups.status()).editGroup()).isZero();
    }

    @Test
    void settingsAreWrittenOnlyUnderSeAndOnlyByTheEditor() {
        assertThat(rig.refusal(client.write(ACTIVE, new Data.Int(1)))).isEqualTo(DataAccessError.OBJECT_ACCESS_DENIED);
        assertThat(rig.refusal(client.read(EDITED))).isEqualTo(DataAccessError.TEMPORARILY_UNAVAILABLE);
        rig.get(client.write(EDIT_GROUP, new Data.Unsigned(1)));
        IedConnection other = rig.connect();

        assertThat(rig.refusal(other.write(EDITED, new Data.Int(1))))
                .isEqualTo(DataAccessError.TEMPORARILY_UNAVAILABLE);
        assertThat(rig.refusal(other.write(EDIT_GROUP, new Data.Unsigned(2))))
                .isEqualTo(DataAccessError.TEMPORARILY_UNAVAILABLE);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anUnconfirmedEditIsDroppedWithItsAssociationOrItsReservation(boolean linkLost) {
        rig.get(client.write(EDIT_GROUP, new Data.Unsigned(1)));
        rig.get(client.write(EDITED, new Data.Int(1)));
        if (linkLost) {
            rig.drop(client);
        } else {
            rig.advance(10_000);
        }

        assertThat(rig.get(rig.connect().settingGroups("LABBAY").read(1, ACTIVE)))
                .isEqualTo(new Data.Int(100));
    }
}
