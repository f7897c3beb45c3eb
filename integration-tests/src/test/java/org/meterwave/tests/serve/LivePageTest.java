package org.meterwave.tests.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.tests.Browser;
import org.meterwave.tests.Needs;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

class LivePageTest {
    private static final String TOKEN = "a-token-for-this-test";
    private static final String SCENARIO = """
            name: <b>Town</b>
            duration: 1d
            radio: {technology: lte, cell_radius: 500m}
            meters: {count: 40, detection: 2s, hold_up: 5s, boot: 2s}
            mdms: {poll_interval: 2s}
            """;

    /** The pixels of the map in the colour of a connected meter. */
    private static final String COUNT_BLUE = """
            const map = document.getElementById('map');
            const pixels = new Uint32Array(map.getContext('2d').getImageData(0, 0, map.width, map.height).data.buffer);
            return pixels.filter(pixel => pixel === 0xffb27200).length;
            """;

    @TempDir
    Path folder;

    private ChromeDriver browser;

    @Test
    void itDrawsTheFleetTripsAFeederAndAsksNoOtherHost() throws Exception {
        ChromeDriverService driver = new ChromeDriverService.Builder()
                .usingDriverExecutable(new File(Needs.program("chromedriver")))
                .withTimeout(Serving.PATIENCE)
                .build();
        ChromeOptions options =
                new ChromeOptions().setBinary(Needs.program("chromium")).addArguments(Browser.flags(folder));
        Path token = Files.writeString(folder.resolve("token"), TOKEN);
        try (Serving serving = new Serving(folder, SCENARIO, "--speed", "5", "--token-file", token.toString())) {
            browser = new ChromeDriver(driver, options);
            try {
                browser.get(serving.url + "#token=" + TOKEN);
                awaitText("#legend", "40 connected");
                assertThat(text("#name")).isEqualTo("<b>Town</b>");
                awaitText("#latency", "(?s).*p95\\D*\\d.*");
                awaitText("#load", "(?s).*PDCCH\\D*\\d.*");
                long blue = (Long) browser.executeScript(COUNT_BLUE);

                browser.findElement(By.id("trip")).click();
                awaitText("#legend [data-state=dark]", "[1-9]\\d* dark");
                awaitText("#flows", "last-gasp");
                // The map comes from another request than the legend, so it may be a round behind.
                await().atMost(Serving.PATIENCE)
                        .untilAsserted(() -> assertThat((Long) browser.executeScript(COUNT_BLUE))
                                .isPositive()
                                .isLessThan(blue));
                browser.findElement(By.id("restore")).click();
                awaitText("#legend", "40 connected");

                assertThat((List<?>) browser.executeScript(
                                "return performance.getEntriesByType('resource').map(e => e.name)"))
                        .isNotEmpty()
                        .allMatch(name -> name.toString().startsWith(serving.url.toString()));
                assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
                        .noneMatch(entry -> entry.getLevel().equals(Level.SEVERE));
                assertThat(text("footer")).contains("API description").doesNotContain("metrics");
                assertARefusalStaysUntilTheNextCommand();
            } finally {
                browser.quit();
            }
        }
    }

    private void assertARefusalStaysUntilTheNextCommand() {
        browser.executeScript("""
                const feeder = document.getElementById('feeder');
                feeder.append(new Option('absent', 'absent', true, true));
                feeder.onchange();
                """);
        browser.findElement(By.id("trip")).click();
        awaitText("#refusal", "absent");
        String clock = text("#clock");
        await().atMost(Serving.PATIENCE).until(() -> !text("#clock").equals(clock));
        assertThat(browser.findElement(By.id("refusal")).isDisplayed()).isTrue();
        browser.findElement(By.id("restore")).click();
        assertThat(browser.findElement(By.id("refusal")).isDisplayed()).isFalse();
    }

    private void awaitText(String selector, String pattern) {
        await().atMost(Serving.PATIENCE)
                .untilAsserted(() -> assertThat(text(selector)).containsPattern(pattern));
    }

    /** In one step, because the page replaces its elements every second. */
    private String text(String selector) {
        return (String) browser.executeScript("return document.querySelector(arguments[0])?.innerText ?? ''", selector);
    }
}
