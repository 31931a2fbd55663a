package org.epiloom.runner.scenario;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.input.Inputs;
import org.epiloom.engine.plugin.Defaults;
import org.epiloom.engine.plugin.PluginFactory;

/** Writes out the models that live in files of their own: {@code use: seir-hospital.yaml}. */
public final class ModelFiles {
    private static final Pattern FILE = Pattern.compile("(?i)(?:.*[/\\\\])?([^/\\\\]+)\\.ya?ml");

    /** Under these keys a scenario overrides only what it names. */
    private static final List<String> MERGED = List.of("parameters", "initial", "options");

    private ModelFiles() {}

    /** Returns an entry of {@code models} with its file's keys beneath its own, or as it is if it names no file. */
    public static Node expand(Node entry, Inputs inputs, Problems problems) {
        Node.Mapping given = PluginFactory.spelledOut(entry);
        Matcher file = FILE.matcher(given.get("use").asText());
        if (!file.matches()) {
            return entry;
        }
        Node.Mapping model = ScenarioFile.read(inputs.locate(given.get("use")), problems);
        Node use = model.find("use").orElse(new Node.Text(Defaults.ownModel(), model.position()));
        if (FILE.matcher(use.asText()).matches()) {
            throw new InvalidInputException(use.position(), "a model's file cannot use another file");
        }
        Node.Mapping base = model.with("use", use)
                .with("name", model.find("name").orElse(new Node.Text(file.group(1), given.position())));
        for (Node.Entry own : given.without(List.of("use")).entries()) {
            Optional<Node> beneath = base.find(own.key()).filter(node -> MERGED.contains(own.key()));
            base = base.with(
                    own.key(),
                    beneath.isPresent()
                            ? over(beneath.get().asMapping(), own.value().asMapping())
                            : own.value());
        }
        return new Node.Mapping(base.entries(), given.position());
    }

    private static Node.Mapping over(Node.Mapping beneath, Node.Mapping above) {
        Node.Mapping merged = beneath;
        for (Node.Entry entry : above.entries()) {
            merged = merged.with(entry.key(), entry.value());
        }
        return merged;
    }
}
