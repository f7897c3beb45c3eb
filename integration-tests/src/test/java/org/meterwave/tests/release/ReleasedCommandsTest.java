package org.meterwave.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.meterwave.tests.Cli;

/** The release's commands and options are all still in {@code --help}, with their defaults and their words. */
class ReleasedCommandsTest {
    private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z][a-z-]*)(  |$)");

    /** An option's names and its value, and then its description, which may go on over lines that are set far in. */
    private static final Pattern OPTION =
            Pattern.compile("(?m)^ {2,6}(?:(-\\w), )?(--[\\w-]+)(\\[?=)?(\\S*)(.*(?:\\R {8,}.*)*)");

    private static final Pattern ARGUMENT = Pattern.compile("(?m)^ {6}(\\[?)[A-Z]\\S*");
    private static final Pattern DEFAULT = Pattern.compile("Default: (\\S+)\\.( |$)");

    private final Surface surface = new Surface();

    @Test
    void noCommandOrOptionIsGone() throws IOException {
        read("meterwave");
        surface.assertKeeps("commands.txt");
    }

    private void read(String command) {
        Cli help = Cli.run(Stream.of((command + " --help").split(" ")).skip(1).toArray());
        assertThat(help.status()).as(help.err()).isZero();
        String[] parts = help.out().replaceFirst("(?s)\\RExamples:.*", "").split("(?m)^Commands:$", -1);
        surface.add(command);
        int place = 0;
        for (MatchResult argument : ARGUMENT.matcher(parts[0]).results().toList()) {
            String subject = command + " argument " + ++place;
            surface.add(subject);
            if (!argument.group(1).isEmpty()) {
                surface.add(subject, "optional");
            }
        }
        OPTION.matcher(parts[0]).results().forEach(option -> add(command + " " + option.group(2), option));
        if (parts.length > 1) {
            COMMAND.matcher(parts[1]).results().forEach(below -> read(command + " " + below.group(1)));
        }
    }

    private void add(String subject, MatchResult option) {
        if (option.group(1) != null) {
            surface.add(subject, option.group(1));
        }
        if (option.group(3) != null) {
            surface.add(subject, "with a value");
        }
        if (!"=".equals(option.group(3))) {
            surface.add(subject, "alone");
        }
        if (option.group(4).contains("|")) {
            Stream.of(option.group(4).split("\\|")).forEach(word -> surface.add(subject, "word " + word));
        }
        Matcher fallback = DEFAULT.matcher(option.group(5).replaceAll("\\s+", " "));
        if (fallback.find()) {
            surface.add(subject, "default " + fallback.group(1));
        }
    }
}
