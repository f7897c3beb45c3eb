package org.meterwave.tests.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.meterwave.tests.Needs;

class LinksTest {
    @ParameterizedTest
    @MethodSource("org.meterwave.tests.docs.Page#all")
    void everyLinkLeadsToAFileAndAHeading(Page page) {
        assertThat(page.links()).allSatisfy(link -> {
            String[] parts = link.split("#", -1);
            Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
            assertThat(target).exists();
            if (parts.length > 1) {
                assertThat(Page.read(target).anchors()).contains(parts[1]);
            }
        });
    }

    @ParameterizedTest
    @MethodSource("org.meterwave.tests.docs.Page#all")
    void noLinkLeadsOutOfTheReleaseArchive(Page page) throws IOException {
        String assembly = Files.readString(Needs.ROOT.resolve("testbed/src/archive/assembly.xml"));
        String included = String.join(",", Page.find("<include>(.*)</include>", assembly));
        PathMatcher archive = Needs.ROOT.getFileSystem().getPathMatcher("glob:{" + included + "}");

        assertThat(page.links())
                .filteredOn(link -> !link.startsWith("#"))
                .map(link -> Needs.ROOT
                        .relativize(page.file().resolveSibling(link.replaceFirst("#.*", "")))
                        .normalize())
                .allMatch(archive::matches, "in the archive");
    }

    @Test
    void theReadmeLeadsToEveryPage() throws IOException {
        assertThat(Page.readme().links())
                .containsAll(Page.docs().stream().map(page -> "docs/" + page).toList());
    }
}
