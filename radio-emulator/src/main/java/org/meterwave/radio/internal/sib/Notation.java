package org.meterwave.radio.internal.sib;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The forms in which tools print a decoded message. A log has other lines around it, so none of these refuses any. */
enum Notation {
    /** From {@code tshark -T json}: {@code "lte-rrc.t300_r13": "7"}. An enumerated value is only its index. */
    JSON {
        @Override
        void read(Tokens tokens, Deque<Element> open) {
            for (Matcher token = tokens.of(JSON_TOKEN); token.find(); ) {
                String key = Objects.requireNonNullElse(token.group("key"), "");
                String name = key.substring(key.lastIndexOf('.') + 1)
                        .replaceFirst("_(element|tree)$", "")
                        .replace('_', '-');
                Element parent = open.element();
                if (token.group("open") != null) {
                    // A list or a choice comes twice: first as a count or an index, then as a tree.
                    int last = parent.children.size() - 1;
                    if (key.endsWith("_tree")
                            && last >= 0
                            && parent.children.get(last).is(name)) {
                        parent.children.remove(last);
                    }
                    open.push(parent.add(name, "", tokens.line(token)));
                } else if (token.group("close") != null) {
                    close(open);
                } else if (token.group("value") != null && key.startsWith("lte-rrc.")) {
                    parent.add(name, token.group("value"), tokens.line(token));
                }
            }
        }
    },

    /** ASN.1's value notation, as modems and base stations log it: {@code t300-r13 ms60000,}. */
    ASN1 {
        @Override
        void read(Tokens tokens, Deque<Element> open) {
            Deque<String> words = new ArrayDeque<>();
            int line = 0;
            for (Matcher token = tokens.of(ASN1_TOKEN); token.find(); ) {
                String mark = token.group("mark");
                if (token.group("word") != null) {
                    words.add(token.group());
                    line = tokens.line(token);
                } else if (mark != null) {
                    String last = Objects.requireNonNullElse(words.pollLast(), "");
                    if (mark.equals("{")) {
                        open.push(open.element().add(last, "", tokens.line(token)));
                    } else if (!last.isEmpty()) {
                        open.element().add(Objects.requireNonNullElse(words.pollLast(), ""), last, line);
                    }
                    if (mark.equals("}")) {
                        close(open);
                    }
                    words.clear();
                }
            }
        }
    },

    /** Wireshark's tree, nested by indentation: {@code t300-r13: ms60000 (7)}. */
    TREE {
        @Override
        void read(Tokens tokens, Deque<Element> open) {
            Deque<Integer> indents = new ArrayDeque<>();
            for (Matcher row = tokens.of(TREE_ROW); row.find(); ) {
                int indent = row.group("indent").replace("\t", "    ").length();
                while (!indents.isEmpty() && indents.element() >= indent) {
                    indents.pop();
                    open.pop();
                }
                String[] parts = row.group("field").replaceAll("\\h", " ").split(":", 2);
                open.push(open.element()
                        .add(parts[0].strip(), parts.length == 2 ? parts[1].strip() : "", tokens.line(row)));
                indents.push(indent);
            }
        }
    };

    private static final Pattern JSON_TOKEN = Pattern.compile("(?:\"(?<key>[^\"\\n]*+)\"[\\s\\h]*+:[\\s\\h]*+)?"
            + "(?:(?<open>\\{)|(?<close>})|\"(?<value>(?:[^\"\\\\\\n]++|\\\\.)*+)\")");
    private static final Pattern ASN1_TOKEN = Pattern.compile("--.*+|(?<mark>[{},])|(?<word>[^\\s\\h{},:=]++)");
    private static final Pattern TREE_ROW =
            Pattern.compile("(?m)^(?<indent>\\h*+)(?:[.01]{4}\\h++)*+(?:=\\h)?(?<field>\\S.*+)");
    private static final Pattern ASN1_BLOCK =
            Pattern.compile("(?i)(?:sib|SystemInformationBlockType)\\d[\\w-]{0,20}+[\\s\\h:=]{0,200}+\\{");

    static Notation of(String text) {
        return text.contains("\"lte-rrc.") ? JSON : ASN1_BLOCK.matcher(text).find() ? ASN1 : TREE;
    }

    /** Everything in a text, under one root. */
    Element parse(String text) {
        Element root = Element.root();
        read(new Tokens(text), new ArrayDeque<>(List.of(root)));
        return root;
    }

    /** Adds to the innermost of the elements that are open, which is the first. */
    abstract void read(Tokens tokens, Deque<Element> open);

    private static void close(Deque<Element> open) {
        if (open.size() > 1) {
            open.pop();
        }
    }

    /** A text that is read once from start to end, with the line of each match. */
    private static final class Tokens {
        private final String text;
        private int counted;
        private int line = 1;

        Tokens(String text) {
            this.text = text;
        }

        Matcher of(Pattern pattern) {
            return pattern.matcher(text);
        }

        int line(Matcher match) {
            for (; counted < match.start(); counted++) {
                line += text.charAt(counted) == '\n' ? 1 : 0;
            }
            return line;
        }
    }
}
