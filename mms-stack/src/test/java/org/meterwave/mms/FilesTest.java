package org.meterwave.mms;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.mms.association.Limits;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.client.ClientAssociation;
import org.meterwave.mms.client.ClientFiles;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.mms.file.FileStore;
import org.meterwave.mms.pdu.FileAttributes;
import org.meterwave.mms.pdu.FileDirectory;
import org.meterwave.mms.pdu.FileOpen;
import org.meterwave.mms.pdu.FileRead;
import org.meterwave.mms.pdu.ObtainFile;
import org.meterwave.mms.pdu.ServiceError;
import org.meterwave.mms.server.ServerOptions;

class FilesTest {
    private final Rig rig = new Rig();
    private final List<String> setByClient = new ArrayList<>();
    private final FileStore store = FileStore.writable(100, 50_000, setByClient::add);

    @AfterEach
    void stop() {
        rig.close();
    }

    private ClientAssociation associate() {
        rig.device.files = store;
        return rig.associate(ServerOptions.DEFAULT.withLimits(new Limits(1000, 1, 10)), ClientOptions.DEFAULT);
    }

    @Test
    void aFileIsRenamedButReplacesNoOther() {
        store.put("a", new byte[] {1}, Rig.START);
        store.put("b", new byte[] {2}, Rig.START);
        ClientFiles files = associate().files();

        rig.await(files.rename("a", "old/a"));
        assertThat(rig.failureOf(files.rename("b", "old/a")).serviceError()).isEqualTo(ServiceError.DUPLICATE_FILENAME);
        assertThat(rig.failureOf(files.rename("a", "c")).serviceError()).isEqualTo(ServiceError.FILE_NON_EXISTENT);
        assertThat(rig.failureOf(files.rename("b", "../b")).serviceError())
                .isEqualTo(ServiceError.FILENAME_SYNTAX_ERROR);

        assertThat(rig.await(files.directory("")))
                .extracting(FileDirectory.Entry::name)
                .containsExactly("b", "old/a");
        assertThat(rig.await(files.get("old/a"))).containsExactly(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 968, 969, 50_000})
    void aFileIsSetListedFetchedAndDeleted(int size) {
        ClientFiles files = associate().files();
        byte[] content = new byte[size];
        new Random(size).nextBytes(content);
        rig.advance(Duration.ofSeconds(5));

        rig.await(files.set("/firmware/v2.bin", content));

        assertThat(setByClient).containsExactly("firmware/v2.bin");
        assertThat(rig.await(files.directory("")))
                .containsExactly(
                        new FileDirectory.Entry("firmware/v2.bin", new FileAttributes(size, Rig.START.plusSeconds(5))));
        assertThat(rig.await(files.get("firmware/v2.bin"))).isEqualTo(content);
        rig.await(files.delete("firmware/v2.bin"));
        assertThat(rig.failureOf(files.get("firmware/v2.bin")).serviceError())
                .isEqualTo(ServiceError.FILE_NON_EXISTENT);
        assertThat(store.roomFor("any")).isEqualTo(50_000);
    }

    @Test
    void aLongDirectoryArrivesInPagesAndHoldsOnlyItsOwnFiles() {
        List<String> names =
                IntStream.range(100, 190).mapToObj(i -> "logs/" + i + ".csv").toList();
        names.forEach(name -> store.put(name, new byte[1], Rig.START));
        store.put("logs2/other.csv", new byte[1], Rig.START);
        ClientFiles files = associate().files();

        assertThat(rig.await(files.directory("/logs/")))
                .extracting(FileDirectory.Entry::name)
                .isEqualTo(names);
        assertThat(rig.failureOf(files.directory("log")).serviceError()).isEqualTo(ServiceError.FILE_NON_EXISTENT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../up",
                "a/../../up",
                "a/..",
                "..",
                ".",
                "//host/share",
                "a//b",
                "a/",
                "",
                "C:up",
                "..\\up",
                "a\0b",
                "a\n"
            })
    void aNameThatCouldClimbIsRefusedByEveryService(String name) {
        ClientFiles files = associate().files();

        for (CompletableFuture<?> attempt :
                List.of(files.set(name, new byte[1]), files.get(name), files.delete(name))) {
            assertThat(rig.failureOf(attempt).serviceError()).isEqualTo(ServiceError.FILENAME_SYNTAX_ERROR);
        }
        assertThat(store.list("", null)).isEmpty();
    }

