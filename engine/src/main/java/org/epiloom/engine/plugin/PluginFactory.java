package org.epiloom.engine.plugin;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Option;
import org.epiloom.api.option.Options;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;

/** Makes a plugin of one kind from an id, or from {@code {use: id, option: value}}. */
public final class PluginFactory<T> {
    private final PluginRegistry<T> shelf;
    private final TableSource tables;

    public PluginFactory(PluginRegistry<T> shelf, TableSource tables) {
        this.shelf = shelf;
        this.tables = tables;
    }

    /** Returns a choice as a mapping, whichever way it was written. */
    public static Node.Mapping spelledOut(Node choice) {
        return choice instanceof Node.Text
                ? new Node.Mapping(List.of(), choice.position()).with("use", choice)
                : choice.asMapping();
    }

    public Kind<T> kind() {
        return shelf.kind();
    }

    public Chosen<T> choose(Node choice) {
        return choose(choice, List.of());
    }

    /**
     * Makes the plugin, or refuses with all that is wrong with the choice.
     *
     * @param reserved keys that the caller reads itself
     */
    public Chosen<T> choose(Node choice, List<String> reserved) {
        Node.Mapping given = spelledOut(choice);
        String id = given.get("use").asText();
        Installed<T> installed = shelf.find(id)
                .orElseThrow(() -> new InvalidInputException(
                        given.get("use").position(),
                        Problems.unknown(kind().key(), id, shelf.plugins().keySet())
                                + ". One of your own needs --plugins"));
        List<Option<?>> declared = installed.description().options();

        Problems problems = new Problems();
        Set<String> known = new LinkedHashSet<>(List.of("use"));
        declared.forEach(option -> known.add(option.name()));
        known.addAll(reserved);
        declared.stream()
                .map(Option::name)
                .filter(name -> name.equals("use") || reserved.contains(name))
                .forEach(name -> problems.error(
                        given.position(),
                        "the " + kind().key() + " '" + id + "' has an option called '" + name
                                + "', which is a key of Epiloom's own. Its author must rename it"));
        given.allowOnly(known, problems);

        List<Node.Entry> options = new ArrayList<>();
        Node.Mapping settings = new Node.Mapping(List.of(), given.position()).with("use", id);
        boolean readable = true;
        for (Option<?> option : declared) {
            Optional<Optional<Node>> value = problems.attempt(() -> valueOf(option, given));
            readable &= value.isPresent();
            Optional<Node> set = value.flatMap(found -> found);
            set.ifPresent(node -> options.add(new Node.Entry(option.name(), node.position(), node)));
            Optional<Node> effective = set.or(() -> defaultOf(option));
            settings = effective.isPresent() ? settings.with(option.name(), effective.get()) : settings;
        }
        Optional<T> made = readable
                ? problems.attempt(() -> create(installed, new Node.Mapping(options, given.position())))
                : Optional.empty();
        problems.throwIfAny();
        return new Chosen<>(made.orElseThrow(), installed, settings);
    }

    private Optional<Node> valueOf(Option<?> option, Node.Mapping given) {
        if (option.isRequired()) {
            Options.of(given).get(option);
        }
        return given.find(option.name()).map(node -> {
            if (option.type() == Option.Type.TABLE
                    && node instanceof Node.Text file
                    && !option.choices().contains(file.asText())) {
                return tables.read(file);
            }
            option.read(node);
            return node;
        });
    }

    /** Returns an option's default as a scenario would write it. */
    public static Optional<Node> defaultOf(Option<?> option) {
        return option.defaultValue().map(value -> {
            if (value instanceof List<?> words) {
                return new Node.Sequence(
                        words.stream()
                                .<Node>map(word -> new Node.Text(String.valueOf(word)))
                                .toList(),
                        Position.NONE);
            }
            return value instanceof Node node ? node : new Node.Text(value.toString());
        });
    }

    private T create(Installed<T> installed, Node.Mapping options) {
        return PluginFaults.guard(
                installed,
                options.position(),
                () -> Objects.requireNonNull(installed.plugin().create(Options.of(options)), "it made nothing"));
    }
}
