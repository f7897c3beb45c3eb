package org.meterwave.testbed.internal.output.page;

import static org.meterwave.testbed.internal.text.Json.object;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meterwave.settings.Spelling;

/** A page with a verdict at the top and sections below. All text that goes in is escaped on the way out. */
public final class Page {
    /** The verdict up to its reasons, the reasons, and the rest of it. */
    private static final String BANNER = "(<div class=\"verdict .*?<ul>)(.*?)(</ul>\\s*</div>)";

    private final Map<String, Object> model;
    private final List<Map<String, Object>> sections = new ArrayList<>();

    /** How the verdict is shown. */
    public enum Tone {
        PASS,
        FAIL,
        NEUTRAL
    }

    /** A page with its verdict, and the sentences that support it. */
    public Page(String title, String subtitle, Tone tone, String verdict, List<String> reasons) {
        model = object(
                "title",
                title,
                "subtitle",
                subtitle,
                "tone",
                Spelling.label(tone),
                "verdict",
                verdict,
                "reasons",
                reasons,
                "sections",
                sections);
    }

    /** Adds a section. */
    public Section section(String heading) {
        Section section = new Section();
        sections.add(object("heading", heading, "blocks", section.blocks));
        return section;
    }

    /**
     * Puts this page's verdict, reasons and one section into a document that another page made. They replace its
     * verdict, its reasons that begin with a match of {@code outdated}, and its section of the same heading.
     */
    public String amend(String document, String outdated) {
        Matcher own = Pattern.compile("(?s)" + BANNER + "\\s*(<section>\\s*(<h2>.*?</h2>).*?</section>)")
                .matcher(html());
        if (!own.find()) {
            throw new IllegalStateException("the page has no section");
        }
        return Pattern.compile("(?s)" + BANNER + "(\\s*<section>\\s*" + Pattern.quote(own.group(5)) + ".*?</section>)?")
                .matcher(document)
                .replaceFirst(old -> Matcher.quoteReplacement(
                        own.group(1) + old.group(2).replaceAll("<li>(" + outdated + ")[^<]*</li>", "") + own.group(2)
                                + own.group(3) + "\n" + own.group(4)));
    }

    /** The whole document. */
    public String html() {
        Map<String, Object> assets = object(
                "style", Assets.chartStyle() + Assets.text(Page.class, "page.css"),
                "script", Assets.chartScript() + "\n" + Assets.text(Page.class, "charts.js"));
        return new DefaultMustacheFactory()
                .compile(new StringReader(Assets.text(Page.class, "page.mustache")), "page")
                .execute(new StringWriter(), List.<Object>of(assets, model))
                .toString();
    }
}
