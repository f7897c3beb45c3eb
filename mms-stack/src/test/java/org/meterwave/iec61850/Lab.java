package org.meterwave.iec61850;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.meterwave.iec61850.acsi.Command;
import org.meterwave.iec61850.acsi.LogEntry;
import org.meterwave.iec61850.acsi.Report;
import org.meterwave.iec61850.client.ControlException;
import org.meterwave.iec61850.client.ControlObject;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.client.LogClient;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.iec61850.model.ControlModel;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.OptionalField;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.iec61850.scl.SclException;
import org.meterwave.iec61850.scl.SclFile;
import org.meterwave.iec61850.server.Ied;
import org.meterwave.iec61850.server.IedApplication;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.file.FileStore;

/** The device of lab.icd, which has something for every service. */
public final class Lab {
    public static final IedModel MODEL = load();

    private Lab() {}

    public static InputStream icd() {
        return Lab.class.getResourceAsStream("lab.icd");
    }

    private static IedModel load() {
        try (InputStream in = icd()) {
            return SclFile.read(in, "lab.icd").model();
        } catch (IOException | SclException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The model after pairs of replacements in its file. */
    public static IedModel edited(String... fromAndTo) {
        try (InputStream in = icd()) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            for (int i = 0; i < fromAndTo.length; i += 2) {
                assertThat(text).contains(fromAndTo[i]);
                text = text.replace(fromAndTo[i], fromAndTo[i + 1]);
            }
            return SclFile.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "lab.icd")
                    .model();
        } catch (IOException | SclException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A device that stores values, and has room for files. */
    public static Ied ied(Platform platform) {
        FileStore store = FileStore.writable(8, 1 << 20);
        return new Ied(MODEL, "LAB", platform, new IedApplication() {
            @Override
            public FileStore files(Ied ied) {
                return store;
            }
        });
    }

    /** What a client calls {@code GGIO1.Ind1[ST]}. */
    public static Reference ref(String path) {
        return Reference.parse("LABBAY/" + path);
    }

    public static Node node(String path) {
        return MODEL.node("BAY/" + path);
    }

    /** Uses every service against a new {@link #ied}, and checks the answers. The loop must be on another thread. */
    public static void useEveryService(IedConnection c) {
        assertThat(c.browse().join().leafCount()).isEqualTo(MODEL.leafCount());
        assertThat(c.read(ref("MHAI1.HA.phsAHar(7).cVal.mag.f[MX]")).join()).isEqualTo(new Data.Float32(0));
        c.write(ref("LLN0.NamPlt.dU[DC]"), new Data.MmsString("Zähler")).join();
        c.dataSets().create("LABBAY/LLN0.Mine", List.of(ref("GGIO1.Low[SP]"))).join();
        c.dataSets()
                .write("LABBAY/LLN0.Mine", List.of(Data.Structure.of(new Data.Int(4))))
                .join();
        assertThat(c.dataSets().read("LABBAY/LLN0.Mine").join()).containsExactly(Data.Structure.of(new Data.Int(4)));
        assertThat(c.dataSets().delete("LABBAY/LLN0.Mine").join()).isTrue();

        List<Report> reports = new CopyOnWriteArrayList<>();
        ReportSettings settings = ReportSettings.unchanged()
                .withOptionalFields(EnumSet.allOf(OptionalField.class))
                .withInterrogation();
        c.subscribe(ref("LLN0.Live01[RP]"), settings, reports::add).join();
        c.subscribe(ref("LLN0.Events[BR]"), settings.resumingAfter(ReportSettings.FROM_OLDEST), reports::add)
                .join();
        c.substitute(ref("GGIO1.Ind1.subVal[SV]"), Data.Bool.TRUE).join();
        Command on = Command.of(Data.Bool.TRUE);
        for (int i = 1; i <= 4; i++) {
            c.control(ref("GGIO1.SPCSO" + i + "[CO]")).join().execute(on).join();
        }
        ControlObject object = c.control(ref("GGIO1.SPCSO4[CO]"), ControlModel.SBO_ENHANCED);
        object.select(on).thenCompose(selected -> object.cancel(on)).join();
        assertThatThrownBy(object.operate(on)::join).hasCauseInstanceOf(ControlException.class);
        assertThat(reports).hasSize(4);

        LogClient log = c.log("LABBAY/LLN0.History");
        LogEntry entry = log.between(Instant.parse("2000-01-01T00:00:00Z"), Instant.parse("2100-01-01T00:00:00Z"))
                .join()
                .entries()
                .get(0);
        assertThat(log.after(entry.time(), entry.entryId()).join().entries()).isEmpty();
        c.settingGroups("LABBAY")
                .edit(2, Map.of(ref("PTOC1.OpDlTmms.setVal[SE]"), new Data.Int(7)))
                .join();
        c.settingGroups("LABBAY").activate(2).join();
        assertThat(c.read(ref("PTOC1.OpDlTmms.setVal[SG]")).join()).isEqualTo(new Data.Int(7));

        c.files().set("notes.txt", new byte[] {1, 2, 3}).join();
        assertThat(c.files().directory("").join()).hasSize(1);
        assertThat(c.files().get("notes.txt").join()).containsExactly(1, 2, 3);
        c.files().delete("notes.txt").join();
    }
}
