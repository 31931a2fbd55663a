package org.epiloom.engine.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.plugin.Chosen;
import org.epiloom.engine.plugin.Defaults;
import org.epiloom.engine.plugin.Installed;
import org.epiloom.engine.plugin.Kind;
import org.epiloom.engine.plugin.PluginFactory;

/** One entry of {@code models} over the scenario's defaults. It notes which plugins are used, and with what settings. */
final class MethodChoices {
    final Problems problems;
    final List<Installed<?>> plugins = new ArrayList<>();

    /** What is not used stays out of these, so that nothing cites it and they can be run again as they are. */
    Node.Mapping settings;

    private final Node.Mapping entry;
    private final Node.Mapping scenario;

    MethodChoices(Node.Mapping entry, Node.Mapping settings, Node.Mapping scenario, Problems problems) {
        this.entry = entry;
        this.settings = settings;
        this.scenario = scenario;
        this.problems = problems;
    }

    /** Returns what the model itself says under a key. */
    Optional<Node> own(String key) {
        return entry.find(key);
    }

    /** Returns what the model says under a key, or else the scenario. */
    Optional<Node> setting(String key) {
        return entry.find(key).or(() -> scenario.find(key));
    }

    Position position(String key) {
        return setting(key).orElse(entry).position();
    }

    Node.Mapping mapping(String key) {
        return entry.find(key)
                .flatMap(node -> problems.attempt(node::asMapping))
                .orElse(Node.Mapping.EMPTY);
    }

    /** Returns the plugin that the model or the scenario chooses, or else the default. */
    <T> Optional<Chosen<T>> read(PluginFactory<T> factory) {
        return read(
                factory,
                setting(factory.kind().key()).orElseGet(() -> Defaults.choice(factory.kind(), entry.position())));
    }

    <T> Optional<Chosen<T>> read(PluginFactory<T> factory, Node choice) {
        return problems.attempt(() -> factory.choose(choice));
    }

    <T> T use(Kind<T> kind, Chosen<T> chosen) {
        plugins.add(chosen.installed());
        settings = settings.with(kind.key(), chosen.settings());
        return chosen.instance();
    }

    /** Returns the default, for work that the chosen plugin cannot do. */
    <T> T standIn(PluginFactory<T> factory) {
        Chosen<T> chosen = factory.choose(Defaults.choice(factory.kind(), entry.position()));
        plugins.add(chosen.installed());
        return chosen.instance();
    }

    /** Warns if the model itself chooses a plugin that it has no use for. */
    void ignored(PluginFactory<?> factory, String reason) {
        entry.find(factory.kind().key()).ifPresent(choice -> problems.check(() -> factory.choose(choice)));
        ignored(factory.kind().key(), reason);
    }

    void ignored(String key, String reason) {
        entry.find(key)
                .ifPresent(choice ->
                        problems.warning(choice.position(), "'" + key + "' has no effect on this model: " + reason));
    }
}
