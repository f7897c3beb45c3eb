package org.meterwave.testbed.internal.driver.api;

import static org.meterwave.testbed.internal.text.Json.object;

import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.meterwave.settings.Binder;
import org.meterwave.settings.Inline;
import org.meterwave.settings.Node;
import org.meterwave.settings.Origin;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;
import org.meterwave.testbed.internal.driver.LiveRun;
import org.meterwave.testbed.internal.emulation.event.Controls;
import org.meterwave.testbed.internal.input.file.YamlFile;
import org.meterwave.testbed.internal.input.scenario.Event;
import org.meterwave.testbed.internal.output.page.Assets;

/** What each path does. A request's body is bound like a scenario, so it has the same units and the same errors. */
final class Routes {
    private static final String METER_PATH = "/api/meters/";
    private static final int DEFAULT_PAGE = 1000;
    private static final String SCRIPT = "text/javascript";
    private static final Map<String, Supplier<Reply>> FILES = Map.of(
            "/", () -> file("text/html", "index.html"),
            "/live.css", () -> file("text/css", "live.css"),
            "/live.js", () -> file(SCRIPT, "live.js"),
            "/map.js", () -> file(SCRIPT, "map.js"),
            "/charts.js", () -> file(SCRIPT, "charts.js"),
            "/uplot.css", () -> new Reply("text/css", Assets.chartStyle()),
            "/uplot.js", () -> new Reply(SCRIPT, Assets.chartScript()),
            "/openapi.yaml", () -> file("text/plain", "openapi.yaml"));

    private final LiveRun live;
    private final Executor encoder;
    private final Readings readings;
    private final Controls controls;

    record Loss(
            @Inline Event.Target target,

            @Setting(key = "extra_loss", unit = Unit.DECIBEL, doc = "On top of a link's own.")
            double lossDb) {}

    record Cells(
            @Setting(key = "cells", doc = "Their names; none means all.")
            List<String> names,

            @Setting(key = "on_air", doc = "Whether they are on the air.")
            boolean onAir) {}

    Routes(LiveRun live, Executor encoder) {
        this.encoder = encoder;
        this.live = live;
        readings = new Readings(live);
        controls = live.run().controls();
    }

    /** Whether a path is one of the page's files, which are the same for every run. */
    boolean isFile(String path) {
        return FILES.containsKey(path);
    }

    CompletableFuture<Reply> answer(HttpMethod method, QueryStringDecoder target, String body) {
        String path = target.path();
        Optional<Supplier<CompletableFuture<Reply>>> get = reading(path, target.parameters());
        Optional<Supplier<CompletableFuture<Reply>>> post = action(path, body);
        if (get.isEmpty() && post.isEmpty()) {
            throw new Refusal(HttpResponseStatus.NOT_FOUND, "there is no " + path + "; see /openapi.yaml");
        }
        HttpMethod allowed = get.isPresent() ? HttpMethod.GET : HttpMethod.POST;
        if (!method.equals(allowed)) {
            throw Refusal.ofMethod(path, allowed);
        }
        return get.or(() -> post).orElseThrow().get();
    }

    private Optional<Supplier<CompletableFuture<Reply>>> reading(String path, Map<String, List<String>> query) {
        Supplier<Reply> file = FILES.get(path);
        if (file != null) {
            return Optional.of(() -> CompletableFuture.completedFuture(file.get()));
        }
        if (path.startsWith(METER_PATH)) {
            return Optional.of(() -> ask(() -> meter(path.substring(METER_PATH.length()))));
        }
        return switch (path) {
            case "/api/status" -> Optional.of(() -> ask(readings::status));
            case "/api/states" -> Optional.of(() -> ask(readings::states));
            case "/api/meters" ->
                Optional.of(() ->
                        ask(() -> readings.meters(count(query, "offset", 0), count(query, "limit", DEFAULT_PAGE))));
            case "/metrics" -> Optional.of(() -> live.ask(() -> new Metrics(live, readings).reply()));
            default -> Optional.empty();
        };
    }

    private Optional<Supplier<CompletableFuture<Reply>>> action(String path, String body) {
        return switch (path) {
            case "/api/power/cut" ->
                Optional.of(() -> act("meters", bind(Event.Outage.class, body), controls::cutPower));
            case "/api/power/restore" ->
                Optional.of(() -> act("meters", bind(Event.Target.class, body), controls::restorePower));
            case "/api/links" ->
                Optional.of(() ->
                        act("meters", bind(Loss.class, body), loss -> controls.degrade(loss.target, loss.lossDb)));
            case "/api/cells" ->
                Optional.of(() ->
                        act("cells", bind(Cells.class, body), cells -> controls.setOnAir(cells.names, cells.onAir)));
            case "/api/stop" -> Optional.of(this::stop);
            default -> Optional.empty();
        };
    }

    private CompletableFuture<Reply> stop() {
        live.stop();
        return CompletableFuture.completedFuture(Reply.json(object("stopping", true)));
    }

    private Object meter(String id) {
        try {
            return readings.meter(controls.meter(id));
        } catch (IllegalArgumentException e) {
            throw new Refusal(HttpResponseStatus.NOT_FOUND, String.valueOf(e.getMessage()));
        }
    }

    /** The text is made on another thread than the emulator's. */
    private CompletableFuture<Reply> ask(Supplier<Object> question) {
        return live.ask(question).thenApplyAsync(Reply::json, encoder);
    }

    private <T> CompletableFuture<Reply> act(String counted, T request, ToIntFunction<T> action) {
        return live.act(() -> Reply.json(object(counted, action.applyAsInt(request))));
    }

    private static <T> T bind(Class<T> type, String body) {
        Origin origin = new Origin("the request", Path.of(""));
        if (!(YamlFile.parseJsonOrYaml(body, line -> origin) instanceof Node.Section section)) {
            throw new SettingException(origin, "", "should have a JSON object as its body; see /openapi.yaml");
        }
        // A key that is left out means all. A script whose list came out empty did not mean that.
        section.entries()
                .forEach((key, value) -> SettingException.require(
                        value instanceof Node.Items list
                                ? !list.items().isEmpty()
                                : !(value instanceof Node.Text text
                                        && text.text().isEmpty()),
                        key,
                        "is empty; give it a value, or leave it out"));
        return new Binder().bind(type, section);
    }

    private static int count(Map<String, List<String>> query, String name, int fallback) {
        String text =
                query.getOrDefault(name, List.of(Integer.toString(fallback))).get(0);
        SettingException.require(text.matches("\\d{1,9}"), name, "should be a whole number, 0 or more");
        return Integer.parseInt(text);
    }

    private static Reply file(String mediaType, String name) {
        return new Reply(mediaType, Assets.text(Routes.class, name));
    }
}
