package org.epiloom.scripts.worker;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Hands on what a worker prints, line by line, so that the worker never waits on a full pipe. */
record OutputRelay(InputStream printed, Consumer<String> listener) implements Runnable {
    /** A progress bar can go on for ever without ending its line. */
    private static final int LONGEST_LINE = 4000;

    @Override
    public void run() {
        StringBuilder line = new StringBuilder();
        try (Reader reader = new BufferedReader(new InputStreamReader(printed, StandardCharsets.UTF_8))) {
            for (int next = reader.read(); next >= 0; next = reader.read()) {
                boolean ends = next == '\n' || next == '\r';
                if (!ends) {
                    line.append((char) next);
                }
                if (ends || line.length() >= LONGEST_LINE) {
                    handOn(line);
                }
            }
        } catch (IOException closed) {
            // The worker was ended, and there is no more to read.
        }
        handOn(line);
    }

    private void handOn(StringBuilder line) {
        if (!line.isEmpty()) {
            listener.accept(line.toString());
            line.setLength(0);
        }
    }
}
