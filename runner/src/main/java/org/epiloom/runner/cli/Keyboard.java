package org.epiloom.runner.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** The lines that a user types. */
@FunctionalInterface
interface Keyboard {
    /** Returns the next line, or nothing once the input ends. */
    Optional<String> line();

    /** Returns standard input, if the launcher found it and standard error to be a terminal. */
    static Optional<Keyboard> ofTerminal() {
        if (!Boolean.getBoolean("epiloom.interactive")) {
            return Optional.empty();
        }
        BufferedReader typed = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        return Optional.of(() -> {
            try {
                return Optional.ofNullable(typed.readLine());
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
    }
}