    @Test
    void aFileThatDoesNotFitIsRefusedBeforeItIsReadAndTheOldOneStays() {
        store.put("a", new byte[] {7}, Rig.START);
        ClientFiles files = associate().files();

        assertThat(rig.failureOf(files.set("a", new byte[50_001])).serviceError())
                .isEqualTo(ServiceError.INSUFFICIENT_SPACE);

        assertThat(rig.tap.stream(true)).hasSizeLessThan(500);
        assertThat(rig.await(files.get("a"))).containsExactly(7);
        assertThat(rig.failureOf(files.get("a", 0)).serviceError()).isEqualTo(ServiceError.INSUFFICIENT_SPACE);
    }

    @Test
    void theNumberOfFilesIsBoundedButAFileMayBeReplaced() {
        IntStream.range(0, 100).forEach(i -> store.put("f" + i, new byte[0], Rig.START));
        ClientFiles files = associate().files();

        assertThat(rig.failureOf(files.set("f100", new byte[0])).serviceError())
                .isEqualTo(ServiceError.INSUFFICIENT_SPACE);
        rig.await(files.set("f99", new byte[3]));
        assertThat(store.get("f99").content().remaining()).isEqualTo(3);
    }

    @Test
    void anApplicationThatFailsOnAFileIsLoggedAndTheClientGetsAnError() {
        rig.device.files = FileStore.writable(1, 10, name -> {
            throw new IllegalStateException("the flash is worn");
        });
        ClientFiles files = rig.associate().files();

        String log = Logged.during(() -> assertThat(
                        rig.failureOf(files.set("a", new byte[1])).serviceError())
                .isEqualTo(ServiceError.FILE_OTHER));

        assertThat(log).contains("the flash is worn");
    }

    @Test
    void aReadOnlyStoreRefusesChanges() {
        rig.device.files = FileStore.readOnly(1, 10);
        rig.device.files.put("a", new byte[1], Rig.START);
        ClientFiles files = rig.associate().files();

        assertThat(rig.failureOf(files.set("a", new byte[2])).serviceError())
                .isEqualTo(ServiceError.FILE_ACCESS_DENIED);
        assertThat(rig.failureOf(files.delete("a")).serviceError()).isEqualTo(ServiceError.FILE_ACCESS_DENIED);
        assertThat(rig.await(files.get("a"))).hasSize(1);
    }

    @Test
    void anOpenFileKeepsItsContentAndOnlyEightAreOpenAtOnce() {
        store.put("a", new byte[] {1, 2, 3}, Rig.START);
        ClientAssociation client = associate();
        int handle = rig.await(client.call(new FileOpen.Request("a", 1))).handle();
        store.put("a", new byte[] {9}, Rig.START);

        assertThat(rig.await(client.call(new FileRead.Request(handle))).data().bytes())
                .containsExactly(2, 3);
        assertThat(rig.failureOf(client.call(new FileOpen.Request("a", 2))).serviceError())
                .isEqualTo(ServiceError.FILE_POSITION_INVALID);
        IntStream.range(1, 8).forEach(i -> rig.await(client.call(new FileOpen.Request("a", 0))));
        assertThat(rig.failureOf(client.call(new FileOpen.Request("a", 0))).serviceError())
                .isEqualTo(ServiceError.CAPABILITY_UNAVAILABLE);
    }

    @Test
    void aSlowTransferMayTakeLongerThanOneCallTimeout() {
        ClientFiles files = associate().files();
        rig.tap.delay = Duration.ofSeconds(5);
        CompletableFuture<Void> set = files.set("big", new byte[10_000]);

        rig.advance(Duration.ofSeconds(60));
        assertThat(set).isNotDone();
        rig.advance(Duration.ofSeconds(15));

        assertThat(set).isCompleted();
    }

    @Test
    void aTransferThatBreaksOffLeavesNoFile() {
        ClientAssociation client = associate();
        rig.tap.delay = Duration.ofSeconds(1);
        CompletableFuture<Void> set = client.files().set("big", new byte[10_000]);
        rig.advance(Duration.ofSeconds(5));

        client.abort();

        assertThat(rig.failureOf(set).kind()).isEqualTo(MmsException.Kind.CLOSED);
        assertThat(store.list("", null)).isEmpty();
    }

    @Test
    void aServerCanReadOnlyWhatTheClientOffers() {
        ClientAssociation client = associate();

        assertThat(rig.failureOf(client.call(new ObtainFile.Request("pom.xml", "copy")))
                        .serviceError())
                .isEqualTo(ServiceError.FILE_NON_EXISTENT);
    }
}
