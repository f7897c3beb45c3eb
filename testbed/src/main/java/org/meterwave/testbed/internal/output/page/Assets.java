package org.meterwave.testbed.internal.output.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The scripts and styles that pages share. */
public final class Assets {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

    private Assets() {}

    /** The chart library, uPlot (MIT licence). */
    public static String chartScript() {
        return text(Assets.class, UPLOT + "uPlot.iife.min.js");
    }

    /** The chart library's style sheet. */
    public static String chartStyle() {
        return text(Assets.class, UPLOT + "uPlot.min.css");
    }

    /** A bundled text file beside a class. */
    public static String text(Class<?> beside, String name) {
        try (InputStream in = beside.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException("the jar has no " + name + " beside " + beside.getName());
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
