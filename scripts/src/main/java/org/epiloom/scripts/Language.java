package org.epiloom.scripts;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.epiloom.api.option.Node;

/** A language of models, and the shim that speaks the protocol for it. */
public enum Language {
    PYTHON,
    R,
    /** Any language, whose script speaks the protocol itself. */
    OTHER;

    static Language named(Node name) {
        List<String> keys = Arrays.stream(values()).map(Language::key).toList();
        Node lower = new Node.Text(name.asText().toLowerCase(Locale.ROOT), name.position());
        return values()[keys.indexOf(lower.asChoice("language", keys))];
    }

    /** Returns the language's name in a manifest and on the command line. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the programs that are looked for where a manifest names none, the likeliest first. */
    List<String> interpreters() {
        return switch (this) {
            // On Windows, python3 is often a stub that opens the app store.
            case PYTHON -> Interpreter.ON_WINDOWS ? List.of("python", "py") : List.of("python3", "python");
            case R -> List.of("Rscript");
            case OTHER -> List.of();
        };
    }

    /** Returns the environment that a worker always gets. */
    Map<String, String> environment() {
        // Python would otherwise order each process's sets differently.
        return this == PYTHON
                ? Map.of(
                        "PYTHONHASHSEED", "0",
                        "PYTHONUNBUFFERED", "1",
                        "PYTHONDONTWRITEBYTECODE", "1",
                        "PYTHONIOENCODING", "utf-8:replace")
                : Map.of();
    }

    /** Returns the shim's files, the one to run first. */
    List<String> shim() {
        return switch (this) {
            case PYTHON -> List.of("epiloom_worker.py", "epiloom_state.py");
            case R -> List.of("epiloom_worker.R", "epiloom_state.R");
            case OTHER -> List.of();
        };
    }

    String shimSource(String file) {
        return resource(key() + "/" + file);
    }

    /** Writes the shim into a folder, and returns the interpreter's arguments that serve a script. */
    List<String> arguments(Path scratch, String script) throws IOException {
        List<String> arguments = new ArrayList<>();
        for (String file : shim()) {
            Files.writeString(scratch.resolve(file), shimSource(file));
        }
        shim().stream()
                .limit(1)
                .forEach(file -> arguments.add(scratch.resolve(file).toString()));
        arguments.add(script.startsWith("-") ? "./" + script : script);
        return arguments;
    }

    static String resource(String name) {
        try {
            return Resources.toString(Resources.getResource(Language.class, name), StandardCharsets.UTF_8);
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }
}
