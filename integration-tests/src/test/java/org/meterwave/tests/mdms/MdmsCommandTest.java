package org.meterwave.tests.mdms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.meterwave.mdms.store.Engine.rows;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.iec61850.server.IedServer;
import org.meterwave.mdms.store.Engine;
import org.meterwave.mdms.store.Location;
import org.meterwave.mdms.store.Postgres;
import org.meterwave.mdms.store.Row;
import org.meterwave.mdms.store.Store;
import org.meterwave.meters.Meter;
import org.meterwave.meters.MeterSettings;
import org.meterwave.meters.MeterType;
import org.meterwave.mms.association.Password;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.server.ServerOptions;
import org.meterwave.mms.tls.CertificateAuthority;
import org.meterwave.mms.tls.Credentials;
import org.meterwave.mms.tls.Pem;
import org.meterwave.settings.Binder;
import org.meterwave.tests.Cli;
import org.meterwave.tests.Program;
import org.meterwave.tests.RunningCli;

class MdmsCommandTest {
    private final EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());

    @TempDir
    Path folder;

    @AfterEach
    void stopServers() {
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    /** Starts a server, and gives its id, host and port as cells. */
    private String serve(String id, ServerOptions options, String... settings) throws Exception {
        Meter meter = new Meter(MeterType.of(Binder.of(MeterSettings.class, settings)), id, Platform.nio(group), 1);
        InetSocketAddress any = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        InetSocketAddress bound = (InetSocketAddress)
                meter.listen(new IedServer(options), any).join().address();
        return id + "," + bound.getAddress().getHostAddress() + "," + bound.getPort();
    }

    @Test
    void collectsWithPasswordsAndTlsAndFromAnotherModelUntilItIsStopped() throws Exception {
        CertificateAuthority authority = new CertificateAuthority(
                "Utility", CertificateAuthority.KeyType.ED25519, Instant.parse("2025-01-01T00:00:00Z"));
        Credentials client = authority.issue("MDMS");
        Files.writeString(folder.resolve("ca.pem"), Pem.encode(authority.certificate()));
        Files.writeString(folder.resolve("mdms.pem"), Pem.encode(client.certificate()) + Pem.encode(client.key()));
        Path bay = folder.resolve("bay.icd");
        try (InputStream icd = MeterType.builtInIcd()) {
            Files.writeString(bay, new String(icd.readAllBytes(), UTF_8).replace("\"MET\"", "\"BAY\""));
        }
        ServerOptions guarded = ServerOptions.DEFAULT.withPassword(Password.of("hunter2"));
        Path list = Files.write(
                folder.resolve("meters.csv"),
                List.of(
                        "meter_id,host,port,password,tls_certificate,tls_ca",
                        serve("Locked", guarded) + ",hunter2",
                        serve(
                                        "Sealed",
                                        ServerOptions.DEFAULT.withTls(
                                                authority.tlsFor("Meter", InstantSource.system())))
                                + ",,mdms.pem,ca.pem",
                        serve("Other", ServerOptions.DEFAULT, "model=" + bay),
                        serve("Barred", guarded) + ",hunter3"));
        String db = folder.resolve("mdms.db").toString();

        RunningCli mdms = new RunningCli("mdms", "--meters", list, "--db", db, "--set", "poll_interval=100ms");
        try {
            await().atMost(Duration.ofMinutes(1)).ignoreExceptions().untilAsserted(() -> {
                assertThat(mdms.err()).contains("Barred: association failed, refused");
                assertThat(rows(db, "SELECT DISTINCT meter_id FROM reading ORDER BY 1"))
                        .containsExactly("Locked", "Sealed");
                assertThat(rows(
                                db,
                                "SELECT DISTINCT meter_id, ROUND(number_value) FROM point_value"
                                        + " WHERE reference = 'OtherBAY/MMXN1$MX$Hz$mag$f'"))
                        .containsExactly("Other 50.0");
            });
        } finally {
            mdms.stop();
        }

        assertThat(mdms.status()).isZero();
        String polls = rows(db, "SELECT (SELECT COUNT(*) FROM reading) + COUNT(DISTINCT due_at_ms) FROM point_value")
                .get(0);
        assertThat(mdms.out()).contains("poll: " + polls + " delivered");
        assertThat(mdms.out() + " " + mdms.err() + new String(Files.readAllBytes(Path.of(db)), UTF_8))
                .doesNotContain("hunter");
    }

    @ParameterizedTest
    @EnumSource
    void aSecondMdmsOnADatabaseIsRefusedUntilTheFirstIsKilled(Engine engine) throws Exception {
        Path list = Files.write(
                folder.resolve("meters.csv"), List.of("meter_id,host,port", serve("M", ServerOptions.DEFAULT)));
        String db = engine.newDatabase(folder);
        Object[] command = {"mdms", "--meters", list, "--db", db};
        Path log = folder.resolve("first.log");
        // A killed process would leave SQLite's native library behind in the temporary folder.
        Process first = new ProcessBuilder(Cli.asProcess("-Djava.io.tmpdir=" + folder, command))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(log).content().contains("Collecting"));

            RunningCli second = startAndStop(command);
            assertThat(second.status()).isEqualTo(3);
            assertThat(second.err()).contains("another MDMS is using it");
            assertThat(Cli.run("export", "readings", "--db", db, "--out", folder)
                            .status())
                    .isZero();
        } finally {
            first.destroyForcibly().onExit().join();
        }

        RunningCli third = startAndStop(command);
        assertThat(third.status()).as(third.err()).isZero();
        assertThat(folder).isDirectoryNotContaining("glob:**/mdms.db-*");
    }

    private static RunningCli startAndStop(Object... command) {
        RunningCli mdms = new RunningCli(command);
        await().atMost(Duration.ofMinutes(1))
                .until(() -> mdms.hasEnded() || mdms.err().contains("Collecting"));
        mdms.stop();
        return mdms;
    }

    @Test
    void exportsReadingsAndOutagesAsCsv() {
        Path db = folder.resolve("mdms.db");
        Store store = Store.fresh(db, 10);
        store.add(List.of(
                new Row.Reading(
                        1000,
                        "=007",
                        1020,
                        1040,
                        new float[] {1.5f, 230.1f, 345, -2, 345, 1, 153.4f, Float.NaN, 50},
                        0),
                new Row.Event("a,b", 60_000, "01", "r", "last-gasp", null, 63_000, false)));
        store.close(Duration.ZERO);

        Cli export = Cli.run("export", "readings", "outages", "--db", db, "--out", folder);

        assertThat(export.status()).as(export.err()).isZero();
        assertThat(folder.resolve("readings.csv"))
                .content()
                .startsWith("due_at,meter_id,measured_at,received_at,current_a,")
                .endsWith("\n1970-01-01T00:00:01.000Z,'=007,1970-01-01T00:00:01.020Z,1970-01-01T00:00:01.040Z,"
                        + "1.5,230.1,345,-2,345,1,153.4,,50,0\n");
        assertThat(folder.resolve("outages.csv")).hasContent("""
                meter_id,started_at,heard_at,ended_at
                "a,b",1970-01-01T00:01:00.000Z,1970-01-01T00:01:03.000Z,
                """);
    }

    @Test
    void switchingItOffIsRefused() {
        Cli mdms = Cli.run("mdms", "--meters", folder.resolve("list.csv"), "--set", "enabled=false");

        assertThat(mdms.status()).isEqualTo(2);
        assertThat(mdms.err()).contains("--set enabled: cannot be false");
    }

    @ParameterizedTest
    @CsvSource({"pasword, password", "Prot, port", "Feedr, feeder", "tls_crt, tls_certificate"})
    void aMisspeltHeadingGetsAWarning(String heading, String meant) throws Exception {
        assertThat(remarksOnAListWith(heading))
                .contains("list.csv: not using the column '" + heading + "'; did you mean " + meant + "?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"notes,cost,owner", "port,post"})
    void aHeadingThatIsLikeNoMissingOneGetsNone(String headings) throws Exception {
        assertThat(remarksOnAListWith(headings)).doesNotContain("warning");
    }

    /** The command ends once it has read the list, as its database has no folder. */
    private String remarksOnAListWith(String headings) throws Exception {
        Path list = Files.writeString(folder.resolve("list.csv"), "meter_id,host," + headings + "\na,127.0.0.1,\n");
        Cli mdms = Cli.run("mdms", "--meters", list, "--db", folder.resolve("none/mdms.db"));
        assertThat(mdms.err()).contains("there is no folder");
        return mdms.err();
    }

    @Test
    void exportingADatabaseThatIsNotThereSaysSoAndMakesNone() {
        Cli export = Cli.run("export", "--db", folder.resolve("typo.db"), "--out", folder);

        assertThat(export.status()).isEqualTo(2);
        assertThat(export.err()).contains("typo.db: no such file");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void postgresqlsPasswordComesFromTheEnvironmentAndIsNeverShown() throws Exception {
        String open = Postgres.cluster().newDatabase();
        Store.live(Location.of(open), 10, progress -> {}).close(Duration.ofMinutes(1));
        String guarded = Postgres.cluster().withPassword(open, "hunter2");

        Program wrong = export(guarded, "hunter3");
        Program right = export(guarded, "hunter2");

        assertThat(wrong.status()).isEqualTo(3);
        assertThat(wrong.err()).contains("password authentication failed").doesNotContain("hunter");
        assertThat(right.status()).as(right.err()).isZero();
        assertThat(right.out()).contains("readings.csv: 0 rows");
    }

    private Program export(String url, String password) throws Exception {
        List<String> command = new ArrayList<>(List.of("env", "PGPASSWORD=" + password));
        command.addAll(Cli.asProcess("-Xmx128m", "export", "readings", "--db", url));
        return Program.run(folder, command.toArray());
    }
}
