package org.meterwave.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.meterwave.iec61850.scl.SclException;
import org.meterwave.iec61850.scl.SclFile;
import org.meterwave.radio.lte.LteRadio;
import org.meterwave.radio.nbiot.NbIotRadio;
import org.meterwave.settings.Binder;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.file.Column;
import org.meterwave.testbed.internal.input.file.CsvFile;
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
    };

    abstract void read(Path file) throws SclException;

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
