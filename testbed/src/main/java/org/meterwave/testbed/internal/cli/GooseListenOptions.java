package org.meterwave.testbed.internal.cli;

import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.meterwave.iec61850.goose.GooseKey;
import org.meterwave.mdms.Mdms;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.file.TextFile;
import picocli.CommandLine.Option;

/** Where the bundled MDMS, run by itself, listens for routed GOOSE, and whom it believes. */
final class GooseListenOptions {
    private static final String PORT = "--goose-port";
    private static final String KEY = "--goose-key-file";

    @Option(
            names = PORT,
            paramLabel = "PORT",
            description = "Also takes last gasps and restorations as routed GOOSE, on this UDP port.")
    private Optional<Integer> port = Optional.empty();

    @Option(
            names = "--goose-bind",
            paramLabel = "ADDRESS",
            description = "Opens that port to other machines, on this address. It then needs a key. Default: loopback.")
    private InetAddress bind = InetAddress.getLoopbackAddress();

    @Option(
            names = KEY,
            paramLabel = "FILE",
            description = "Holds the secret with which GOOSE must be signed, in hexadecimal.")
    private Optional<Path> keyFile = Optional.empty();

    @Option(
            names = "--goose-key-id",
            paramLabel = "N",
            description = "The number by which datagrams name that key. Default: 1.")
    private int keyId = 1;

    /** Checks the options, and returns what makes an MDMS listen as they say. */
    Consumer<Mdms> listening() {
        if (port.isEmpty()) {
            SettingException.require(
                    keyFile.isEmpty() && bind.isLoopbackAddress(), PORT, "is needed for the other options of GOOSE");
            return mdms -> {};
        }
        SettingException.require(port.get() >= 1 && port.get() <= 0xFFFF, PORT, "must be from 1 to 65535");
        SettingException.require(
                keyFile.isPresent() || bind.isLoopbackAddress(),
                "--goose-bind",
                "needs " + KEY + ", or anyone could raise an alarm");
        Optional<GooseKey> key = keyFile.map(this::key);
        InetSocketAddress address = new InetSocketAddress(bind, port.get());
        return mdms -> {
            try {
                mdms.listen(NioDatagramChannel::new, address, key).join();
            } catch (CompletionException e) {
                throw new SettingException(
                        PORT, "cannot listen on " + NetUtil.toSocketAddressString(address) + ": " + e.getMessage());
            }
        };
    }

    private GooseKey key(Path file) {
        String digits = TextFile.read(file, 1).strip();
        SettingException.require(
                digits.matches("(?:\\p{XDigit}{2}){16,512}"),
                KEY,
                "should hold an even number of hexadecimal digits, from 32 to 1024");
        SettingException.require(keyId > 0, "--goose-key-id", "must be 1 or more");
        return GooseKey.of(keyId, HexFormat.of().parseHex(digits));
    }
}
