package org.meterwave.tests.docs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.meterwave.tests.Cli;
import org.meterwave.tests.Needs;

/** The arguments of a {@code meterwave} command line that is shown to users. */
record Example(List<String> words) {
    private static final Pattern LINE =
            Pattern.compile("\\s*(?:\\w+=\\S+ |time |source <\\()*(?:\\./)?meterwave (.*?)(?:\\)| > .*| +#.*)?");

    /** The example on a line of shell, if there is one. */
    static Stream<Example> in(String line) {
        Matcher command = LINE.matcher(line);
        if (!command.matches()) {
            return Stream.empty();
        }
        return Stream.of(new Example(Page.find("((?:'[^']*'|[^\\s'])+)", command.group(1)).stream()
                .map(word -> word.replace("'", ""))
                .toList()));
    }

    String command() {
        return words.get(0);
    }

    /** The first argument after the command, unless it is an option. */
    Optional<String> subject() {
        return words.stream().skip(1).findFirst().filter(word -> !word.startsWith("-"));
    }

    /** With more words at the end of its own, before the command of a program that it tests. */
    Example plus(String... more) {
        List<String> all = new ArrayList<>(words);
        all.addAll(words.contains("--") ? words.indexOf("--") : words.size(), List.of(more));
        return new Example(all);
    }

    /** With this value for an option, whether or not it had one. */
    Example with(String option, Object value) {
        List<String> rest = new ArrayList<>(words);
        int at = rest.indexOf(option);
        if (at >= 0) {
            rest.subList(at, at + 2).clear();
        }
        return new Example(rest).plus(option, value.toString());
    }

    /** With another value in place of each word that matches. */
    Example replacing(String regex, Object value) {
        return new Example(words.stream()
                .map(word -> word.matches(regex) ? value.toString() : word)
                .toList());
    }

    /** Runs it in this process, with the examples found as they are from the project's folder. */
    Cli run() {
        return Cli.run(words.stream()
                .map(word -> word.startsWith("examples/") ? Needs.ROOT.resolve(word) : word)
                .toArray());
    }

    @Override
    public String toString() {
        return String.join(" ", words);
    }
}
