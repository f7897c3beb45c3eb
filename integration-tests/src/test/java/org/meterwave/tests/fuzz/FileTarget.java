package org.meterwave.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.meterwave.iec61850.scl.SclException;
import org.meterwave.iec61850.scl.SclFile;
import org.meterwave.meters.load.LoadFileSettings;
import org.meterwave.radio.lte.LteRadio;
import org.meterwave.radio.nbiot.NbIotRadio;
import org.meterwave.settings.Binder;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.FleetFile;
import org.meterwave.testbed.internal.input.file.Column;
import org.meterwave.testbed.internal.input.file.CsvFile;
import org.meterwave.testbed.internal.input.file.Notes;
import org.meterwave.testbed.internal.input.load.LoadFile;
import org.meterwave.testbed.internal.input.map.CellList;
import org.meterwave.testbed.internal.input.outage.Names;
import org.meterwave.testbed.internal.input.outage.Recording;
import org.meterwave.testbed.internal.input.scenario.Replay;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.tests.Needs;

/** The readers of users' files. Each must read a file, or refuse it with the exception that stands for bad input. */
enum FileTarget implements Target {
    SCL {
        @Override
        public List<byte[]> seeds() throws IOException {
            return List.of(Files.readAllBytes(Bench.ICD));
        }

        @Override
        void read(Path file) throws SclException {
            SclFile.read(file).model();
        }
    },
    YAML {
        @Override
        public List<byte[]> seeds() throws IOException {
            List<byte[]> seeds = new ArrayList<>();
            try (Stream<Path> files = Files.list(Needs.ROOT.resolve("examples"))) {
                for (Path file : files.filter(f -> f.toString().endsWith(".yaml"))
                        .sorted()
                        .toList()) {
                    seeds.add(
                            Files.readString(file).replaceAll("(?m)^#.*\n", "").getBytes(UTF_8));
                }
            }
            return seeds;
        }

        @Override
        void read(Path file) {
            ScenarioSource.read(file).scenario();
        }
    },
    SIB {
        @Override
        public List<byte[]> seeds() throws IOException {
            Path kept = Needs.ROOT.resolve("integration-tests/src/test/resources/org/meterwave/tests/sib");
            return List.of(
                    Files.readAllBytes(Needs.ROOT.resolve("examples/own-cell.asn")),
                    Files.readAllBytes(kept.resolve("lte.txt")),
                    Files.readAllBytes(kept.resolve("lte.json")));
        }

        @Override
        void read(Path file) {
            try {
                Binder.of(NbIotRadio.class, "system_information=" + file);
            } catch (SettingException refusal) {
                requireNamed(file, refusal);
                Binder.of(LteRadio.class, "system_information=" + file);
            }
        }
    },
    CSV {
        @Override
        public List<byte[]> seeds() {
            return List.of(
                    "meter_id,feeder,x\n007,north,10102\n\"A,\"\"1\",north,10103\n".getBytes(UTF_8),
                    "Meters\r\n\r\nMeter ID; Feeder ;X\r\nZähler;north;10,5\r\n".getBytes(UTF_16));
        }

        @Override
        void read(Path file) {
            List<Column> columns =
                    List.of(Column.required("meter_id"), Column.optional("feeder"), Column.optional("x"));
            CsvFile.read(file, columns, row -> {
                row.required(columns.get(0));
                row.text(columns.get(1));
                row.number(columns.get(2));
            });
        }
    },
    RECORD {
        @Override
        public List<byte[]> seeds() {
            return texts(
                    "timestamp,meter_id,event\n2026-01-19T10:00:00+0100,A1,3.26.0.85\n1768816900000,A1,Power Up\n",
                    "Feeder;Start date;Start time;End time;Duration (h);Customers affected"
                            + "\nF1;03/04/2026;11:50 PM;0:10;;1,200\nF2;46041;0.5;;1.5;\n",
                    "county,customers_out,run_start_time\nN,2,2026-01-19 10:00\nS,9,2026-01-19 10:15"
                            + "\nN,0,2026-01-19 10:30\n",
                    "{\"features\": [{\"properties\": {\"circuit\": 7, \"outage\": {\"start\":"
                            + " 1768816800}}, \"geometry\": null}]}");
        }

        @Override
        void read(Path file) {
            record(file);
        }
    },
    /** The input is the parts of a workbook, so that changes reach their XML and do not all end at a checksum. */
    WORKBOOK {
        @Override
        public List<byte[]> seeds() {
            return texts(
                    "<R><R Id='a' Target='2'/><R Type='styles' Target='3'/><R Type='sharedStrings' Target='4'/></R>~"
                            + "<w><sheet name='S' id='a'/></w>~<s><row r='2'><c t='s'><v>0</v></c><c"
                            + " t='str'><v>start</v></c></row>"
                            + "<row><c r='A3'><v>7</v></c><c s='1'><v>46041.5</v></c></row></s>~"
                            + "<s><numFmt numFmtId='164' formatCode='d/m h:mm'/><cellXfs><xf/><xf"
                            + " numFmtId='164'/></cellXfs></s>~<s><si><t>feeder</t></si></s>");
        }

        @Override
        void read(Path file) throws IOException {
            String[] parts = Files.readString(file, StandardCharsets.ISO_8859_1).split("~", 5);
            try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
                for (int i = 0; i < parts.length; i++) {
                    zip.putNextEntry(new ZipEntry("xl/"
                            + List.of("_rels/workbook.xml.rels", "workbook.xml", "2", "3", "4")
                                    .get(i)));
                    zip.write(parts[i].getBytes(StandardCharsets.ISO_8859_1));
                }
            }
            record(file);
        }
    },
    MAP {
        @Override
        public List<byte[]> seeds() {
            return texts(
                    "meter_no,feeder_id,xfmr,lat,lon\nA,F1,T1,51.75 N,-1.25\n",
                    "id,x,y,coupling_loss_db\nA,1.25,900,130\n",
                    "{\"features\": [{\"geometry\": {\"coordinates\": [-1.25, 51.75]}, \"properties\":"
                            + " {\"id\": \"A\"}}]}");
        }

        @Override
        void read(Path file) {
            FleetFile.read(file, Set.of("cell"));
            CellList.read(file);
        }
    },
    LOAD {
        @Override
        public List<byte[]> seeds() {
            return texts(
                    "meter_id,time,kwh\nA,2026-01-05 17:00,0.5\nA,2026-01-05 17:30,-0.25\nB,2026-01-05 17:30,NULL\n",
                    "interval_end;A (kW);B_Wh\n05.01.2026 17:30;1,0;7\n05.01.2026 18:00;-0,5;7\n",
                    "id,date,unit,12:00,24:00\nA,5/1/2026,W,3,4\n");
        }

        @Override
        void read(Path file) {
            LoadFile.read(
                    Binder.of(LoadFileSettings.class, "file=" + file),
                    List.of("A", "B"),
                    Instant.parse("2026-01-05T17:00:00Z"),
                    Duration.ofHours(1),
                    Notes.NONE);
        }
    };

    private static List<byte[]> texts(String... texts) {
        return Stream.of(texts).map(text -> text.getBytes(UTF_8)).toList();
    }

    private static void record(Path file) {
        new Recording(Binder.of(Replay.class, "replay=" + file), Names.OF_THE_RECORD, Duration.ofDays(1))
                .tell(Notes.NONE);
    }

    abstract void read(Path file) throws SclException, IOException;

    @Override
    public void accept(byte[] input) throws IOException {
        Path file = Files.createTempFile("meterwave-fuzz", ".txt");
        try {
            read(Files.write(file, input));
        } catch (SclException | SettingException refusal) {
            requireNamed(file, refusal);
        } finally {
            Files.delete(file);
        }
    }

    private static void requireNamed(Path file, Exception refusal) {
        if (!refusal.getMessage().contains(file.getFileName().toString())) {
            throw new AssertionError("the refusal does not name the file", refusal);
        }
    }
}
