package org.epiloom.engine.study;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.model.Model;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.api.score.Metric;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.uncertainty.Uncertainty;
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

    final PluginFactory<Model> models;
    final PluginFactory<Integrator> integrators;
    final PluginFactory<Fitter> fitters;
    final PluginFactory<Loss> losses;
    final PluginFactory<Uncertainty> uncertainties;
    private final PluginFactory<Metric> metrics;

    @Inject
    Wiring(
            PluginFactory<Model> models,
            PluginFactory<Integrator> integrators,
            PluginFactory<Fitter> fitters,
            PluginFactory<Loss> losses,
            PluginFactory<Uncertainty> uncertainties,
            PluginFactory<Metric> metrics) {
        this.models = models;
        this.integrators = integrators;
        this.fitters = fitters;
        this.losses = losses;
        this.uncertainties = uncertainties;
        this.metrics = metrics;
    }

    public static Wiring of(Catalog catalog, TableSource tables) {
        // Guice's generated accessors gain nothing here, and make newer JDKs print warnings.
        System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
        AbstractModule wiring = new AbstractModule() {
            @Override
            protected void configure() {
                bind(Wiring.class);
            }
        };
        return Guice.createInjector(new PluginModule(catalog, tables), wiring).getInstance(Wiring.class);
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
        return problems.attempt(() ->
                new ModelEntry(this, PluginFactory.spelledOut(entry), scenario, question).wire(whatIfs, problems));
    }

    /** Checks the scenario's default plugins, whether or not a model uses them. */
    public void checkDefaults(Node.Mapping scenario, Problems problems) {
        for (PluginFactory<?> chooser : List.of(integrators, fitters, losses, uncertainties)) {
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
