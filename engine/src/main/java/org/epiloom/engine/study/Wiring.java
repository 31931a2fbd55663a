package org.epiloom.engine.study;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.api.score.Metric;
import org.epiloom.api.solve.Integrator;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.plugin.Chosen;
import org.epiloom.engine.plugin.PluginFactory;
import org.epiloom.engine.plugin.PluginModule;
import org.epiloom.engine.plugin.TableSource;

/** Makes a scenario's models and metrics from the discovered plugins. A scenario needs one, and its tasks need none. */
public final class Wiring {
    /** The keys on a model that are not its plugin's options. */
    public static final List<String> MODEL_KEYS = List.of(
            "name", "use", "parameters", "initial", "integrator", "fitter", "loss", "uncertainty", "train", "options");

    /** The keys at a scenario's top level that are defaults for its models. */
    public static final List<String> DEFAULT_KEYS = List.of("integrator", "fitter", "loss", "uncertainty", "train");

    private final ModelEntries entries;
    private final List<PluginFactory<?>> methods;
    private final PluginFactory<Metric> metrics;

    private Wiring(Injector injector) {
        entries = injector.getInstance(ModelEntries.class);
        methods = List.of(
                injector.getInstance(new Key<PluginFactory<Integrator>>() {}),
                entries.methods().fitters(),
                entries.methods().losses(),
                entries.methods().uncertainties());
        metrics = injector.getInstance(new Key<PluginFactory<Metric>>() {});
    }

    public static Wiring of(Catalog catalog, TableSource tables) {
        return new Wiring(Guice.createInjector(new PluginModule(catalog, tables), new MethodsModule()));
    }

    /**
     * Wires one entry of {@code models}, or records all that is wrong with it.
     *
     * @param scenario the scenario's top level, which holds the defaults
     */
    public Optional<ConfiguredModel> model(
            Node entry,
            Node.Mapping scenario,
            ForecastSpecification question,
            List<WhatIf> whatIfs,
            Problems problems) {
        return problems.attempt(
                () -> entries.wire(PluginFactory.spelledOut(entry), scenario, question, whatIfs, problems));
    }

    /** Checks the scenario's default plugins, whether or not a model uses them. */
    public void checkDefaults(Node.Mapping scenario, Problems problems) {
        for (PluginFactory<?> chooser : methods) {
            scenario.find(chooser.kind().key()).ifPresent(choice -> problems.check(() -> chooser.choose(choice)));
        }
    }

    /** Wires one entry of {@code metrics}. Its column is named for its id and the values of any options set. */
    public MetricColumn metric(Node entry) {
        Node.Mapping given = PluginFactory.spelledOut(entry);
        Chosen<Metric> chosen = metrics.choose(given, List.of("name"));
        String suffix = given.without(List.of("use", "name")).entries().stream()
                .filter(option -> option.value() instanceof Node.Text)
                .map(option -> "-" + option.value().asText())
                .collect(Collectors.joining());
        return new MetricColumn(given.find("name").map(Node::asText).orElse(chosen.id() + suffix), chosen);
    }
}
