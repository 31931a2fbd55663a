package org.epiloom.scripts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.epiloom.api.Description;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;

/**
 * What a script's manifest says.
 *
 * @param script the script's file, from the plugin's folder
 * @param version the version to record with results, or empty text
 */
record ScriptManifest(
        Description.Builder description,
        String version,
        Language language,
        Node script,
        Interpreter interpreter,
        Output gives,
        boolean joint,
        boolean needsPopulation,
        List<ScriptOption<?>> options) {
    private static final List<String> KEYS = List.of(
            "id",
            "summary",
            "details",
            "citation",
            "version",
            "language",
            "script",
            "interpreter",
            "gives",
            "joint",
            "needs",
            "needs_population",
            "emits",
            "options");

    /** The form in which a model promises its forecasts. */
    enum Output {
        POINTS,
        QUANTILES,
        TRAJECTORIES;

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }

        static Output named(Node name) {
            List<String> keys = Arrays.stream(values()).map(Output::key).toList();
            return values()[keys.indexOf(name.asChoice("form of forecast", keys))];
        }
    }

    /** Reads a manifest, or refuses it with all that is wrong. */
    static ScriptManifest read(Node.Mapping tree) {
        Problems problems = new Problems();
        tree.allowOnly(KEYS, problems);
        Optional<Description.Builder> description = problems.attempt(() -> describe(tree));
        Optional<Language> language = problems.attempt(() -> Language.named(tree.get("language")));
        Optional<Interpreter> interpreter =
                language.flatMap(known -> problems.attempt(() -> Interpreter.of(tree, known)));
        Optional<Output> gives = problems.attempt(() -> Output.named(tree.get("gives")));
        problems.check(() -> tree.get("script").asText());
        String version = optional(tree, "version", Node::asText, problems).orElse("");
        boolean joint = optional(tree, "joint", Node::asFlag, problems).orElse(false);
        boolean needsPopulation =
                optional(tree, "needs_population", Node::asFlag, problems).orElse(false);
        List<ScriptOption<?>> options = new ArrayList<>();
        optional(tree, "options", Node::asMapping, problems)
                .orElse(Node.Mapping.EMPTY)
                .entries()
                .forEach(option -> problems.check(() -> options.add(ScriptOption.read(option))));
        problems.throwIfAny();
        options.forEach(option -> description.orElseThrow().options(option.option()));
        return new ScriptManifest(
                description.orElseThrow(),
                version,
                language.orElseThrow(),
                tree.get("script"),
                interpreter.orElseThrow(),
                gives.orElseThrow(),
                joint,
                needsPopulation,
                List.copyOf(options));
    }

    private static Description.Builder describe(Node.Mapping tree) {
        try {
            return Description.of(
                            tree.get("id").asText(),
                            tree.get("summary").asText().strip())
                    .details(tree.find("details").map(Node::asText).orElse(""))
                    .citation(tree.find("citation").map(Node::asText).orElse("").strip())
                    .needs(words(tree, "needs"))
                    .emits(words(tree, "emits"));
        } catch (IllegalArgumentException noId) {
            InvalidInputException refusal =
                    new InvalidInputException(tree.get("id").position(), String.valueOf(noId.getMessage()));
            refusal.initCause(noId);
            throw refusal;
        }
    }

    private static String[] words(Node.Mapping tree, String key) {
        return tree.find(key).map(Node::asList).orElse(List.of()).stream()
                .map(Node::asText)
                .toArray(String[]::new);
    }

    private static <T> Optional<T> optional(
            Node.Mapping tree, String key, Function<Node, T> reader, Problems problems) {
        return tree.find(key).flatMap(node -> problems.attempt(() -> reader.apply(node)));
    }
}
