package org.epiloom.engine.flow.declare;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.option.Position;
import org.epiloom.engine.flow.strata.Strata;
import org.epiloom.engine.parameter.LocalName;

/**
 * A sound flow model: every name means one thing, nothing is circular, and everything is used.
 *
 * @param parameters the parameters that are numbers
 * @param local by a parameter's name, the one region that it belongs to, if it does
 * @param starts the starting values by compartment, less the one that takes the rest
 * @param rest the compartment that starts with everyone else, or empty text
 * @param startOnly the parameters that only set starting values
 * @param pasts by compartment, the signal whose totals are its past
 * @param unnamed where values are listed by region without the regions' names
 */
public record Declaration(
        Scope scope,
        List<Parameter> parameters,
        Map<String, LocalName> local,
        Map<String, Quantity> starts,
        String rest,
        Set<String> startOnly,
        List<Observation> observations,
        Map<String, String> pasts,
        Transmission transmission,
        Needs needs,
        Set<Position> unnamed) {

    /**
     * What the formulas ask of the data and of the integrator.
     *
     * @param delayed the compartments and flows whose past is read
     */
    public record Needs(List<String> signals, boolean population, List<String> delayed) {
        public boolean delays() {
            return !delayed.isEmpty();
        }
    }

    public List<String> compartments() {
        return scope.compartments();
    }

    public List<Flow> flows() {
        return scope.flows();
    }

    public Strata strata() {
        return scope.strata();
    }

    /** Returns the names that a what-if can change. */
    public List<String> changeable() {
        return Stream.concat(parameters.stream().map(Parameter::name), scope.definitions().keySet().stream())
                .toList();
    }

    /** Returns the signals that are predicted: each observation in total, and those of its parts that the data has. */
    public List<String> emits() {
        return observations.stream()
                .flatMap(observation -> observation.emitted().stream())
                .toList();
    }
}
