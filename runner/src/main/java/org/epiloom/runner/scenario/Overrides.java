package org.epiloom.runner.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.plugin.Defaults;
import org.epiloom.engine.plugin.Kind;
import org.epiloom.engine.plugin.PluginFactory;

/** Applies {@code --set KEY=VALUE}. Dots lead into mappings, and into lists by a model's name or an index from 0. */
public final class Overrides {
    static final String SOURCE = "--set";
    private static final Position POSITION = Position.of(SOURCE);

    private static final Set<String> LISTS_OF_PLUGINS = Set.of("models", "metrics");

    private Overrides() {}

    public static Node.Mapping apply(Node.Mapping scenario, List<String> settings, Problems problems) {
        Node.Mapping changed = scenario;
        for (String setting : settings) {
            Node.Mapping before = changed;
            changed = problems.attempt(() -> apply(before, setting, problems)).orElse(before);
        }
        return changed;
    }

    private static Node.Mapping apply(Node.Mapping scenario, String setting, Problems problems) {
        int equals = setting.indexOf('=');
        List<String> path =
                List.of(setting.substring(0, Math.max(0, equals)).strip().split("\\.", -1));
        if (path.contains("") || path.size() > YamlTree.DEEPEST) {
            throw new InvalidInputException(
                    POSITION, "expected KEY=VALUE, such as horizon=7 or train.last=30, but found '" + setting + "'");
        }
        return set(scenario, List.of(), path, ScenarioFile.parse(setting.substring(equals + 1), SOURCE, problems))
                .asMapping();
    }

    /** Sets a path below a node, which the trail of keys leads to. */
    private static Node set(Node parent, List<String> trail, List<String> path, Node value) {
        if (path.isEmpty()) {
            return value;
        }
        if (parent instanceof Node.Sequence list) {
            return setItem(list, trail, path, value);
        }
        Node.Mapping mapping = parent instanceof Node.Text text ? spelledOut(text, trail) : parent.asMapping();
        String key = path.get(0);
        List<String> further = Stream.concat(trail.stream(), Stream.of(key)).toList();
        return mapping.with(
                key, set(mapping.find(key).orElseGet(() -> blank(key)), further, path.subList(1, path.size()), value));
    }

    /** Returns the mapping that a single value is short for. */
    private static Node.Mapping spelledOut(Node.Text text, List<String> trail) {
        String key = trail.get(trail.size() - 1);
        Node.Mapping empty = new Node.Mapping(List.of(), text.position());
        if (trail.equals(List.of("data"))) {
            return empty.with("file", text);
        }
        if (key.equals("train") || text.text().isEmpty()) {
            return empty;
        }
        if (trail.get(0).equals("repair")
                || LISTS_OF_PLUGINS.contains(key)
                || Kind.ALL.stream().anyMatch(kind -> kind.key().equals(key))) {
            return PluginFactory.spelledOut(text);
        }
        throw new InvalidInputException(
                POSITION,
                "'" + key + "' is the single value '" + text.text() + "', which has no keys. Set it whole, as in " + key
                        + "={KEY: VALUE}");
    }

    /** With no fitter in the scenario, {@code fitter.starts=8} sets an option of the default one. */
    private static Node blank(String key) {
        return Stream.<Kind<?>>of(Kind.INTEGRATOR, Kind.FITTER, Kind.LOSS, Kind.UNCERTAINTY)
                .filter(kind -> kind.key().equals(key))
                .<Node>map(kind -> Defaults.choice(kind, POSITION))
                .findFirst()
                .orElse(new Node.Mapping(List.of(), POSITION));
    }

    private static Node setItem(Node.Sequence list, List<String> trail, List<String> path, Node value) {
        List<Node> items = new ArrayList<>(list.items());
        List<String> names = items.stream().map(Overrides::name).toList();
        // A name may itself have dots, as omega-0.3 does.
        for (int length = path.size(); length > 0; length--) {
            String key = String.join(".", path.subList(0, length));
            int index = names.contains(key) || !key.matches("\\d{1,6}") ? names.indexOf(key) : Integer.parseInt(key);
            if (index >= 0 && index < items.size()) {
                items.set(index, set(items.get(index), trail, path.subList(length, path.size()), value));
                return new Node.Sequence(items, list.position());
            }
        }
        throw new InvalidInputException(
                POSITION,
                Problems.unknown(
                        "list item",
                        path.get(0),
                        names.stream().filter(name -> !name.isEmpty()).toList()));
    }

    private static String name(Node item) {
        Optional<Node> name = item instanceof Node.Mapping mapping
                ? mapping.find("name").or(() -> mapping.find("use"))
                : Optional.of(item);
        return name.orElse(item) instanceof Node.Text text ? text.text() : "";
    }
}
