package org.epiloom.numerics.integrator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Model;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.trial.Trial;
import org.epiloom.fixtures.Entries;
import org.epiloom.fixtures.Trials;

/** Runs a flow declaration through the engine with one of this module's integrators. */
final class Simulations {
    private Simulations() {}

    /** Takes the integrator as a scenario writes it. */
    static Trial wire(FlowModel.Builder model, String integrator, double population, int days) {
        Plugin<Model> plugin = model.plugin(Description.of("problem", "A test problem."));
        PluginProvider provider = new PluginProvider() {
            @Override
            public List<Plugin<Model>> models() {
                return List.of(plugin);
            }
        };
        return Trial.of(
                Catalog.builtIn().with(List.of(provider)),
                Entries.parse("{use: problem, integrator: " + integrator + "}"),
                Trial.simulation(Trials.START, population),
                "",
                days);
    }

    static Forecast run(FlowModel.Builder model, String integrator, double population, int days) {
        return wire(model, integrator, population, days).run(1).get(0);
    }

    /** Returns a compartment's size on the last day of a run that must succeed. */
    static double last(Forecast run, String compartment) {
        assertThat(run.status()).as("%s", run.notes()).isEqualTo(Forecast.Status.OK);
        double[] curve = run.curve(compartment);
        return curve[curve.length - 1];
    }
}
