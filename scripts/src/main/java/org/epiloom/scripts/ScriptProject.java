package org.epiloom.scripts;

import java.util.Map;

/** The files of a new plugin in Python or R. */
public final class ScriptProject {
    private ScriptProject() {}

    /** Returns the text of the script, its manifest and a scenario that reads {@code cases.csv}, by their names. */
    public static Map<String, String> files(String id, Language language) {
        String script = script(language);
        String manifest = Language.resource("project/" + ScriptPlugin.MANIFEST + ".txt")
                .replace("@id@", id)
                .replace("@language@", language.key())
                .replace("@script@", script)
                .replace("@interpreter@", language == Language.R ? "/opt/R/bin/Rscript" : ".venv/bin/python");
        return Map.of(
                script,
                Language.resource("project/" + script),
                ScriptPlugin.MANIFEST,
                manifest,
                "scenario.yaml",
                Language.resource("project/scenario.yaml.txt").replace("@id@", id));
    }

    /** Returns the name of the file that the author fills in. */
    public static String script(Language language) {
        return language == Language.R ? "model.R" : "model.py";
    }
}
