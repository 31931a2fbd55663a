package org.epiloom.engine.study;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epiloom.api.Description;
import org.epiloom.api.model.Combiner;
import org.epiloom.api.option.Node;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.engine.fit.FanOut;
import org.epiloom.engine.fit.FitSpecification;
import org.epiloom.engine.flow.print.Equations;
import org.epiloom.engine.plugin.Installed;

/**
 * One of a scenario's models, wired to its integrator, fitter, loss and uncertainty method.
 *
 * @param uncertainty what gives it quantiles; nothing if it has its own, or in a simulation
 * @param fanOuts the work that follows each fit, in order
 * @param members the models that it combines, if it is a combiner
 * @param equations its flows and equations, if it is a flow model
 * @param changeable the parameters that a what-if can change
 * @param startOnly those that only set starting values
 * @param settings its entry in the scenario, with defaults filled in and tables read
 * @param plugins the plugins that it uses, the model first
 */
public record ConfiguredModel(
        FitSpecification specification,
        Training training,
        Optional<Uncertainty> uncertainty,
        List<FanOut> fanOuts,
        List<String> members,
        Optional<Equations> equations,
        List<String> changeable,
        Set<String> startOnly,
        Node.Mapping settings,
        List<Installed<?>> plugins) {
    public String name() {
        return specification.setting().name();
    }

    public Description description() {
        return plugins.get(0).description();
    }

    /** Returns whether its quantiles come from its track record, or else from a fit redone in one task. */
    public boolean isCalibrated() {
        return uncertainty.isPresent() && fanOuts.stream().noneMatch(FanOut::givesIntervals);
    }

    public boolean isCombiner() {
        return specification.model() instanceof Combiner;
    }

    /** Returns this model as one that combines the named ones. */
    public ConfiguredModel combining(List<String> names) {
        return new ConfiguredModel(
                specification,
                training,
                uncertainty,
                fanOuts,
                List.copyOf(names),
                equations,
                changeable,
                startOnly,
                settings,
                plugins);
    }
}
