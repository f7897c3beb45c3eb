package org.meterwave.mdms.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A throwaway PostgreSQL cluster on a free loopback port. It starts on first use, and is gone when the JVM exits. */
public final class Postgres {
    private static final boolean ROOT = System.getProperty("user.name").equals("root");
    private static Postgres shared;

    private final Path programs;
    private final Path folder;
    private final int port;
    private int databases;
    private int users;

    private Postgres(Path programs) throws IOException {
        this.programs = programs;
        folder = Files.createTempDirectory("meterwave-postgres");
        if (ROOT) {
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
        }
        port = freePort();
        run("initdb", "--no-sync", "--auth=trust", "--username=mdms", "--encoding=UTF8", "--no-locale");
        Files.writeString(folder.resolve("data/pg_hba.conf"), """
                host all mdms 127.0.0.1/32 trust
                host all all  127.0.0.1/32 scram-sha-256
                """);
        start();
        Runtime.getRuntime().addShutdownHook(new Thread(this::remove));
    }

    /** The cluster. Without PostgreSQL the test is skipped, or fails in CI. */
    public static synchronized Postgres cluster() {
        try {
            if (shared == null) {
                Optional<Path> programs = findPrograms();
                if (Boolean.parseBoolean(System.getenv("CI"))) {
                    assertThat(programs).as("PostgreSQL's programs").isPresent();
                }
                assumeTrue(programs.isPresent(), "PostgreSQL is not installed");
                shared = new Postgres(programs.orElseThrow());
            }
            return shared;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The JDBC URL of a new, empty database. */
    public String newDatabase() throws SQLException {
        String name = "test" + ++databases;
        try (Connection admin = DriverManager.getConnection(url("postgres"));
                Statement sql = admin.createStatement()) {
            sql.execute("CREATE DATABASE " + name);
        }
        return url(name);
    }

    /** The JDBC URL of one of its databases for a new user, who needs a password. The URL does not hold that. */
    public String withPassword(String url, String password) throws SQLException {
        String user = "guarded" + ++users;
        StoreTest.execute(url, "CREATE USER " + user + " SUPERUSER PASSWORD '" + password + "'");
        return url.replace("user=mdms", "user=" + user);
    }

    /** Starts the server, and returns when it takes connections. */
    public void start() {
        run(
                "pg_ctl",
                "start",
                "--wait",
                "--log=" + folder.resolve("server.log"),
                "-o",
                "-p " + port + " -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off");
    }

    /** Stops the server as a crash would, with transactions in progress. */
    public void crash() {
        run("pg_ctl", "stop", "--wait", "--mode=immediate");
    }

    private String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=mdms";
    }

    /** Below those that the system hands out, since nothing holds the port while the server is down. */
    private static int freePort() throws IOException {
        int first = 31_000 + (int) (ProcessHandle.current().pid() % 1_500);
        for (int port = first; ; port++) {
            try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                return probe.getLocalPort();
            } catch (BindException taken) {
                if (port == first + 100) {
                    throw taken;
                }
            }
        }
    }

    private static Optional<Path> findPrograms() throws IOException {
        Path debian = Path.of("/usr/lib/postgresql");
        try (Stream<Path> versions = Files.isDirectory(debian) ? Files.list(debian) : Stream.empty()) {
            return Stream.concat(
                            versions.map(version -> version.resolve("bin")),
                            Stream.of(System.getenv("PATH").split(":", -1)).map(Path::of))
                    .filter(bin -> Files.isExecutable(bin.resolve("initdb")))
                    .findFirst();
        }
    }

    /** PostgreSQL refuses to run as root. */
    private void run(String program, String... arguments) {
        List<String> command = new ArrayList<>(ROOT ? List.of("runuser", "-u", "postgres", "--") : List.of());
        command.addAll(List.of(programs.resolve(program).toString(), "--pgdata=" + folder.resolve("data")));
        command.addAll(List.of(arguments));
        Path output = folder.resolve(program + ".out");
        try {
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile())
                    .start();
            if (process.onExit().join().exitValue() != 0) {
                throw new IOException(command + ": " + Files.readString(output));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void remove() {
        if (Files.exists(folder.resolve("data/postmaster.pid"))) {
            crash();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
