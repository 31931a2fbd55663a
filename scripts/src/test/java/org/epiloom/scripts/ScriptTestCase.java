package org.epiloom.scripts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.trial.Trial;
import org.epiloom.fixtures.Entries;
import org.epiloom.fixtures.Programs;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Writes a plugin called mine into a folder with an awkward name, and runs it through the engine. */
abstract class ScriptTestCase {
    static final History THREE_DAYS = Trials.history(1000, Map.of("cases", Series.ofCounts(1, 2, 3)));

    final List<String> printed = new CopyOnWriteArrayList<>();
    private final List<ScriptPlugin> loaded = new ArrayList<>();

    @TempDir
    Path temporary;

    Path folder() throws IOException {
        return Files.createDirectories(temporary.resolve("it's my $HOME; model"));
    }

    /** Loads a plugin. The keys are further lines of its manifest. */
    ScriptPlugin plugin(String language, String source, String keys) throws IOException {
        String script = language.equals("r") ? "model.R" : "model.py";
        Files.writeString(folder().resolve(script), source);
        return load("id: mine\nsummary: Mine.\nlanguage: " + language + "\nscript: " + script + "\n" + keys);
    }

    ScriptPlugin load(String manifest) throws IOException {
        Path file = Files.writeString(folder().resolve(ScriptPlugin.MANIFEST), manifest);
        ScriptPlugin plugin = ScriptPlugin.load(folder(), Entries.read(file), folder(), printed::add);
        loaded.add(plugin);
        return plugin;
    }

    /** Wires one model, given in both languages, for a horizon of 2. */
    Trial trial(String language, String python, String r, String keys) throws IOException {
        Programs.assume(language);
        return wire(plugin(language, language.equals("r") ? r : python, keys), "mine", THREE_DAYS);
    }

    static Trial wire(ScriptPlugin plugin, String entry, History history) {
        return Trial.of(Catalog.builtIn().with(List.of(plugin)), Entries.parse(entry), history, "cases", 2);
    }

    /** Fits a history whose only value tells the script what to do. */
    static Forecast fit(Trial trial, int order) {
        return trial.on(Trials.history(1000, Map.of("cases", Series.ofCounts(order))))
                .run(1)
                .get(0);
    }

    @AfterEach
    void endProcesses() {
        loaded.forEach(ScriptPlugin::endProcesses);
    }
}
