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
    private static final String OPTIONS = "options";

    /** These say which entry is meant, so no plugin can have them. */
    private static final List<String> IDENTIFYING = List.of("use", "name", OPTIONS);

    private final PluginRegistry<T> registry;
    private final TableSource tables;

    public PluginFactory(PluginRegistry<T> registry, TableSource tables) {
        this.registry = registry;
        this.tables = tables;
    }

    /** Returns a choice as a mapping, whichever way it was written. */
    public static Node.Mapping spelledOut(Node choice) {
        return choice instanceof Node.Text
                ? new Node.Mapping(List.of(), choice.position()).with("use", choice)
                : choice.asMapping();
    }

    public Kind<T> kind() {
        return registry.kind();
    }

    public Chosen<T> choose(Node choice) {
        return choose(choice, List.of());
    }

    /**
     * Makes the plugin, or refuses with all that is wrong with the choice.
     *
     * @param reserved keys that the caller reads itself, from {@link Chosen#rest()}. If {@code options} is among them,
     *     the plugin's options may also stand under that key
     */
    public Chosen<T> choose(Node choice, List<String> reserved) {
        Node.Mapping given = spelledOut(choice);
        String name = given.get("use").asText();
        Installed<T> installed = registry.find(name)
                .orElseThrow(() -> new InvalidInputException(
                        given.get("use").position(),
                        Problems.unknown(kind().key(), name, registry.plugins().keySet())
                                + ". One of your own needs --plugins"));
        Problems problems = new Problems();
        OwnedKeys keys = split(given, installed, reserved, problems);

        List<Node.Entry> options = new ArrayList<>();
        Node.Mapping settings = new Node.Mapping(List.of(), given.position()).with("use", registry.nameOf(installed));
        boolean readable = true;
        for (Option<?> option : installed.description().options()) {
            Optional<Optional<Node>> value = problems.attempt(() -> valueOf(option, keys.options()));
            readable &= value.isPresent();
            Optional<Node> set = value.flatMap(found -> found);
            set.ifPresent(node -> options.add(new Node.Entry(option.name(), node.position(), node)));
            Optional<Node> effective = set.or(() -> defaultOf(option));
            if (effective.isPresent() && reserved.contains(option.name()) && reserved.contains(OPTIONS)) {
                Node.Mapping nested =
                        settings.find(OPTIONS).map(Node::asMapping).orElse(Node.Mapping.EMPTY);
                settings = settings.with(OPTIONS, nested.with(option.name(), effective.get()));
            } else if (effective.isPresent()) {
                settings = settings.with(option.name(), effective.get());
            }
        }
        Optional<T> made = readable
                ? problems.attempt(() -> create(installed, new Node.Mapping(options, given.position())))
                : Optional.empty();
        problems.throwIfAny();
        return new Chosen<>(made.orElseThrow(), installed, settings, keys.rest());
    }

    /** Warns once of each of a plugin's options that takes the place of a reserved key. */
    public void warnOfHiddenKeys(Chosen<T> chosen, List<String> reserved, Problems problems) {
        chosen.installed().description().options().stream()
                .map(Option::name)
                .filter(reserved::contains)
                .forEach(key -> problems.warning(
                        Position.of(chosen.installed().jar().name()),
                        "on the " + kind().key() + " '" + chosen.id() + "', '" + key
                                + "' means its own option, and not Epiloom's key of that name"
                                + (reserved.contains(OPTIONS) ? ". To set both, put the option under 'options'" : "")));
    }

    private record OwnedKeys(Node.Mapping options, Node.Mapping rest) {}

    /** A key that is both an option and reserved is the plugin's, unless the option stands under {@code options}. */
    private OwnedKeys split(Node.Mapping given, Installed<T> installed, List<String> reserved, Problems problems) {
        List<String> declared =
                installed.description().options().stream().map(Option::name).toList();
        declared.stream()
                .filter(name -> name.equals("use") || (IDENTIFYING.contains(name) && reserved.contains(name)))
                .forEach(name -> problems.error(
                        given.position(),
                        "the " + kind().key() + " '" + installed.description().id() + "' has an option called '" + name
                                + "', which is a key of Epiloom's own. Its author must rename it"));
        Set<String> known = new LinkedHashSet<>(List.of("use"));
        known.addAll(declared);
        known.addAll(reserved);
        given.allowOnly(known, problems);

        Node.Mapping nested = given.find(OPTIONS)
                .filter(node -> reserved.contains(OPTIONS))
                .flatMap(node -> problems.attempt(node::asMapping))
                .orElse(Node.Mapping.EMPTY);
        List<Node.Entry> options = new ArrayList<>();
        for (Node.Entry option : nested.entries()) {
            boolean isReserved = reserved.contains(option.key());
            if (isReserved
                    ? !declared.contains(option.key())
                    : given.find(option.key()).isPresent()) {
                problems.error(
                        option.position(),
                        "'" + option.key()
                                + "' stands both on the model and under its options, or belongs on the model itself");
            } else {
                options.add(option);
            }
        }
        new Node.Mapping(options, given.position()).allowOnly(known, problems);
        List<Node.Entry> rest = new ArrayList<>();
        for (Node.Entry entry : given.entries()) {
            boolean isOption =
                    declared.contains(entry.key()) && nested.find(entry.key()).isEmpty();
            (isOption ? options : rest).add(entry);
        }
        return new OwnedKeys(new Node.Mapping(options, given.position()), new Node.Mapping(rest, given.position()));
    }

    private Optional<Node> valueOf(Option<?> option, Node.Mapping given) {
        if (option.isRequired()) {
            Options.of(given).get(option);
        }
        return given.find(option.name()).map(node -> {
            if (option.type() == Option.Type.NAMED_TABLES && node instanceof Node.Mapping mapping) {
                return new Node.Mapping(
                        mapping.entries().stream()
                                .map(entry ->
                                        new Node.Entry(entry.key(), entry.position(), table(option, entry.value())))
                                .toList(),
                        node.position());
            }
            if (option.type() == Option.Type.TABLE || option.type() == Option.Type.NAMED_TABLES) {
                return table(option, node);
            }
            option.read(node);
            return node;
        });
    }

    private Node table(Option<?> option, Node given) {
        return given instanceof Node.Text file && !option.choices().contains(file.asText()) ? tables.read(file) : given;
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
