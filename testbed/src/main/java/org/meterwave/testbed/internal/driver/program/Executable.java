package org.meterwave.testbed.internal.driver.program;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds a program's file, and tells from its ELF headers whether it would ignore a preloaded library. */
final class Executable {
    private static final int MAGIC = 0x7F454C46;
    private static final int PT_INTERP = 3;

    private Executable() {}

    /** The file that a command's first word stands for, as a shell would find it. */
    static Optional<Path> find(String name) {
        Stream<String> folders = name.contains("/") || name.contains(File.separator)
                ? Stream.of("")
                : Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1));
        try {
            return folders.flatMap(folder -> Stream.of(name, name + ".exe").map(Path.of(folder)::resolve))
                    .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                    .findFirst();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** Such as "is linked statically". A script or a file that cannot be read has none: its process will show. */
    static Optional<String> obstacle(Path file) {
        try (FileChannel channel = FileChannel.open(file)) {
            ByteBuffer elf = channel.map(FileChannel.MapMode.READ_ONLY, 0, Math.min(channel.size(), Integer.MAX_VALUE));
            if (elf.getInt(0) != MAGIC) {
                return Optional.empty();
            } else if (elf.get(4) != 2) { // EI_CLASS
                return Optional.of("is a 32-bit program");
            }
            elf.order(elf.get(5) == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN); // EI_DATA
            String loader = loader(elf);
            if (sectionNames(elf).contains(".go.buildinfo")) {
                return Optional.of("is written in Go, which bypasses the C library");
            } else if (loader.isEmpty()) {
                return Optional.of("is linked statically");
            }
            return loader.contains("musl") ? Optional.of("is built for musl, not glibc") : Optional.empty();
        } catch (IOException | IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }

    private static String loader(ByteBuffer elf) {
        for (int i = 0; i < elf.getChar(0x38); i++) { // e_phnum
            int header = (int) elf.getLong(0x20) + i * elf.getChar(0x36); // e_phoff, e_phentsize
            if (elf.getInt(header) == PT_INTERP) {
                return text(elf, header + 0x08, header + 0x20); // p_offset, p_filesz
            }
        }
        return "";
    }

    private static String sectionNames(ByteBuffer elf) {
        int table = (int) elf.getLong(0x28); // e_shoff
        int header = table + elf.getChar(0x3E) * elf.getChar(0x3A); // e_shstrndx, e_shentsize
        return table == 0 ? "" : text(elf, header + 0x18, header + 0x20); // sh_offset, sh_size
    }

    private static String text(ByteBuffer elf, int offsetField, int sizeField) {
        return StandardCharsets.ISO_8859_1
                .decode(elf.slice((int) elf.getLong(offsetField), (int) elf.getLong(sizeField)))
                .toString();
    }
}
